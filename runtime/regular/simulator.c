#include "runtime/regular/simulator.h"

enum { MOST_REMEMBERED = 32 << 20, SHARE_OF_MEMORY = 16, COST_OF_A_MOVE = 96 };

Simulator *simulator_new(Subsets *subsets)
{
    Arena *arena = subsets->arena;
    Simulator *simulator = NEW(arena, Simulator);
    simulator->subsets = subsets;
    simulator->moves = interner_new(arena);
    simulator->room = MIN(arena->context->limits.memory / SHARE_OF_MEMORY, MOST_REMEMBERED);
    return simulator;
}

void simulator_start(Simulator *simulator, uint32_t subset)
{
    simulator->subset = subset;
    simulator->has_live = false;
}

Indices simulator_live_states(Simulator *simulator)
{
    if (!simulator->has_live) {
        simulator->live.count = 0;
        subsets_add_members(simulator->subsets->arena, simulator->subsets, simulator->subset,
                            &simulator->live);
        simulator->has_live = true;
    }
    return simulator->live;
}

bool simulator_accepts(Simulator *simulator)
{
    if (simulator->subset != NONE)
        return subsets_accepts(simulator->subsets, simulator->subset);
    return states_any_accepts(&simulator->subsets->nfa.automaton->states,
                              simulator_live_states(simulator));
}

static bool move_to_subset(Simulator *simulator, uint32_t subset)
{
    if (subset != NONE)
        simulator_start(simulator, subset);
    return subset != NONE;
}

static bool move_to_states(Simulator *simulator, Indices states)
{
    if (states.count == 0)
        return false;
    simulator->subset = NONE;
    simulator->live.count = 0;
    for (uint32_t i = 0; i < states.count; i++)
        PUSH(simulator->subsets->arena, simulator->live, states.items[i]);
    return true;
}

bool simulator_step(Simulator *simulator, Symbol symbol)
{
    Subsets *subsets = simulator->subsets;
    const uint32_t class_id = symbol_classes_find(&subsets->nfa.classes, symbol);
    if (class_id == NONE)
        return false;
    const uint32_t move[] = {simulator->subset, class_id};
    const uint32_t known = interner_find(simulator->moves, move, sizeof move);
    if (known != NONE)
        return move_to_subset(simulator, simulator->targets.items[known]);

    const Indices next = subsets_follow(subsets, simulator_live_states(simulator), class_id);
    const size_t cost = COST_OF_A_MOVE + next.count;
    if (simulator->subset == NONE || cost > simulator->room)
        return move_to_states(simulator, next);
    simulator->room -= cost;
    interner_add(simulator->moves, move, sizeof move);
    PUSH(subsets->arena, simulator->targets, subsets_number(subsets, next));
    return move_to_subset(simulator, LAST(simulator->targets));
}
