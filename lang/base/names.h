/* Comparing and measuring names as a reader does. */
#ifndef LANG_BASE_NAMES_H
#define LANG_BASE_NAMES_H

#include "lang/base/vector.h"

/* Like strcmp, but runs of digits compare as numbers: q2 comes before q10. */
int name_compare_natural(const char *left, const char *right);

/* The candidate that `name` is most likely a misspelling of, or NULL. */
const char *name_nearest(const char *name, Names candidates);

/* "; did you mean 'x'?" or "", to end a message with. */
const char *name_suggestion(Arena *arena, const char *name, Names candidates);

/* The columns that a terminal gives to UTF-8 text. */
size_t display_width(const char *text, size_t size);

#endif
