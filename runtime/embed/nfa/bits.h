#ifndef P_NFA_BITS_H
#define P_NFA_BITS_H

#include "runtime/embed/nfa/supplied.h"

/* The NFA has a position for each symbol of the pattern, and a bit for each position. Bit 0 is
 * the start; any other is live if its symbol may be the one that was just read. */

P_ALWAYS_INLINE uint64_t P_nfa_all_if(uint64_t bits)
{
    return 0 - (uint64_t)(bits != 0);
}

P_ALWAYS_INLINE int P_nfa_any(const P_nfa_word *live, const uint8_t *flags, unsigned flag)
{
    size_t i;
    for (i = 0; i < P_NFA_WORDS; i++) {
        uint64_t bits;
        for (bits = live[i]; bits != 0; bits &= bits - 1)
            if (flags[64 * i + P_lowest_bit(bits)] & flag)
                return 1;
    }
    return 0;
}

#endif
