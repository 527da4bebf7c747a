/* Sets of small numbers, as arrays of 64-bit words. */
#ifndef LANG_BASE_BITSET_H
#define LANG_BASE_BITSET_H

#include "lang/base/arena.h"

static inline size_t bitset_words(size_t bit_count)
{
    return (bit_count + 63) / 64;
}

static inline uint64_t *bitset_new(Arena *arena, size_t bit_count)
{
    return NEW_ARRAY(arena, uint64_t, bitset_words(bit_count));
}

static inline bool bitset_has(const uint64_t *set, size_t bit)
{
    return (set[bit / 64] >> (bit % 64)) & 1;
}

static inline void bitset_add(uint64_t *set, size_t bit)
{
    set[bit / 64] |= (uint64_t)1 << (bit % 64);
}

/* Adds `other` to `set`, and says whether that changed it. */
static inline bool bitset_merge(uint64_t *set, const uint64_t *other, size_t word_count)
{
    uint64_t added = 0;
    for (size_t i = 0; i < word_count; i++) {
        added |= other[i] & ~set[i];
        set[i] |= other[i];
    }
    return added != 0;
}

#endif
