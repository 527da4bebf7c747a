#include "lang/ir/symbol_classes.h"

uint32_t symbol_classes_interval(const SymbolClasses *classes, Symbol symbol)
{
    uint32_t low = 0, high = classes->interval_count;
    while (high - low > 1) {
        const uint32_t middle = low + (high - low) / 2;
        if (classes->interval_start[middle] <= symbol)
            low = middle;
        else
            high = middle;
    }
    return low;
}

static void cut_intervals(Arena *arena, SymbolClasses *classes, const SymbolSet *sets,
                          uint32_t set_count)
{
    Indices cuts = {0};
    PUSH(arena, cuts, 0);
    for (uint32_t s = 0; s < set_count; s++) {
        for (uint32_t r = 0; r < sets[s].count; r++) {
            PUSH(arena, cuts, sets[s].ranges[r].first);
            PUSH(arena, cuts, sets[s].ranges[r].last + 1);
        }
    }
    classes->interval_count = indices_sort_unique(cuts.items, cuts.count);
    classes->interval_start = cuts.items;
}

/* Each set splits the blocks that it meets. Block 0 holds what no set has met. */
static uint32_t split_blocks(Arena *scratch, const SymbolClasses *classes, const SymbolSet *sets,
                             uint32_t set_count, uint32_t *block_of)
{
    Indices offshoot = {0};
    PUSH(scratch, offshoot, 0);
    for (uint32_t s = 0; s < set_count; s++) {
        const uint32_t first_new = offshoot.count;
        for (uint32_t r = 0; r < sets[s].count; r++) {
            const SymbolRange range = sets[s].ranges[r];
            for (uint32_t i = symbol_classes_interval(classes, range.first);
                 classes->interval_start[i] <= range.last; i++) {
                if (offshoot.items[block_of[i]] < first_new) {
                    offshoot.items[block_of[i]] = offshoot.count;
                    PUSH(scratch, offshoot, 0);
                }
                block_of[i] = offshoot.items[block_of[i]];
            }
        }
    }
    return offshoot.count;
}

SymbolClasses symbol_classes_of(Arena *arena, const SymbolSet *sets, uint32_t set_count)
{
    Arena *scratch = arena_new(arena->context);
    SymbolClasses classes = {0};
    cut_intervals(arena, &classes, sets, set_count);

    uint32_t *class_of = NEW_ARRAY(arena, uint32_t, classes.interval_count);
    const uint32_t block_count = split_blocks(scratch, &classes, sets, set_count, class_of);
    uint32_t *number = indices_filled(scratch, block_count, NONE);
    SymbolRanges *ranges = NEW_ARRAY(scratch, SymbolRanges, classes.interval_count);
    for (uint32_t i = 0; i < classes.interval_count; i++) {
        if (class_of[i] != 0 && number[class_of[i]] == NONE)
            number[class_of[i]] = classes.count++;
        class_of[i] = number[class_of[i]];
        if (class_of[i] != NONE)
            PUSH(scratch, ranges[class_of[i]],
                 (SymbolRange){classes.interval_start[i], classes.interval_start[i + 1] - 1});
    }

    SymbolSet *members = NEW_ARRAY(arena, SymbolSet, classes.count);
    for (uint32_t c = 0; c < classes.count; c++)
        members[c] = symbol_set_from(arena, ranges[c].items, ranges[c].count);
    classes.members = members;
    classes.interval_class = class_of;
    arena_free(scratch);
    return classes;
}

Indices symbol_classes_in(Arena *arena, const SymbolClasses *classes, SymbolSet set)
{
    Indices found = {0};
    for (uint32_t r = 0; r < set.count; r++) {
        for (uint32_t i = symbol_classes_interval(classes, set.ranges[r].first);
             i < classes->interval_count && classes->interval_start[i] <= set.ranges[r].last; i++) {
            const uint32_t class_id = classes->interval_class[i];
            if (class_id != NONE &&
                symbol_classes_least(classes, class_id) == classes->interval_start[i])
                PUSH(arena, found, class_id);
        }
    }
    return found;
}
