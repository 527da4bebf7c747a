/* Turns every edge round, and swaps the start states with the accepting ones. So the result may
 * have several start states, which keeps reversing and determinizing twice exactly minimal. */
#include "lang/ir/derived_names.h"
#include "passes/regular/passes.h"
#include "runtime/regular/working.h"

const Automaton *automaton_reverse(Arena *arena, const Automaton *automaton, Trace *trace)
{
    const States *old = &automaton->states;
    Automaton *result = NEW(arena, Automaton);
    States *states = &result->states;
    result->alphabet = automaton->alphabet;
    for (uint32_t state = 0; state < old->count; state++) {
        states_add(arena, states, false);
        if (states_accepts(old, state))
            PUSH(arena, states->starts, state);
    }
    for (uint32_t i = 0; i < old->starts.count; i++)
        states->accepting.items[old->starts.items[i]] = true;
    for (uint32_t i = 0; i < automaton->edges.count; i++) {
        const Edge *edge = &automaton->edges.items[i];
        automaton_add_edge(arena, result, edge->to, edge->from, edge->on);
    }
    if (states->starts.count == 0) {
        PUSH(arena, states->starts, states_add(arena, states, false));
        trace_note(trace, "No state accepted, so the start is a new state without edges.");
    }
    states_keep_names(arena, states, old, NULL, "start");
    if (trace)
        trace_note(trace, "Every edge is turned round. It now starts in %s and accepts in %s.",
                   working_set(trace->arena, states, states->starts),
                   working_set(trace->arena, old, old->starts));
    return automaton_finish(arena, result);
}
