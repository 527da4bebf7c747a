/* Each state takes over the edges of its ε-closure, and accepts if the closure does.
 *
 * No closure is built. The states of an ε-cycle share their result, and the others take over the
 * results of the states one ε-edge on, so a long chain costs no more than what it gives. */
#include "lang/ir/automaton_graph.h"
#include "lang/ir/derived_names.h"
#include "passes/regular/passes.h"
#include "runtime/regular/state_set.h"
#include "runtime/regular/working.h"

typedef struct {
    Edges edges; /* their sources mean nothing */
    bool accepting;
    uint32_t taken_by; /* the last component to take these over, plus one */
} Outcome;

static void take_over(Arena *scratch, Edges *edges, Edges more)
{
    for (uint32_t i = 0; i < more.count; i++)
        PUSH(scratch, *edges, (Edge){0, more.items[i].to, more.items[i].on});
}

static const Outcome *find_outcomes(Arena *scratch, const Automaton *automaton,
                                    StrongComponents components)
{
    Outcome *outcomes = NEW_ARRAY(scratch, Outcome, components.count);
    Edges gathered = {0};
    uint64_t edge_count = 0; /* of the result */
    for (uint32_t component = 0; component < components.count; component++) {
        Outcome *outcome = &outcomes[component];
        gathered.count = 0;
        const Indices members = digraph_next(&components.members, component);
        for (uint32_t m = 0; m < members.count; m++) {
            outcome->accepting |= states_accepts(&automaton->states, members.items[m]);
            Edges edges = automaton_edges_from(automaton, members.items[m]);
            for (; edges.count > 0 && edge_is_epsilon(&LAST(edges)); edges.count--) {
                Outcome *onward = &outcomes[components.of[LAST(edges).to]];
                outcome->accepting |= onward->accepting;
                if (onward->taken_by != component + 1)
                    take_over(scratch, &gathered, onward->edges);
                onward->taken_by = component + 1;
            }
            take_over(scratch, &gathered, edges);
        }
        edges_normalize(&gathered);
        edge_count += (uint64_t)gathered.count * members.count;
        arena_expect(scratch, edge_count * sizeof(Edge));
        outcome->edges = (Edges){COPY_ARRAY(scratch, Edge, gathered.items, gathered.count),
                                 gathered.count, gathered.count};
    }
    return outcomes;
}

static void show_extended_moves(Arena *scratch, Trace *trace, const Automaton *old,
                                const Automaton *result)
{
    trace_note(trace, "The extended move δ*(q, a) is all that reading a can reach from q, with "
                      "ε-edges both before and after it.");
    const Columns columns = working_columns(trace, old);
    TraceTable *table = trace_table_with(trace, "δ beside the extended δ", "q", NULL);
    working_add_columns(table, "δ(q, ", columns, ")");
    working_add_columns(table, "δ*(q, ", columns, ")");
    StateSet set = state_set_new(scratch, old->states.count);
    for (uint32_t state = 0; state < old->states.count; state++) {
        if (!trace_row(table))
            continue;
        trace_cell(table, "%s", working_marked_name(scratch, &old->states, state));
        for (uint32_t i = 0; i < 2 * columns.count; i++) {
            const bool extended = i >= columns.count;
            state_set_add_targets(&set, extended ? result : old, (Indices){&state, 1, 1},
                                  column_symbol(columns, extended ? i - columns.count : i));
            if (extended)
                state_set_close(&set, old);
            trace_cell(table, "%s", working_set(scratch, &old->states, state_set_take(&set)));
        }
    }
}

static void show_working(Arena *scratch, Trace *trace, const Automaton *old,
                         const Automaton *result)
{
    working_closures(trace, old);
    show_extended_moves(scratch, trace, old, result);
    trace_note(trace, "Each state takes over the edges of its closure. The ε-edges after a symbol "
                      "need no edges of their own, as the next state takes those over.");
    working_transitions(trace, "The new moves", "state", result);
    trace_note(trace, "A state accepts if its closure holds an accepting state: %s.",
               working_set_where(scratch, &old->states, result->states.accepting.items, true));
}

const Automaton *automaton_remove_epsilon(Arena *arena, const Automaton *automaton, Trace *trace)
{
    if (!automaton_has_epsilon(automaton)) {
        trace_note(trace, "There are no ε-edges.");
        return automaton_alias(arena, automaton);
    }
    Arena *scratch = arena_new(arena->context);
    const StrongComponents components = automaton_components(scratch, automaton, true);
    const Outcome *outcomes = find_outcomes(scratch, automaton, components);

    Automaton *result = NEW(arena, Automaton);
    result->alphabet = automaton->alphabet;
    result->states = states_copy(arena, &automaton->states);
    for (uint32_t state = 0; state < automaton->states.count; state++) {
        const Outcome *outcome = &outcomes[components.of[state]];
        result->states.accepting.items[state] = outcome->accepting;
        for (uint32_t i = 0; i < outcome->edges.count; i++)
            automaton_add_edge(arena, result, state, outcome->edges.items[i].to,
                               outcome->edges.items[i].on);
    }
    states_keep_names(arena, &result->states, &automaton->states, NULL, NULL);
    automaton_finish(arena, result);
    if (trace)
        show_working(scratch, trace, automaton, result);
    arena_free(scratch);
    return result;
}
