/* Rows that hold only live moves, slid into each other's gaps. A state is where its row starts. */
#include "runtime/embed/compiler.h"

#ifndef P_GENERATED
#define P_MATCH_DEFINES_WALK
#include "runtime/embed/match/supplied.h"
#endif

P_ALWAYS_INLINE size_t P_match_follow(size_t state, size_t column)
{
    const uint32_t entry = P_match_comb[state + column];
    return entry % P_MATCH_COLUMNS == column ? (size_t)(entry / P_MATCH_COLUMNS) : 0;
}

P_ALWAYS_INLINE size_t P_match_walk(size_t state, const unsigned char *p, size_t n)
{
    size_t at;
    for (at = 0; at < n && state != 0; at++)
        state = P_match_follow(state, P_match_class[p[at]]);
    return state;
}

#define P_match_accepts(state) (P_match_follow(state, P_MATCH_CLASSES) != 0)
