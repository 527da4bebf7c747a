/* The sets of symbols that Unicode defines, from libunistring. Each is worked out when it is first
 * asked for, and equal sets share their ranges. */
#ifndef LANG_FRONT_REGEX_UNICODE_H
#define LANG_FRONT_REGEX_UNICODE_H

#include "lang/ir/symbol.h"

typedef struct UnicodeSets UnicodeSets;

UnicodeSets *unicode_sets_new(Arena *arena);

/* An equal set that lives in the arena of `sets`. */
SymbolSet unicode_share(UnicodeSets *sets, SymbolSet set);

/* A general category (Lu), a script (Greek) or Any. NULL if there is none of that name. */
const SymbolSet *unicode_property(UnicodeSets *sets, const char *name);
Names unicode_property_names(Arena *arena);

/* What \d, \s or \w means under (?u), by its letter. */
SymbolSet unicode_perl_class(UnicodeSets *sets, char letter);

/* Closes a set under simple case folding. Of bytes, only ASCII letters fold. */
SymbolSet unicode_fold(UnicodeSets *sets, SymbolSet set);

#endif
