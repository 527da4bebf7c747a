/* Two bytes a step. Their classes pick a map while the step before is still under way. */
#include "runtime/embed/compiler.h"

#ifndef P_GENERATED
#define P_MATCH_DEFINES_WALK
#include "runtime/embed/match/supplied.h"
#endif

P_ALWAYS_INLINE size_t P_match_pair(size_t state, size_t first, size_t second)
{
    return (P_match_maps + P_match_leaps[first * P_MATCH_LEAP_CLASSES + second])[state];
}

P_ALWAYS_INLINE size_t P_match_step(size_t state, unsigned char byte)
{
    return P_match_pair(state, 0, P_match_class[byte] + 1u);
}

P_ALWAYS_INLINE size_t P_match_walk(size_t state, const unsigned char *p, size_t n)
{
    for (; n > 2; p += 2, n -= 2)
        state = P_match_pair(state, P_match_class[p[0]] + 1u, P_match_class[p[1]] + 1u);
    if (n == 0)
        return state;
    /* Of one byte or two, without a branch: the first is masked out if it is also the last. */
    return P_match_pair(state, (P_match_class[p[0]] + 1u) & (1 - n), P_match_class[p[n - 1]] + 1u);
}
