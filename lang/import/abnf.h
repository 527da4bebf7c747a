/* ABNF, by RFC 5234 and RFC 7405. */
#ifndef LANG_IMPORT_ABNF_H
#define LANG_IMPORT_ABNF_H

#include "lang/ir/grammar.h"

/* With a null `start`, it takes the one rule that no other uses. */
const Grammar *abnf_read(Arena *arena, const Source *source, const char *start);

#endif
