/* Reads any number of bytes, and stops soon after the answer is decided. */
#ifndef P_MATCH_RUN_H
#define P_MATCH_RUN_H

#include "runtime/embed/compiler.h"

#ifndef P_GENERATED
#include "runtime/embed/match/supplied.h"
#endif

#ifdef P_MATCH_SKIPS
#ifndef P_MATCH_HAS_BLOCKS
#if P_HAS_WIDE
P_WIDE_TARGET P_NEVER_INLINE size_t P_match_skipping(size_t state, const unsigned char *p, size_t n)
{
    const unsigned char *last = p + n - 32;
    while (p < last && state >= P_MATCH_UNDECIDED) {
        state = P_match_walk(state, p, 32);
        p = P_match_skip(state, p + 32, last);
    }
    return state < P_MATCH_UNDECIDED ? state : P_match_walk(state, p, (size_t)(last + 32 - p));
}
#endif
#endif
#endif

P_NEVER_INLINE size_t P_match_walk_all(size_t state, const unsigned char *p, size_t n)
{
    for (; n > 64; p += 32, n -= 32) {
        state = P_match_walk(state, p, 32);
        if (state < P_MATCH_UNDECIDED)
            return state;
    }
    return P_match_walk(state, p, n);
}

P_ALWAYS_INLINE size_t P_match_run(size_t state, const unsigned char *p, size_t n)
{
#ifdef P_MATCH_HAS_BLOCKS
#if P_HAS_WIDE
    if (n > 32 && P_has_wide())
        return P_match_blocks(state, p, n);
#endif
#else
#ifdef P_MATCH_SKIPS
#if P_HAS_WIDE
    if (n > 64 && P_has_wide())
        return P_match_skipping(state, p, n);
#endif
#endif
#endif
    return P_match_walk_all(state, p, n);
}

#endif
