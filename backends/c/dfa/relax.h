/* Counted repeats are what makes most DFAs large, and most matches come nowhere near the count. */
#ifndef BACKENDS_C_DFA_RELAX_H
#define BACKENDS_C_DFA_RELAX_H

#include "lang/ir/regex.h"

typedef struct {
    const Regex *regex; /* NULL if no repeat was changed */
    /* A match that only the relaxed regex has is longer than the shortest by more than this. So if
     * its best match at some place is not, that is the best match of the original too. */
    uint32_t leeway;
} Relaxed;

/* Turns each x{m,n} into x{m,} where n - m is at least `least_spread`. */
Relaxed regex_relaxed(Arena *arena, const Regex *regex, uint32_t least_spread);

#endif
