#include "backends/c/match/leaps.h"

/* A text touches only a part of either table. */
enum { MOST_SEQUENCES = 32768, MOST_MAP_ENTRIES = 32768 };
/* Vectors multiply by the count as a signed byte. */
enum { MOST_CLASSES = 127 };

const Leaps *leaps_of(Arena *arena, const ByteDfa *dfa, uint32_t bytes)
{
    const uint32_t classes = dfa->class_count, states = dfa->state_count;
    uint64_t sequence_count = 1;
    for (uint32_t i = 0; i < bytes; i++)
        sequence_count = sequence_count * classes + 1;
    if (classes > MOST_CLASSES || sequence_count > MOST_SEQUENCES || states > MOST_MAP_ENTRIES)
        return NULL;

    Leaps *leaps = NEW(arena, Leaps);
    *leaps = (Leaps){.dfa = dfa, .bytes = bytes, .maps = interner_new(arena)};
    uint32_t *map = NEW_ARRAY(arena, uint32_t, states);
    interner_add(leaps->maps, map, states * sizeof *map);
    for (uint32_t state = 0; state < states; state++)
        map[state] = state;
    VECTOR_RESERVE(arena, leaps->map_of, sequence_count);
    PUSH(arena, leaps->map_of, interner_add(leaps->maps, map, states * sizeof *map));

    Indices extended = {0}; /* by map and class: the map of one byte more */
    for (uint32_t shorter = 0; leaps->map_of.count < sequence_count; shorter++) {
        const uint32_t row = leaps->map_of.items[shorter] * classes;
        while (extended.count < row + classes) {
            const uint32_t *before = leaps->maps->keys.items[extended.count / classes].key;
            for (uint32_t state = 0; state < states; state++)
                map[state] = dfa->next[before[state] * classes + extended.count % classes];
            PUSH(arena, extended, interner_add(leaps->maps, map, states * sizeof *map));
            if (interner_count(leaps->maps) * states > MOST_MAP_ENTRIES)
                return NULL;
        }
        for (uint32_t column = 0; column < classes; column++)
            PUSH(arena, leaps->map_of, extended.items[row + column]);
    }
    return leaps;
}
