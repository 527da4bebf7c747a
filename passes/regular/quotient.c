/* Merges the states of each block of a partition. Any member can speak for its block. */
#include "lang/ir/automaton_graph.h"
#include "lang/ir/derived_names.h"
#include "passes/regular/partition.h"

static Indices merged_states(Arena *arena, const Naming *naming, uint32_t state)
{
    Indices members = digraph_next(naming->data, state);
    members.items = COPY_ARRAY(arena, uint32_t, members.items, members.count);
    return members;
}

/* Gives the new number of each old state. */
static uint32_t *add_states(Arena *arena, Arena *scratch, const States *old, Partition partition,
                            States *states)
{
    uint32_t *of_block = indices_filled(scratch, partition.count, NONE);
    uint32_t *number = indices_filled(scratch, old->count, NONE);
    for (uint32_t state = 0; state < old->count; state++) {
        const uint32_t block = partition.block_of[state];
        if (block == NONE)
            continue;
        if (of_block[block] == NONE)
            of_block[block] = states_add(arena, states, states_accepts(old, state));
        number[state] = of_block[block];
    }
    return number;
}

Automaton *partition_quotient(Arena *arena, const Automaton *dfa, Partition partition)
{
    Arena *scratch = arena_new(arena->context);
    Automaton *result = NEW(arena, Automaton);
    result->alphabet = dfa->alphabet;
    uint32_t *number = add_states(arena, scratch, &dfa->states, partition, &result->states);
    const uint32_t start = dfa->states.starts.items[0];
    const bool is_empty = number[start] == NONE;
    if (is_empty)
        number[start] = states_add(arena, &result->states, false);
    PUSH(arena, result->states.starts, number[start]);

    Digraph *members = NEW(arena, Digraph);
    *members = states_by_key(arena, number, dfa->states.count, result->states.count);
    for (uint32_t state = 0; state < result->states.count && !is_empty; state++) {
        const Edges edges = automaton_edges_from(dfa, digraph_next(members, state).items[0]);
        for (uint32_t i = 0; i < edges.count; i++)
            if (number[edges.items[i].to] != NONE)
                PUSH(arena, result->edges,
                     (Edge){state, number[edges.items[i].to], edges.items[i].on});
    }
    states_derive_names(
        arena, &result->states,
        (Naming){.source = &dfa->states, .origins = merged_states, .data = members});
    arena_free(scratch);
    automaton_finish(arena, result);
    return result;
}
