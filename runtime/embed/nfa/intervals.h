#ifndef P_NFA_INTERVALS_H
#define P_NFA_INTERVALS_H

#include "runtime/embed/nfa/supplied.h"

P_ALWAYS_INLINE size_t P_nfa_interval(uint32_t code_point)
{
    size_t low = 0, count = P_NFA_INTERVALS;
    for (; count > 1; count -= count / 2)
        low += P_nfa_interval_start[low + count / 2] <= code_point ? count / 2 : 0;
    return low;
}

#endif
