/* Long text is cut into lanes, whose steps overlap as none waits for another. All but the first
 * start from a guess. Each is checked against the end of the one before, and read again if wrong.
 */
#include "runtime/embed/match/run.h"

enum {
    P_MATCH_LANES = 5,
    P_MATCH_SHORTEST_LANE = 256,
    P_MATCH_LONGEST_LANE = 16384 + 256 /* not a power of two, to spread lanes over the cache */
};

/* The likely state at `p`. It is certain after an anchor, and otherwise a short run settles it. */
static size_t P_match_guess(const unsigned char *p)
{
    size_t state, back = 1;
    while (back < P_MATCH_SHORTEST_LANE && !P_match_is_anchor[P_match_class[*(p - back)]])
        back++;
    if (back == P_MATCH_SHORTEST_LANE)
        back = 48;
    state = P_match_likely[P_match_class[*(p - back)]];
    while (--back > 0) {
        state = P_match_step(state, *(p - back));
        if (state == 0)
            state = P_match_likely[P_match_class[*(p - back)]];
    }
    return state;
}

P_NEVER_INLINE void P_match_lanes_by_steps(size_t *states, const unsigned char *p, size_t length)
{
    size_t now[P_MATCH_LANES], lane, at;
    P_UNROLL_LOOP
    for (lane = 0; lane < P_MATCH_LANES; lane++)
        now[lane] = states[lane];
    for (at = 0; at < length && now[0] != 0; at += 2) {
        P_UNROLL_LOOP
        for (lane = 0; lane < P_MATCH_LANES; lane++) {
            const unsigned char *two = p + lane * length + at;
#ifdef P_MATCH_WALKS_PAIRS
            now[lane] = P_match_walk(now[lane], two, 2);
#else
            now[lane] = P_match_step(P_match_step(now[lane], two[0]), two[1]);
#endif
        }
    }
    P_UNROLL_LOOP
    for (lane = 0; lane < P_MATCH_LANES; lane++)
        states[lane] = now[lane];
}

#ifdef P_MATCH_LANES_LEAP
#if P_HAS_WIDE
P_WIDE_TARGET P_NEVER_INLINE void P_match_lanes_by_leaps(size_t *states, const unsigned char *p,
                                                         size_t length)
{
    P_match_index indices[P_MATCH_LANES][P_MATCH_BATCH_LEAPS];
    uint64_t now[P_MATCH_LANES];
    size_t lane, at, leap;
    P_UNROLL_LOOP
    for (lane = 0; lane < P_MATCH_LANES; lane++)
        now[lane] = P_match_before_leaps(states[lane]);
    for (at = 0; at < length && P_match_after_leaps(now[0]) != 0; at += P_MATCH_BATCH) {
        for (lane = 0; lane < P_MATCH_LANES; lane++)
            P_match_fill(indices[lane], p + lane * length + at);
        for (leap = 0; leap < P_MATCH_BATCH_LEAPS; leap++) {
            P_UNROLL_LOOP
            for (lane = 0; lane < P_MATCH_LANES; lane++)
                now[lane] = P_match_leap(now[lane], indices[lane][leap]);
        }
    }
    P_UNROLL_LOOP
    for (lane = 0; lane < P_MATCH_LANES; lane++)
        states[lane] = P_match_after_leaps(now[lane]);
}
#endif
#endif

/* Takes each lane from its state to its end, but may stop once the first is dead. */
P_ALWAYS_INLINE void P_match_lanes(size_t *states, const unsigned char *p, size_t length)
{
#ifdef P_MATCH_LANES_LEAP
#if P_HAS_WIDE
    if (P_has_wide()) {
        P_match_lanes_by_leaps(states, p, length);
        return;
    }
#endif
#endif
    P_match_lanes_by_steps(states, p, length);
}

/* Reads one round of lanes, and counts the wrong guesses. */
static size_t P_match_round(size_t state, const unsigned char *p, size_t length, size_t *wrong)
{
    size_t guesses[P_MATCH_LANES], ends[P_MATCH_LANES], lane;
    for (lane = 0; lane < P_MATCH_LANES; lane++)
        ends[lane] = guesses[lane] = lane == 0 ? state : P_match_guess(p + lane * length);
    P_match_lanes(ends, p, length);
    for (lane = 0; lane < P_MATCH_LANES && state >= P_MATCH_UNDECIDED; lane++) {
        *wrong += state != guesses[lane];
        state = state == guesses[lane] ? ends[lane] : P_match_run(state, p + lane * length, length);
    }
    return state;
}

#ifdef P_MATCH_LANES_GIVE_WAY
#if P_HAS_WIDE
/* Whether one run is likely to be faster than lanes, going by the next 256 bytes. */
P_WIDE_TARGET P_NEVER_INLINE int P_match_is_easy(size_t state, const unsigned char *p)
{
#ifdef P_MATCH_LEAPS_ASCII
    P_wide all = P_wide_splat(0);
    size_t at;
    for (at = 0; at < 256; at += 32)
        all = P_wide_or(all, P_wide_load(p + at));
    (void)state;
    return P_wide_mask(P_wide_greater(P_wide_splat(0), all)) == 0;
#else
    return P_match_skip(state, p, p + 256) == p + 256;
#endif
}
#endif
#endif

P_NEVER_INLINE size_t P_match_run_long(size_t state, const unsigned char *p, size_t n)
{
    /* So many bytes are read in one run before lanes are tried. A mismatch is often that early. */
    size_t plain = n < 65536 ? n / 16 : 4096;
    while (n >= plain + P_MATCH_LANES * P_MATCH_SHORTEST_LANE) {
        size_t length, wrong = 0;
        state = P_match_run(state, p, plain);
        p += plain;
        n -= plain;
        if (state < P_MATCH_UNDECIDED)
            return state;
#ifdef P_MATCH_LANES_GIVE_WAY
#if P_HAS_WIDE
        plain = 8192;
        if (P_has_wide() && P_match_is_easy(state, p))
            continue;
#endif
#endif
        length = n / P_MATCH_LANES / P_MATCH_SHORTEST_LANE * P_MATCH_SHORTEST_LANE;
        length = length < P_MATCH_LONGEST_LANE ? length : (size_t)P_MATCH_LONGEST_LANE;
        state = P_match_round(state, p, length, &wrong);
        p += length * P_MATCH_LANES;
        n -= length * P_MATCH_LANES;
        plain = wrong > P_MATCH_LANES / 2 ? length * P_MATCH_LANES * 8 : 0;
    }
    return P_match_run(state, p, n);
}

P_ALWAYS_INLINE size_t P_match_run_any(size_t state, const unsigned char *p, size_t n)
{
    return n < 2048 ? P_match_run(state, p, n) : P_match_run_long(state, p, n);
}
