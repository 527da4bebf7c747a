/* Unless exactly one state accepts, adds one that does, with an ε-edge from each that did. */
#include "lang/ir/derived_names.h"
#include "passes/regular/passes.h"
#include "runtime/regular/working.h"

const Automaton *automaton_single_accept(Arena *arena, const Automaton *automaton, Trace *trace)
{
    const States *old = &automaton->states;
    uint32_t accepting_count = 0;
    for (uint32_t state = 0; state < old->count; state++)
        accepting_count += states_accepts(old, state);
    if (accepting_count == 1) {
        trace_note(trace, "Exactly one state accepts already.");
        return automaton_alias(arena, automaton);
    }

    Automaton *result = NEW(arena, Automaton);
    result->states.starts = automaton_append(arena, result, automaton);
    const uint32_t final = states_add(arena, &result->states, true);
    for (uint32_t state = 0; state < old->count; state++) {
        if (states_accepts(old, state))
            automaton_add_edge(arena, result, state, final, RANGE_EPSILON);
        result->states.accepting.items[state] = false;
    }
    states_keep_names(arena, &result->states, old, NULL, "final");
    if (trace)
        trace_note(trace, "Only the new state %s accepts. It gets an ε-edge from each of %s.",
                   working_name(trace->arena, &result->states, final),
                   working_set_where(trace->arena, old, old->accepting.items, true));
    return automaton_finish(arena, result);
}
