/* Leaps over several bytes. Vectors find the classes of 32 bytes at once, and join them into
 * indices. Each picks a map of states, which is all that waits for the state before. */
#ifndef P_MATCH_LEAPS_H
#define P_MATCH_LEAPS_H

#include "runtime/embed/vector_wide.h"

#ifndef P_GENERATED
#include "runtime/embed/match/supplied.h"
#endif

#if P_HAS_WIDE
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
#endif

#endif
