/* Drops the states that are on no path from a start to acceptance. Linear. If that is all of
 * them, the first start state stays, without edges. */
#include "lang/ir/automaton_graph.h"
#include "lang/ir/derived_names.h"
#include "passes/regular/passes.h"
#include "runtime/regular/working.h"

static void show_useless(Trace *trace, const States *states, const bool *reachable,
                         const bool *live, uint32_t kept_count)
{
    trace_note(trace, "Unreachable from the start: %s.",
               working_set_where(trace->arena, states, reachable, false));
    trace_note(trace, "With no way to an accepting state: %s.",
               working_set_where(trace->arena, states, live, false));
    trace_note(trace, "That leaves %u of %u state%s.", kept_count, states->count,
               plural(states->count));
}

const Automaton *automaton_trim(Arena *arena, const Automaton *automaton, Trace *trace)
{
    Arena *scratch = arena_new(arena->context);
    const States *states = &automaton->states;
    const bool *reachable = automaton_reachable(scratch, automaton);
    const bool *live = automaton_live(scratch, automaton);

    Automaton *result = NEW(arena, Automaton);
    result->alphabet = automaton->alphabet;
    uint32_t *number = indices_filled(scratch, states->count, NONE);
    Indices origins = {0};
    for (uint32_t state = 0; state < states->count; state++) {
        if (reachable[state] && live[state]) {
            number[state] = states_add(arena, &result->states, states_accepts(states, state));
            PUSH(arena, origins, state);
        }
    }
    for (uint32_t i = 0; i < automaton->edges.count; i++) {
        const Edge *edge = &automaton->edges.items[i];
        if (number[edge->from] != NONE && number[edge->to] != NONE)
            automaton_add_edge(arena, result, number[edge->from], number[edge->to], edge->on);
    }
    for (uint32_t i = 0; i < states->starts.count; i++)
        if (number[states->starts.items[i]] != NONE)
            PUSH(arena, result->states.starts, number[states->starts.items[i]]);
    if (origins.count == 0) {
        PUSH(arena, result->states.starts, states_add(arena, &result->states, false));
        PUSH(arena, origins, states->starts.items[0]);
    }
    states_keep_names(arena, &result->states, states, origins.items, NULL);

    if (trace)
        show_useless(trace, states, reachable, live, result->states.count);
    arena_free(scratch);
    return automaton_finish(arena, result);
}

Automaton *automaton_trim_numbered(Arena *arena, const Automaton *automaton)
{
    Automaton *result = COPY_ARRAY(arena, Automaton, automaton_trim(arena, automaton, NULL), 1);
    result->states.names = NULL;
    return result;
}
