#include "passes/machine/tape_symbols.h"

#include "passes/machine/build.h"

SymbolSet turing_input_symbols(Arena *arena, const Turing *turing)
{
    return symbol_set_intersection(arena, turing->alphabet, turing_tape_input(arena, turing));
}

const Word *turing_tape_symbols(Arena *arena, const Turing *turing)
{
    Word *symbols = NEW_ARRAY(arena, Word, turing->tape_count);
    symbols[0] = symbol_set_members(arena, turing->alphabet);
    for (uint32_t tape = 0; tape < turing->tape_count; tape++) {
        PUSH(arena, symbols[tape], turing->blank);
        if (turing->shape == TAPE_BOUNDED) {
            PUSH(arena, symbols[tape], TAPE_LEFT_MARK);
            PUSH(arena, symbols[tape], TAPE_RIGHT_MARK);
        }
        for (uint32_t i = 0; i < turing->moves.count; i++)
            PUSH(arena, symbols[tape], turing->moves.items[i].actions[tape].write);
        symbols[tape].count = indices_sort_unique(symbols[tape].items, symbols[tape].count);
    }
    return symbols;
}

Turing *turing_new_like(Arena *arena, const Turing *model)
{
    Turing *turing = COPY_ARRAY(arena, Turing, model, 1);
    turing->moves.count = turing->moves.capacity = 0;
    turing->runs_any_tape = false;
    turing->wildcards = NULL;
    return turing;
}
