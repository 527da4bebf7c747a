/* A shift DFA. The byte alone picks the row, so all that waits for the last state is one shift. */
#include "runtime/embed/compiler.h"

#ifndef P_GENERATED
#define P_MATCH_DEFINES_WALK
#include "runtime/embed/match/supplied.h"
#endif

P_ALWAYS_INLINE size_t P_match_step(size_t state, unsigned char byte)
{
    return (size_t)(P_match_shifts[byte] >> state & 63);
}

P_ALWAYS_INLINE size_t P_match_walk(size_t state, const unsigned char *p, size_t n)
{
    uint64_t shift = state;
    for (; n >= 4; p += 4, n -= 4) {
        shift = P_match_shifts[p[0]] >> (shift & 63);
        shift = P_match_shifts[p[1]] >> (shift & 63);
        shift = P_match_shifts[p[2]] >> (shift & 63);
        shift = P_match_shifts[p[3]] >> (shift & 63);
    }
    if (n > 0) {
        /* The last three steps are all taken, and one is picked, as a loop would mispredict. */
        uint64_t after[3];
        after[0] = P_match_shifts[p[0]] >> (shift & 63);
        after[1] = P_match_shifts[p[n / 2]] >> (after[0] & 63);
        after[2] = P_match_shifts[p[n - 1]] >> (after[1] & 63);
        shift = after[n - 1];
    }
    return (size_t)(shift & 63);
}
