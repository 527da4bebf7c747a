/* Gives a DFA a move on every symbol of its alphabet, by adding a trap if any is missing. Linear.
 */
#include "lang/ir/derived_names.h"
#include "lang/ir/label.h"
#include "passes/regular/passes.h"
#include "runtime/regular/working.h"

/* Copies a state's edges, with edges to the trap in the gaps. */
static void fill_gaps(Arena *arena, Automaton *result, uint32_t state, Edges edges, uint32_t trap)
{
    uint32_t next = 0;
    for (uint32_t i = 0; i < result->alphabet.count; i++) {
        const SymbolRange range = result->alphabet.ranges[i];
        Symbol open = range.first;
        for (; next < edges.count && edges.items[next].on.first <= range.last; next++) {
            const Edge edge = edges.items[next];
            if (open < edge.on.first)
                automaton_add_edge(arena, result, state, trap,
                                   (SymbolRange){open, edge.on.first - 1});
            PUSH(arena, result->edges, edge);
            open = edge.on.last + 1;
        }
        if (open <= range.last)
            automaton_add_edge(arena, result, state, trap, (SymbolRange){open, range.last});
    }
}

static void show_missing_moves(Trace *trace, const Automaton *result, uint32_t trap)
{
    Arena *scratch = arena_new(trace->arena->context);
    trace_note(trace, "The new state %s does not accept, and every symbol keeps it there.",
               working_name(scratch, &result->states, trap));
    TraceTable *table =
        trace_table_with(trace, "The missing moves, which now go to it", "state", "on", NULL);
    SymbolRanges gaps = {0};
    for (uint32_t state = 0; state < trap; state++) {
        const Edges edges = automaton_edges_from(result, state);
        gaps.count = 0;
        for (uint32_t i = 0; i < edges.count; i++)
            if (edges.items[i].to == trap)
                PUSH(scratch, gaps, edges.items[i].on);
        if (gaps.count > 0 && trace_row(table)) {
            const char *label = label_set(scratch, (SymbolSet){gaps.items, gaps.count});
            trace_cell(table, "%s", working_name(scratch, &result->states, state));
            trace_cell(table, "%s", working_clip(scratch, label));
        }
    }
    arena_free(scratch);
}

const Automaton *automaton_complete(Arena *arena, const Automaton *dfa, Trace *trace)
{
    if (automaton_is_complete(dfa)) {
        trace_note(trace, "No move is missing, so no trap is added.");
        return automaton_alias(arena, dfa);
    }
    Automaton *result = NEW(arena, Automaton);
    result->alphabet = dfa->alphabet;
    result->states = states_copy(arena, &dfa->states);
    const uint32_t trap = states_add(arena, &result->states, false);
    for (uint32_t state = 0; state < trap; state++)
        fill_gaps(arena, result, state, automaton_edges_from(dfa, state), trap);
    automaton_add_edges(arena, result, trap, trap, dfa->alphabet);
    states_keep_names(arena, &result->states, &dfa->states, NULL, "trap");
    automaton_finish(arena, result);
    if (trace)
        show_missing_moves(trace, result, trap);
    return result;
}
