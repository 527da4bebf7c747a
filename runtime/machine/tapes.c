#include <string.h>

#include "runtime/machine/turing.h"

Tape *tapes_new(Arena *arena, const Turing *turing, Word word)
{
    const bool bounded = turing->shape == TAPE_BOUNDED;
    Tape *tapes = NEW_ARRAY(arena, Tape, turing->tape_count);
    for (uint32_t t = 0; t < turing->tape_count; t++) {
        Tape *tape = &tapes[t];
        tape->head = tape->origin = bounded;
        if (bounded)
            PUSH(arena, tape->cells, TAPE_LEFT_MARK);
        for (uint32_t i = 0; i < word.count && (t == 0 || bounded); i++)
            PUSH(arena, tape->cells, t == 0 ? word.items[i] : turing->blank);
        PUSH(arena, tape->cells, bounded ? TAPE_RIGHT_MARK : turing->blank);
    }
    return tapes;
}

static void grow_leftwards(Arena *arena, Tape *tape, Symbol blank)
{
    const uint32_t added = tape->cells.count / 2 + 1;
    VECTOR_RESERVE(arena, tape->cells, (size_t)tape->cells.count + added);
    memmove(tape->cells.items + added, tape->cells.items, tape->cells.count * sizeof(Symbol));
    for (uint32_t i = 0; i < added; i++)
        tape->cells.items[i] = blank;
    tape->cells.count += added;
    tape->head += added;
    tape->origin += added;
}

bool tapes_apply(Arena *arena, const Turing *turing, Tape *tapes, const TuringMove *move)
{
    bool stays_on = true;
    for (uint32_t t = 0; t < turing->tape_count; t++) {
        Tape *tape = &tapes[t];
        const TapeAction action = move->actions[t];
        const bool off_left = action.direction == MOVE_LEFT && tape->head == 0;
        const bool off_right =
            action.direction == MOVE_RIGHT && tape->head + 1 == tape->cells.count;
        tape->cells.items[tape->head] = action.write;
        if (off_left && turing->shape == TAPE_TWO_WAY) {
            grow_leftwards(arena, tape, turing->blank);
        } else if (off_right && turing->shape != TAPE_BOUNDED) {
            PUSH(arena, tape->cells, turing->blank);
        } else if (off_left || off_right) {
            stays_on = false;
            continue;
        }
        tape->head += (uint32_t)action.direction;
    }
    return stays_on;
}
