#include "backends/c/match/leaps.h"

/* A text touches only a part of either table. */
enum { MOST_SEQUENCES = 32768, MOST_MAP_ENTRIES = 32768 };
/* Vectors multiply by the count as a signed byte. */
enum { MOST_CLASSES = 127 };

/* Adds, for each class, the number of the map that one more byte makes of this one. */
static void extend(Arena *arena, Leaps *leaps, uint32_t number, uint32_t *room, Indices *extended)
{
    const ByteDfa *dfa = leaps->dfa;
    const uint32_t *before = leaps->maps->keys.items[number].key;
    for (uint32_t column = 0; column < dfa->class_count; column++) {
        for (uint32_t state = 0; state < dfa->state_count; state++)
            room[state] = dfa->next[before[state] * dfa->class_count + column];
        PUSH(arena, *extended, interner_add(leaps->maps, room, dfa->state_count * sizeof *room));
    }
}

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
    VECTOR_RESERVE(arena, extended, classes);
    for (uint32_t shorter = 0, extended_count = 0; leaps->map_of.count < sequence_count;
         shorter++) {
        const uint32_t known = leaps->map_of.items[shorter];
        while (extended_count <= known) {
            extend(arena, leaps, extended_count++, map, &extended);
            if (interner_count(leaps->maps) * states > MOST_MAP_ENTRIES)
                return NULL;
        }
        for (uint32_t column = 0; column < classes; column++)
            PUSH(arena, leaps->map_of, extended.items[known * classes + column]);
    }
    return leaps;
}
