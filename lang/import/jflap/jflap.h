/* JFLAP's .jff files, read as JFLAP 7 runs them. Where a file likely means something else than
 * it says, there is a warning. */
#ifndef LANG_IMPORT_JFLAP_JFLAP_H
#define LANG_IMPORT_JFLAP_JFLAP_H

#include "lang/ir/language.h"

/* The encoding that the XML declaration names, or NULL if it is Unicode. */
const char *jflap_encoding(Arena *arena, const Source *bytes);

/* The wildcards of a Turing machine stand for the symbols that it names, and those `expected`. */
Language jflap_read(Arena *arena, const Source *source, SymbolSet expected);
/* The machine with its wildcards, if it has any, standing for `more` symbols too. */
const Turing *jflap_widen(Arena *arena, const Turing *turing, SymbolSet more);

#endif
