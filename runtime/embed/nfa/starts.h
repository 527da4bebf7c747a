#ifndef P_NFA_STARTS_H
#define P_NFA_STARTS_H

#include "runtime/embed/nfa/symbols.h"

/* The first place from `at` on where a match might start, or n. `at` is not 0. */
P_ALWAYS_INLINE size_t P_nfa_next_start(const unsigned char *bytes, size_t n, size_t at)
{
    if (!P_NFA_STARTS_ANYWHERE)
        return n;
    while (at < n && !P_nfa_may_start[bytes[at]])
        at++;
    return at;
}

#endif
