/* A table, one byte a step. */
#include "runtime/embed/compiler.h"

#ifndef P_GENERATED
#define P_MATCH_DEFINES_WALK
#include "runtime/embed/match/supplied.h"
#endif

P_ALWAYS_INLINE size_t P_match_step(size_t state, unsigned char byte)
{
    return (P_match_next + (size_t)P_match_class[byte] * P_MATCH_STATES)[state];
}

P_ALWAYS_INLINE size_t P_match_walk(size_t state, const unsigned char *p, size_t n)
{
    size_t at;
    for (at = 0; at < n && state >= P_MATCH_UNDECIDED; at++)
        state = P_match_step(state, p[at]);
    return state;
}
