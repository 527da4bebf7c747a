/* Several steps of a DFA in one. What a few bytes do to all states is a map, and many sequences of
 * classes have the same. So a leap is two look-ups, and only the second waits for the state. */
#ifndef BACKENDS_C_MATCH_LEAPS_H
#define BACKENDS_C_MATCH_LEAPS_H

#include "backends/c/dfa/byte_dfa.h"
#include "lang/base/interner.h"

typedef struct {
    const ByteDfa *dfa;
    uint32_t bytes; /* the most in a leap */
    /* By sequence. With classes counted from 1 as its digits, and their count as the base, every
     * sequence has its own number, and zeros in front change nothing. */
    Indices map_of;
    Interner *maps; /* each has the next state of every state; map 0 leads only to the dead one */
} Leaps;

/* NULL if the tables would not suit a first-level cache. */
const Leaps *leaps_of(Arena *arena, const ByteDfa *dfa, uint32_t bytes);

#endif
