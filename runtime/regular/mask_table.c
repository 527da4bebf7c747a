#include "runtime/regular/mask_table.h"

enum { FIRST_SLOT_COUNT = 64, FETCHED_AHEAD = 16 };

MaskTable mask_table_new(Arena *arena, uint32_t word_count)
{
    return (MaskTable){.arena = arena,
                       .word_count = word_count,
                       .slot_count = FIRST_SLOT_COUNT,
                       .slots = NEW_ARRAY(arena, uint32_t, FIRST_SLOT_COUNT)};
}

static inline uint32_t hash_of(const MaskTable *table, const uint64_t *words)
{
    uint64_t hash = 0;
    for (uint32_t i = 0; i < table->word_count; i++) {
        hash = (hash ^ words[i]) * 0x9E3779B97F4A7C15U;
        hash ^= hash >> 32;
    }
    return (uint32_t)((hash * 0xBF58476D1CE4E5B9U) >> 32);
}

static void place(MaskTable *table, uint32_t number, uint32_t hash)
{
    const uint32_t low_bits = table->slot_count - 1;
    uint32_t at = hash & low_bits;
    while (table->slots[at] != 0)
        at = (at + 1) & low_bits;
    table->slots[at] = (hash & ~low_bits) | (number + 1);
}

static inline void fetch_slot(const MaskTable *table, const uint64_t *words)
{
    __builtin_prefetch(&table->slots[hash_of(table, words) & (table->slot_count - 1)]);
}

static void double_slots(MaskTable *table)
{
    arena_discard(table->arena, table->slots, table->slot_count * sizeof *table->slots);
    table->slots = NEW_ARRAY(table->arena, uint32_t, (size_t)table->slot_count * 2);
    table->slot_count *= 2;
    for (uint32_t number = 0; number < table->count; number++) {
        fetch_slot(table, mask_table_words(table, MIN(number + FETCHED_AHEAD, table->count - 1)));
        place(table, number, hash_of(table, mask_table_words(table, number)));
    }
}

void mask_table_expect(const MaskTable *table, const StateMask *mask)
{
    fetch_slot(table, mask->words);
}

static inline bool holds(const MaskTable *table, uint32_t number, const StateMask *mask)
{
    uint64_t differences = 0;
    for (uint32_t i = 0; i < table->word_count; i++)
        differences |= mask_table_words(table, number)[i] ^ mask->words[i];
    return differences == 0;
}

uint32_t mask_table_add(MaskTable *table, const StateMask *mask)
{
    const uint32_t hash = hash_of(table, mask->words), low_bits = table->slot_count - 1;
    for (uint32_t at = hash & low_bits; table->slots[at] != 0; at = (at + 1) & low_bits) {
        const uint32_t number = (table->slots[at] & low_bits) - 1;
        if ((table->slots[at] ^ hash) <= low_bits && holds(table, number, mask))
            return number;
    }
    for (uint32_t i = 0; i < table->word_count; i++)
        PUSH(table->arena, table->words, mask->words[i]);
    place(table, table->count++, hash);
    if (table->count > table->slot_count / 8 * 5)
        double_slots(table);
    return table->count - 1;
}
