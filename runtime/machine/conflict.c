/* A state's moves are in order of the least symbol that they read, so each is compared only with
 * the neighbours that overlap it, and with the ε-moves, which come last. */
#include "runtime/machine/conflict.h"

#include "runtime/machine/move_index.h"

static bool one_starts_other(Word left, Word right)
{
    left.count = right.count = MIN(left.count, right.count);
    return word_compare(left, right) == 0;
}

static bool pda_moves_conflict(const PdaMove *a, const PdaMove *b)
{
    bool same =
        a->to == b->to && (a->on.first == SYMBOL_EPSILON) == (b->on.first == SYMBOL_EPSILON);
    for (uint32_t stack = 0; stack < PDA_MOST_STACKS; stack++) {
        if (!one_starts_other(a->pop[stack], b->pop[stack]))
            return false;
        same = same && a->pop[stack].count == b->pop[stack].count &&
               word_compare(a->push[stack], b->push[stack]) == 0;
    }
    return !same;
}

static bool turing_moves_conflict(const Turing *turing, const TuringMove *a, const TuringMove *b)
{
    bool same = a->to == b->to;
    for (uint32_t t = 0; t < turing->tape_count; t++) {
        if (a->actions[t].read != b->actions[t].read)
            return false;
        same = same && a->actions[t].write == b->actions[t].write &&
               a->actions[t].direction == b->actions[t].direction;
    }
    return !same && !turing_accepts_in(turing, a->from);
}

/* For two moves from one state that can both apply to some input symbol. */
static bool moves_conflict(Language machine, uint32_t a, uint32_t b)
{
    if (machine.kind == KIND_PDA)
        return pda_moves_conflict(&machine.pda->moves.items[a], &machine.pda->moves.items[b]);
    if (machine.kind == KIND_TURING)
        return turing_moves_conflict(machine.turing, &machine.turing->moves.items[a],
                                     &machine.turing->moves.items[b]);
    if (machine_move_edge(machine, a).to != machine_move_edge(machine, b).to)
        return true;
    if (machine.kind == KIND_TWOWAY)
        return machine.twoway->moves.items[a].direction != machine.twoway->moves.items[b].direction;
    return word_compare(machine.transducer->moves.items[a].output,
                        machine.transducer->moves.items[b].output) != 0;
}

static MoveConflict find_among(Language machine, uint32_t move, MoveSpan others)
{
    for (const IndexedMove *other = others.begin; other < others.end; other++)
        if (moves_conflict(machine, move, other->move))
            return (MoveConflict){true, MIN(move, other->move), MAX(move, other->move)};
    return (MoveConflict){0};
}

MoveConflict machine_find_conflict(Arena *arena, Language machine)
{
    Arena *scratch = arena_new(arena->context);
    const MoveIndex index = move_index_of(scratch, machine);
    MoveConflict conflict = {0};
    for (uint32_t i = 0; i < index.entries.count && !conflict.found; i++) {
        const IndexedMove *entry = &index.entries.items[i];
        const SymbolRange on = machine_move_edge(machine, entry->move).on;
        const MoveSpan overlapping = {entry + 1,
                                      move_index_between(&index, entry->state, 0, on.last).end};
        conflict = find_among(machine, entry->move, overlapping);
        if (!conflict.found && on.first != SYMBOL_EPSILON)
            conflict = find_among(machine, entry->move,
                                  move_index_find(&index, entry->state, SYMBOL_EPSILON));
    }
    arena_free(scratch);
    return conflict;
}
