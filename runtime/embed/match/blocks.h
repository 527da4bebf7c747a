/* Blocks of 32 bytes. Vectors find the classes of all at once, and join them into the indices of
 * leaps over several bytes. Class 0 is no byte at all: it pads a block that is not full, so that no
 * branch depends on the text, and few on its length. */
#ifndef P_MATCH_BLOCKS_H
#define P_MATCH_BLOCKS_H

#include "runtime/embed/vector_wide.h"

#ifndef P_GENERATED
#include "runtime/embed/match/supplied.h"
#endif

#if P_HAS_WIDE
typedef uint32_t P_match_narrow_quads __attribute__((vector_size(16)));

/* The rows of P_match_vectors. */
enum {
    P_MATCH_NIBBLE_MASK,
    P_MATCH_CLASS_WEIGHTS,
    P_MATCH_PAIR_WEIGHTS,
    /* For each layout of a block, the greatest length at which a byte is loaded twice: */
    P_MATCH_QUARTERS,
    P_MATCH_HALVES,
    P_MATCH_TAIL,
    /* The usual class by high nibble. Layers of exceptions follow, as rows, columns and cells. */
    P_MATCH_USUAL,
    P_MATCH_FULL = 0 /* the layout that needs no row */
};

/* Left to themselves, compilers make constants in registers, which takes more instructions than a
 * load, and reorder the leaps so that more waits for the state. */
#define P_HIDE_VALUE(variable) __asm__("" : "+r"(variable))

#define P_match_vector(row) P_wide_load(vectors + (row)*32)

P_WIDE_INLINE P_wide P_match_classify(const uint8_t *vectors, P_wide bytes)
{
    const P_wide high = P_wide_high_nibbles_by(bytes, P_match_vector(P_MATCH_NIBBLE_MASK));
    const P_wide low = P_wide_and(bytes, P_match_vector(P_MATCH_NIBBLE_MASK));
    P_wide classes = P_wide_lookup(P_match_vector(P_MATCH_USUAL), high);
    size_t at;
    P_UNROLL_LOOP
    for (at = P_MATCH_USUAL + 1; at < sizeof P_match_vectors / 32; at += 3) {
        const P_wide cells = P_wide_add(P_wide_lookup(P_match_vector(at), high),
                                        P_wide_lookup(P_match_vector(at + 1), low));
        classes = P_wide_add(classes, P_wide_lookup_ascii(P_match_vector(at + 2), cells));
    }
    return classes;
}

#ifdef P_MATCH_LEAPS_FOUR
typedef uint32_t P_match_index;
#else
typedef uint16_t P_match_index;
#endif

/* Joins the classes of each leap into a P_match_index. */
#ifdef __SSE2__
P_WIDE_INLINE P_wide P_match_indices(const uint8_t *vectors, P_wide classes)
{
    typedef short P_shorts __attribute__((vector_size(32)));
    const P_shorts pairs = __builtin_ia32_pmaddubsw256(
        (P_wide_chars)classes, (P_wide_chars)P_match_vector(P_MATCH_CLASS_WEIGHTS));
#ifdef P_MATCH_LEAPS_FOUR
    return (P_wide)__builtin_ia32_pmaddwd256(pairs, (P_shorts)P_match_vector(P_MATCH_PAIR_WEIGHTS));
#else
    return (P_wide)pairs;
#endif
}

#define P_match_word(vector, word) ((P_wide_words)(vector))[word]
#else
P_ALWAYS_INLINE P_narrow P_match_half_indices(P_narrow classes)
{
    const uint16x8_t both = (uint16x8_t)classes;
    const uint16x8_t pairs = vmlaq_n_u16(both >> 8, both & 0xff, P_MATCH_LEAP_CLASSES);
#ifdef P_MATCH_LEAPS_FOUR
    const uint32x4_t two = (uint32x4_t)pairs;
    return (P_narrow)vmlaq_n_u32(two >> 16, two & 0xffff,
                                 P_MATCH_LEAP_CLASSES * P_MATCH_LEAP_CLASSES);
#else
    return (P_narrow)pairs;
#endif
}

P_WIDE_INLINE P_wide P_match_indices(const uint8_t *vectors, P_wide classes)
{
    (void)vectors;
    return P_wide_of(P_match_half_indices(classes.low), P_match_half_indices(classes.high));
}

#define P_match_word(vector, word) \
    ((uint64x2_t)((word) < 2 ? (vector).low : (vector).high))[(word) % 2]
#endif

/* Between leaps, the state of a shift DFA is six times its number, under bits that do not count. */
#ifdef P_MATCH_LEAPS_SHIFT
#ifdef P_MATCH_WALKS_SHIFT
#define P_match_before_leaps(state) (state)
#define P_match_after_leaps(state) (size_t)((state)&63)
#else
#define P_match_before_leaps(state) ((state)*6)
#define P_match_after_leaps(state) (size_t)(((state)&63) * 43 >> 8)
#endif
#else
#define P_match_before_leaps(state) (state)
#define P_match_after_leaps(state) (size_t)(state)
#endif

P_ALWAYS_INLINE uint64_t P_match_leap(uint64_t state, uint64_t index)
{
#ifdef P_MATCH_LEAPS_SHIFT
    state = P_match_shift_maps[P_match_leaps[index]] >> (state & 63);
#else
    const __typeof__(P_match_maps[0]) *map = P_match_maps + P_match_leaps[index];
    P_HIDE_VALUE(map);
    state = map[state];
#endif
    P_HIDE_VALUE(state);
    return state;
}

/* Takes the leaps over the first `size` bytes of a block. */
P_WIDE_INLINE size_t P_match_leap_over(size_t from, P_wide indices, size_t size)
{
    uint64_t state = P_match_before_leaps(from);
    size_t word, bit;
    P_UNROLL_LOOP
    for (word = 0; word < size / 8; word++) {
        const uint64_t some = P_match_word(indices, word);
        P_UNROLL_LOOP
        for (bit = 0; bit < 64; bit += 8 * sizeof(P_match_index))
            state = P_match_leap(state, (P_match_index)(some >> bit));
    }
    return P_match_after_leaps(state);
}

/* Over long text it is faster to store the indices of several blocks, and load them one by one. */
enum { P_MATCH_BATCH = 256, P_MATCH_BATCH_LEAPS = P_MATCH_BATCH / sizeof(P_match_index) };

/* Gives all the bytes or-ed together. */
P_WIDE_INLINE P_wide P_match_fill(P_match_index *indices, const unsigned char *p)
{
    P_wide all = P_wide_splat(0);
    size_t at;
    for (at = 0; at < P_MATCH_BATCH; at += 32) {
        const P_wide bytes = P_wide_load(p + at);
        const P_wide block =
            P_match_indices(P_match_vectors, P_match_classify(P_match_vectors, bytes));
        __builtin_memcpy(indices + at / sizeof *indices, &block, sizeof block);
        all = P_wide_or(all, bytes);
    }
    return all;
}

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
