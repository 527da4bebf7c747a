/* Languages and diagrams in plain text, for where there is no picture. */
#ifndef BACKENDS_REPORT_LISTING_H
#define BACKENDS_REPORT_LISTING_H

#include "lang/ir/trace.h"

typedef struct {
    Names lines;          /* visible, and at most TRACE_MOST_ROWS */
    const char *left_out; /* a sentence, or NULL */
} Listing;

Listing listing_of_language(Arena *arena, const char *name, Language language);
Listing listing_of_diagram(Arena *arena, const Diagram *diagram);

/* a DFA with 4 states and 8 transitions */
const char *language_description(Arena *arena, Language language);

#endif
