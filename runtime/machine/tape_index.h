/* A Turing machine's moves by all that they read: a tree with a level for each tape. Its roots are
 * the states. An entry's `move` is a node of the next level, or on the last level a move. */
#ifndef RUNTIME_MACHINE_TAPE_INDEX_H
#define RUNTIME_MACHINE_TAPE_INDEX_H

#include "runtime/machine/move_index.h"

MoveIndex tape_index_of(Arena *arena, const Turing *turing);

/* The moves of `state` that fit `reads`, the symbols under the heads. */
static inline MoveSpan tape_index_find(const MoveIndex *index, uint32_t state, const Symbol *reads,
                                       uint32_t tape_count)
{
    MoveSpan span = move_index_find(index, state, reads[0]);
    for (uint32_t tape = 1; tape < tape_count && span.begin < span.end; tape++)
        span = move_index_find(index, span.begin->move, reads[tape]);
    return span;
}

#endif
