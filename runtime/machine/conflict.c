/* A state's moves are in order of the least symbol that they read, so each is compared only with
 * those that start within its range, and with the ε-moves. A PDA's moves that pop different
 * symbols are not compared at all. */
#include "runtime/machine/conflict.h"

#include "runtime/machine/tape_index.h"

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

/* For two moves from one state that can both apply to some input symbol. */
static bool moves_conflict(Language machine, uint32_t a, uint32_t b)
{
    if (machine.kind == KIND_PDA)
        return pda_moves_conflict(&machine.pda->moves.items[a], &machine.pda->moves.items[b]);
    if (machine_move_edge(machine, a).to != machine_move_edge(machine, b).to)
        return true;
    if (machine.kind == KIND_TWOWAY)
        return machine.twoway->moves.items[a].direction != machine.twoway->moves.items[b].direction;
    return word_compare(machine.transducer->moves.items[a].output,
                        machine.transducer->moves.items[b].output) != 0;
}

static MoveConflict conflict_of(uint32_t a, uint32_t b)
{
    return (MoveConflict){true, MIN(a, b), MAX(a, b)};
}

/* Compares `move` with the moves that `index` has under `group`, which may be NONE. */
static MoveConflict find_among(Language machine, uint32_t move, const MoveIndex *index,
                               uint32_t group)
{
    const SymbolRange ranges[] = {machine_move_edge(machine, move).on, RANGE_EPSILON};
    for (size_t i = 0; i < COUNT_OF(ranges) && group != NONE; i++) {
        const MoveSpan others = move_index_between(index, group, ranges[i].first, ranges[i].last);
        for (const IndexedMove *other = others.begin; other < others.end; other++)
            if (moves_conflict(machine, move, other->move))
                return conflict_of(move, other->move);
    }
    return (MoveConflict){0};
}

/* A state, and the symbol that a move needs on top of the first stack, or SYMBOL_EPSILON. */
typedef struct {
    uint32_t state;
    Symbol top;
} Group;

static Group group_of(Language machine, uint32_t move)
{
    const Word pop = machine.kind == KIND_PDA ? machine.pda->moves.items[move].pop[0] : (Word){0};
    return (Group){machine_move_edge(machine, move).from,
                   pop.count > 0 ? pop.items[0] : SYMBOL_EPSILON};
}

static MoveConflict find_by_input(Arena *scratch, Language machine)
{
    const MoveIndex by_state = move_index_of(scratch, machine);
    MoveIndex by_group = {0};
    Interner *groups = interner_new(scratch);
    for (uint32_t i = 0; i < by_state.entries.count; i++) {
        IndexedMove entry = by_state.entries.items[i];
        const Group group = group_of(machine, entry.move);
        entry.state = interner_add(groups, &group, sizeof group);
        PUSH(scratch, by_group.entries, entry);
    }
    move_index_finish(scratch, &by_group, interner_count(groups));

    MoveConflict conflict = {0};
    for (uint32_t i = 0; i < by_state.entries.count && !conflict.found; i++) {
        const uint32_t move = by_state.entries.items[i].move;
        const Group own = group_of(machine, move), any_top = {own.state, SYMBOL_EPSILON};
        conflict = own.top == SYMBOL_EPSILON ? find_among(machine, move, &by_state, own.state)
                                             : find_among(machine, move, &by_group,
                                                          interner_find(groups, &own, sizeof own));
        if (!conflict.found)
            conflict = find_among(machine, move, &by_group,
                                  interner_find(groups, &any_top, sizeof any_top));
    }
    return conflict;
}

static bool turing_moves_differ(const Turing *turing, const TuringMove *a, const TuringMove *b)
{
    bool same = a->to == b->to;
    for (uint32_t t = 0; t < turing->tape_count; t++)
        same = same && a->actions[t].write == b->actions[t].write &&
               a->actions[t].direction == b->actions[t].direction;
    return !same;
}

/* Moves that read the same are neighbours in the index. */
static MoveConflict find_by_tapes(Arena *scratch, const Turing *turing)
{
    const MoveIndex index = tape_index_of(scratch, turing);
    for (uint32_t i = 1; i < index.entries.count; i++) {
        const IndexedMove a = index.entries.items[i - 1], b = index.entries.items[i];
        if (a.state != b.state || a.key != b.key)
            continue;
        const TuringMove *first = &turing->moves.items[a.move];
        if (!turing_accepts_in(turing, first->from) &&
            turing_moves_differ(turing, first, &turing->moves.items[b.move]))
            return conflict_of(a.move, b.move);
    }
    return (MoveConflict){0};
}

MoveConflict machine_find_conflict(Arena *arena, Language machine)
{
    Arena *scratch = arena_new(arena->context);
    const MoveConflict conflict = machine.kind == KIND_TURING
                                      ? find_by_tapes(scratch, machine.turing)
                                      : find_by_input(scratch, machine);
    arena_free(scratch);
    return conflict;
}
