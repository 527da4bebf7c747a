/* Numbers the states breadth first from the start, taking edges in the order of their symbols. For
 * a DFA whose states are all reachable, that depends on nothing but its shape. Linear. */
#include "lang/ir/derived_names.h"
#include "passes/regular/passes.h"
#include "runtime/regular/working.h"

typedef struct {
    uint32_t *number; /* by old state */
    Indices order;    /* the old states, by new number */
} Numbering;

static void meet(Numbering *numbering, uint32_t state)
{
    if (numbering->number[state] == NONE) {
        numbering->number[state] = numbering->order.count;
        numbering->order.items[numbering->order.count++] = state;
    }
}

static void number_states(const Automaton *automaton, Numbering *numbering)
{
    for (uint32_t i = 0; i < automaton->states.starts.count; i++)
        meet(numbering, automaton->states.starts.items[i]);
    for (uint32_t next = 0, unreached = 0; next < automaton->states.count; next++) {
        while (next == numbering->order.count)
            meet(numbering, unreached++);
        const Edges edges = automaton_edges_from(automaton, numbering->order.items[next]);
        for (uint32_t i = 0; i < edges.count; i++)
            meet(numbering, edges.items[i].to);
    }
}

static void show_numbers(Trace *trace, const States *old, Indices order)
{
    TraceTable *table = trace_table_with(trace, "The states, breadth first by symbol", "new name",
                                         "old name", NULL);
    for (uint32_t state = 0; state < order.count; state++) {
        if (trace_row(table)) {
            trace_cell(table, "q%u", state);
            trace_cell(table, "%s", working_name(trace->arena, old, order.items[state]));
        }
    }
}

const Automaton *automaton_rename(Arena *arena, const Automaton *automaton, Trace *trace)
{
    const States *old = &automaton->states;
    Numbering numbering = {indices_filled(arena, old->count, NONE),
                           {NEW_ARRAY(arena, uint32_t, old->count), 0, old->count}};
    number_states(automaton, &numbering);

    Automaton *result = NEW(arena, Automaton);
    result->alphabet = automaton->alphabet;
    for (uint32_t state = 0; state < old->count; state++) {
        states_add(arena, &result->states, states_accepts(old, numbering.order.items[state]));
        const Edges edges = automaton_edges_from(automaton, numbering.order.items[state]);
        for (uint32_t i = 0; i < edges.count; i++)
            automaton_add_edge(arena, result, state, numbering.number[edges.items[i].to],
                               edges.items[i].on);
    }
    for (uint32_t start = 0; start < old->starts.count; start++)
        PUSH(arena, result->states.starts, start);
    states_derive_names(arena, &result->states,
                        (Naming){.source = old,
                                 .origins = naming_single_origin,
                                 .describe = naming_by_number,
                                 .data = numbering.order.items});
    if (automaton->known_minimal == automaton)
        result->known_minimal = result->known_canonical = result;
    if (trace)
        show_numbers(trace, old, numbering.order);
    return automaton_finish(arena, result);
}
