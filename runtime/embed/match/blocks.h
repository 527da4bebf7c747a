/* Text in blocks of 32 bytes. Loads overlap to fill a short one, and the bytes that they repeat get
 * class 0, which is no byte at all. So no branch depends on the text, and few on its length. */
#ifndef P_MATCH_BLOCKS_H
#define P_MATCH_BLOCKS_H

#include "runtime/embed/match/leaps.h"

#if P_HAS_WIDE
typedef uint32_t P_match_narrow_quads __attribute__((vector_size(16)));

#ifdef P_MATCH_LEAPS_ASCII
/* Leaps know only ASCII. */
P_WIDE_INLINE int P_match_must_walk(size_t state, P_wide bytes)
{
    return P_wide_any(P_wide_greater(P_wide_splat(0), bytes)) || state >= P_MATCH_LEAP_END;
}
#else
#define P_match_must_walk(state, bytes) ((void)(bytes), 0)
#endif

/* Reads the `n` bytes at `p`, which one of the layouts has put in the first `size` of `bytes`. */
P_WIDE_INLINE size_t P_match_block(size_t state, const unsigned char *p, size_t n, P_wide bytes,
                                   size_t layout, size_t size)
{
    const uint8_t *vectors = P_match_vectors;
    P_wide classes;
    if (P_IS_UNLIKELY(P_match_must_walk(state, bytes)))
        return P_match_walk(state, p, n);
    P_HIDE_VALUE(vectors);
    classes = P_match_classify(vectors, bytes);
    if (layout != P_MATCH_FULL)
        classes =
            P_wide_and(classes, P_wide_greater(P_wide_splat((uint8_t)n), P_match_vector(layout)));
    return P_match_leap_over(state, P_match_indices(vectors, classes), size);
}

/* The four bytes from `at`, or the last four if those come sooner. */
P_ALWAYS_INLINE uint32_t P_match_quarter(const unsigned char *p, size_t n, size_t at)
{
    return P_load32(p + (at + 4 < n ? at + 4 : n) - 4);
}

/* Reads from 1 to 32 bytes. The caller knows that there are from `least` to `most`. */
P_WIDE_INLINE size_t P_match_short(size_t state, const unsigned char *p, size_t n, size_t least,
                                   size_t most)
{
    P_match_narrow_quads quarters = {0, 0, 0, 0};
    if (least >= 16 || (most > 16 && n > 16))
        return P_match_block(state, p, n, P_wide_of(P_narrow_load(p), P_narrow_load(p + n - 16)),
                             P_MATCH_HALVES, 32);
    if (most < 4 || (least < 4 && P_IS_UNLIKELY(n < 4))) {
        quarters[0] =
            (uint32_t)p[0] << 8 | (uint32_t)p[(n - 1) / 2] << 16 | (uint32_t)p[n - 1] << 24;
    } else if (most <= 8) {
        const P_match_narrow_quads loaded = {P_load32(p), P_load32(p + n - 4), 0, 0};
        quarters = loaded;
    } else {
        const P_match_narrow_quads loaded = {P_load32(p), P_match_quarter(p, n, 4),
                                             P_match_quarter(p, n, 8), P_load32(p + n - 4)};
        quarters = loaded;
    }
    return P_match_block(state, p, n, P_wide_of((P_narrow)quarters, P_narrow_splat(0)),
                         P_MATCH_QUARTERS, most <= 8 ? 8 : 16);
}

/* Reads whole batches while more than one is left, or until the state is decided. */
P_WIDE_TARGET P_NEVER_INLINE size_t P_match_batches(size_t state, const unsigned char **position,
                                                    const unsigned char *end)
{
    P_match_index indices[P_MATCH_BATCH_LEAPS];
    const unsigned char *p = *position;
    while (end - p > P_MATCH_BATCH && state >= P_MATCH_UNDECIDED) {
#ifdef P_MATCH_SKIPS
        p = P_match_skip(state, p, end - 32);
        if (end - p <= P_MATCH_BATCH)
            break;
#endif
        if (P_match_must_walk(state, P_match_fill(indices, p))) {
            state = P_match_walk(state, p, P_MATCH_BATCH);
        } else {
            uint64_t leaping = P_match_before_leaps(state);
            size_t at, leap;
            for (at = 0; at < P_MATCH_BATCH_LEAPS; at += 16) {
                P_UNROLL_LOOP
                for (leap = 0; leap < 16; leap++)
                    leaping = P_match_leap(leaping, indices[at + leap]);
            }
            state = P_match_after_leaps(leaping);
        }
        p += P_MATCH_BATCH;
    }
    *position = p;
    return state;
}

/* Reads more than 32 bytes. */
P_WIDE_TARGET P_NEVER_INLINE size_t P_match_blocks(size_t state, const unsigned char *p, size_t n)
{
    const unsigned char *last = p + n - 32;
    do {
        state = P_match_block(state, p, 32, P_wide_load(p), P_MATCH_FULL, 32);
        p += 32;
        if (state < P_MATCH_UNDECIDED)
            return state;
        if (P_IS_UNLIKELY(last - p > P_MATCH_BATCH)) {
            const unsigned char *position = p;
            state = P_match_batches(state, &position, last + 32);
            p = position;
        }
#ifdef P_MATCH_SKIPS
        if (p < last)
            p = P_match_skip(state, p, last);
#endif
    } while (p < last);
    n = (size_t)(last + 32 - p);
    return P_match_block(state, p, n, P_wide_load(last), P_MATCH_TAIL, 32);
}
#endif

#endif
