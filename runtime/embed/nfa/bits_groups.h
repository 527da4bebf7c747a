#ifndef P_NFA_BITS_GROUPS_H
#define P_NFA_BITS_GROUPS_H

#include "runtime/embed/nfa/bits_walk.h"

/* Sets the slots that the best path from slots[0] to slots[1] passes. */
P_ALWAYS_INLINE void P_nfa_fill_slots(const unsigned char *bytes, size_t n, size_t *slots)
{
    P_nfa_walk walk = {bytes, n, slots[1], slots[0], SIZE_MAX, 0, slots};
    const P_nfa_mark last = {slots[1], {0}};
    P_nfa_walk_all(&walk, slots[0], &last);
}

#endif
