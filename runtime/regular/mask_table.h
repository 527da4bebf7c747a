/* Sets of a few states as bit masks, numbered in order of arrival.
 *
 * It does an Interner's job for the innermost loop of the subset construction. Masks of one size
 * lie in one flat array, which takes a third of the memory and of the cache misses. */
#ifndef RUNTIME_REGULAR_MASK_TABLE_H
#define RUNTIME_REGULAR_MASK_TABLE_H

#include "lang/base/vector.h"

enum { MASK_WORDS = 4 };

typedef struct {
    uint64_t words[MASK_WORDS];
} StateMask;

typedef struct {
    Arena *arena;
    uint32_t word_count; /* how many words of a mask are in use */
    uint32_t count, slot_count;
    VECTOR(uint64_t) words;
    uint32_t *slots; /* 0, or a number plus one, below some bits of the mask's hash */
} MaskTable;

MaskTable mask_table_new(Arena *arena, uint32_t word_count);

/* Says that this mask will soon be added, so that its slot is fetched meanwhile. */
void mask_table_expect(const MaskTable *table, const StateMask *mask);
uint32_t mask_table_add(MaskTable *table, const StateMask *mask);

/* The words last until the next mask is added. */
static inline const uint64_t *mask_table_words(const MaskTable *table, uint32_t number)
{
    return table->words.items + (size_t)number * table->word_count;
}

#endif
