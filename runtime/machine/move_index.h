/* Moves, or anything else with a number, in order of a state and a key. */
#ifndef RUNTIME_MACHINE_MOVE_INDEX_H
#define RUNTIME_MACHINE_MOVE_INDEX_H

#include "lang/ir/language.h"

typedef struct {
    uint32_t state, key, move;
} IndexedMove;

typedef struct {
    VECTOR(IndexedMove) entries;
    const uint32_t *first; /* by state, with one more for the end */
    const Symbol *reach;   /* for ranges, by entry: the greatest symbol of its state's so far */
} MoveIndex;

typedef struct {
    const IndexedMove *begin, *end;
} MoveSpan;

/* Call it when all the entries have been pushed. */
void move_index_finish(Arena *arena, MoveIndex *index, uint32_t state_count);
/* The same where each key starts a range, which ends at `last[move]`. */
void move_index_finish_ranges(Arena *arena, MoveIndex *index, uint32_t state_count,
                              const Symbol *last);

/* The moves of any machine, keyed by the least symbol that they read (on the first tape). */
MoveIndex move_index_of(Arena *arena, Language machine);

static inline MoveSpan move_index_from(const MoveIndex *index, uint32_t state)
{
    const IndexedMove *entries = index->entries.items;
    return (MoveSpan){entries + index->first[state], entries + index->first[state + 1]};
}

/* Those of `state` with a key from `least` through `most`. */
MoveSpan move_index_between(const MoveIndex *index, uint32_t state, uint32_t least, uint32_t most);

static inline MoveSpan move_index_find(const MoveIndex *index, uint32_t state, uint32_t key)
{
    return move_index_between(index, state, key, key);
}

/* In an index of ranges, all that hold `symbol`. The first of the span does, but a later one
 * may lie within an earlier range and end too soon. */
MoveSpan move_index_reading(const MoveIndex *index, uint32_t state, Symbol symbol);

#endif
