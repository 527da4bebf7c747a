#include "runtime/machine/tape_index.h"

MoveIndex tape_index_of(Arena *arena, const Turing *turing)
{
    Arena *scratch = arena_new(arena->context);
    Interner *branches = interner_new(scratch);
    MoveIndex index = {0};
    const uint32_t last_tape = turing->tape_count - 1;
    for (uint32_t number = 0; number < turing->moves.count; number++) {
        const TuringMove *move = &turing->moves.items[number];
        uint32_t node = move->from;
        for (uint32_t tape = 0; tape < last_tape; tape++) {
            const uint32_t key[] = {node, move->actions[tape].read};
            const uint32_t unused = turing->states.count + interner_count(branches);
            node = turing->states.count + interner_add(branches, key, sizeof key);
            if (node == unused)
                PUSH(arena, index.entries, (IndexedMove){key[0], key[1], node});
        }
        PUSH(arena, index.entries, (IndexedMove){node, move->actions[last_tape].read, number});
    }
    move_index_finish(arena, &index, turing->states.count + interner_count(branches));
    arena_free(scratch);
    return index;
}
