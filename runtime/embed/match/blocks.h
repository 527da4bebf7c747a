/* Blocks of 32 bytes. Vectors find the classes of all at once, and join them into the rows of a
 * table that leaps over several bytes. Class 0 is no byte at all: it pads a block that is not full,
 * so that no branch depends on the text, and few on its length. */
#ifndef P_MATCH_BLOCKS_H
#define P_MATCH_BLOCKS_H

#include "runtime/embed/match/classify.h"

#ifndef P_GENERATED
#include "runtime/embed/match/supplied.h"
#endif

#if P_HAS_WIDE
typedef uint16_t P_match_narrow_pairs __attribute__((vector_size(16)));
typedef uint32_t P_match_narrow_quads __attribute__((vector_size(16)));

/* Where the row of each leap starts. That of the leap from byte i is at i / 2. */
typedef struct {
    uint16_t at[16];
} P_match_rows;

#ifdef __SSE2__
P_WIDE_INLINE void P_match_find_rows(P_match_rows *rows, P_wide classes)
{
    typedef short P_shorts __attribute__((vector_size(32)));
    const P_wide_chars weights = (P_wide_chars)P_wide_load(P_match_in_memory(P_match_vectors));
    const P_shorts scale = (P_shorts)P_wide_load(P_match_in_memory(P_match_vectors) + 32);
    P_shorts starts = __builtin_ia32_pmaddubsw256((P_wide_chars)classes, weights);
#ifdef P_MATCH_LEAPS_FOUR
    starts = (P_shorts)__builtin_ia32_pmaddwd256(starts, scale);
#else
    starts = (P_shorts)((P_wide_pairs)starts * (P_wide_pairs)scale);
#endif
    __builtin_memcpy(rows, &starts, sizeof starts);
    /* Loading each is faster than taking it out of the register. */
    __asm__("" : "+m"(*rows));
}
#else
P_WIDE_INLINE void P_match_find_half_rows(uint16_t *at, P_narrow classes)
{
    const uint16_t count = P_MATCH_LEAP_CLASSES, row = P_MATCH_LEAP_ROW;
    P_match_narrow_pairs starts = (P_match_narrow_pairs)classes;
    starts = ((starts & 0xff) * count + (starts >> 8)) * row;
#ifdef P_MATCH_LEAPS_FOUR
    starts = starts * count * count + (P_match_narrow_pairs)((P_match_narrow_quads)starts >> 16);
#endif
    __builtin_memcpy(at, &starts, sizeof starts);
}

P_WIDE_INLINE void P_match_find_rows(P_match_rows *rows, P_wide classes)
{
    P_match_find_half_rows(rows->at, classes.low);
    P_match_find_half_rows(rows->at + 8, classes.high);
}
#endif

#ifdef P_MATCH_SHUFFLES
/* A row maps all 16 states, and a shuffle composes two maps. So no leap waits for the state. */
P_WIDE_INLINE size_t P_match_leap(size_t state, P_wide classes, size_t size)
{
    P_match_rows rows;
    P_narrow map;
    uint8_t after[16];
    size_t at;
    P_match_find_rows(&rows, classes);
    map = P_narrow_load(P_match_leaps + rows.at[(size - P_MATCH_LEAP_BYTES) / 2]);
    P_UNROLL_LOOP
    for (at = size - P_MATCH_LEAP_BYTES; at > 0; at -= P_MATCH_LEAP_BYTES)
        map = P_wide_lookup_narrow(
            map, P_narrow_load(P_match_leaps + rows.at[(at - P_MATCH_LEAP_BYTES) / 2]));
    __builtin_memcpy(after, &map, sizeof after);
    return after[state];
}
#else
P_WIDE_INLINE size_t P_match_leap(size_t state, P_wide classes, size_t size)
{
    P_match_rows rows;
    size_t at;
    P_match_find_rows(&rows, classes);
    P_UNROLL_LOOP
    for (at = 0; at < size; at += P_MATCH_LEAP_BYTES)
        state = P_match_in_memory(P_match_leaps + rows.at[at / 2])[state];
    return state;
}
#endif

/* Reads the `n` bytes at `p`, which `bytes` holds in the first `size` of its own, where `wanted`.
 */
P_WIDE_INLINE size_t P_match_block(size_t state, const unsigned char *p, size_t n, P_wide bytes,
                                   P_wide wanted, size_t size)
{
#ifdef P_MATCH_LEAPS_ASCII
    if (P_IS_UNLIKELY(P_wide_mask(P_wide_greater(P_wide_splat(0), bytes)) != 0 ||
                      state >= P_MATCH_LEAP_STATES))
        return P_match_walk(state, p, n);
#else
    (void)p, (void)n;
#endif
    return P_match_leap(state, P_wide_and(P_match_classify(bytes), wanted), size);
}

/* Which bytes of a block are not loaded twice, by the layout and the length. */
enum { P_MATCH_QUARTERS = 64, P_MATCH_HALVES = 96, P_MATCH_TAIL = 128 };

P_WIDE_INLINE P_wide P_match_wanted(size_t layout, size_t n)
{
    return P_wide_greater(P_wide_splat((uint8_t)n),
                          P_wide_load(P_match_in_memory(P_match_vectors) + layout));
}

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
                             P_match_wanted(P_MATCH_HALVES, n), 32);
    if (least >= 4 || P_IS_LIKELY(n >= 4)) {
        const P_match_narrow_quads loaded = {P_load32(p), P_match_quarter(p, n, 4),
                                             P_match_quarter(p, n, 8), P_load32(p + n - 4)};
        quarters = loaded;
    } else {
        quarters[0] =
            (uint32_t)p[0] << 8 | (uint32_t)p[(n - 1) / 2] << 16 | (uint32_t)p[n - 1] << 24;
    }
    return P_match_block(state, p, n, P_wide_of((P_narrow)quarters, P_narrow_splat(0)),
                         P_match_wanted(P_MATCH_QUARTERS, n), 16);
}

/* Reads more than 32 bytes. */
P_WIDE_TARGET P_NEVER_INLINE size_t P_match_blocks(size_t state, const unsigned char *p, size_t n)
{
    const unsigned char *last = p + n - 32;
#ifdef P_MATCH_SKIPS
    size_t count = 0;
#endif
    do {
        state = P_match_block(state, p, 32, P_wide_load(p), P_wide_splat(0xff), 32);
        p += 32;
        if (state < P_MATCH_UNDECIDED)
            return state;
#ifdef P_MATCH_SKIPS
        if (++count % P_MATCH_SKIP_PERIOD == 0)
            p = P_match_skip(state, p, last);
#endif
    } while (p < last);
    n = (size_t)(last + 32 - p);
    return P_match_block(state, p, n, P_wide_load(last), P_match_wanted(P_MATCH_TAIL, n), 32);
}
#endif

#endif
