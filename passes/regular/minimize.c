/* The minimal DFA, complete if the input is and else without a trap. It needs a DFA. Linear if
 * there is no cycle, else O(m log n). The working that it shows is table filling. */
#include <string.h>

#include "lang/ir/automaton_graph.h"
#include "passes/regular/partition.h"
#include "passes/regular/passes.h"
#include "runtime/regular/working.h"

/* The most states whose pairs, with those of a trap, all fit in a table of the trace. */
enum { MOST_STATES_FOR_FILLING = 19 };

static Partition find_classes(Arena *scratch, const Automaton *dfa)
{
    Partition partition;
    const bool keeps_trap = automaton_is_complete(dfa);
    if (!keeps_trap && partition_acyclic(scratch, dfa, &partition))
        return partition;

    const bool *reachable = automaton_reachable(scratch, dfa);
    const bool *live = keeps_trap ? reachable : automaton_live(scratch, dfa);
    partition = (Partition){2, NEW_ARRAY(scratch, uint32_t, dfa->states.count)};
    for (uint32_t state = 0; state < dfa->states.count; state++)
        partition.block_of[state] =
            reachable[state] && live[state] ? states_accepts(&dfa->states, state) : NONE;
    partition_refine(scratch, dfa, &partition);
    return partition;
}

static void show_pairs(Arena *scratch, Trace *trace, const Automaton *dfa)
{
    const bool *reachable = automaton_reachable(scratch, dfa);
    uint32_t count = 0;
    for (uint32_t state = 0; state < dfa->states.count; state++)
        count += reachable[state];
    if (count == dfa->states.count)
        trace_note(trace, "Every state is reachable.");
    else
        trace_note(trace, "Unreachable, and so dropped: %s.",
                   working_set_where(scratch, &dfa->states, reachable, false));
    if (count <= MOST_STATES_FOR_FILLING)
        partition_by_table_filling(scratch, dfa, trace);
    else
        trace_note(trace,
                   "The table of pairs is left out: it is shown for up to %d states, and there "
                   "are %u.",
                   MOST_STATES_FOR_FILLING, count);
}

static void show_classes(Arena *scratch, Trace *trace, const Automaton *dfa,
                         const Automaton *result)
{
    const States *states = &result->states;
    bool *kept = automaton_reachable(scratch, dfa);
    for (uint32_t state = 0; state < dfa->states.count; state++)
        kept[state] = !kept[state];
    TraceTable *table = NULL;
    for (uint32_t state = 0; state < states->count; state++) {
        const Indices members = states->names->origins(scratch, states->names, state);
        for (uint32_t i = 0; i < members.count; i++)
            kept[members.items[i]] = true;
        if (members.count > 1 && !table) {
            table = trace_table(trace, "The merged classes");
            trace_column(table, "new state");
            trace_column(table, "members");
        }
        if (members.count > 1 && trace_row(table)) {
            trace_cell(table, "%s", working_set(scratch, &dfa->states, members));
            trace_cell(table, "%u", members.count);
        }
    }
    if (!table)
        trace_note(trace, "No states are merged.");
    if (memchr(kept, false, dfa->states.count))
        trace_note(trace, "Dropped, as they accept nothing and the DFA is partial: %s.",
                   working_set_where(scratch, &dfa->states, kept, false));
    trace_note(trace, "%u state%s remain%s.", states->count, plural(states->count),
               states->count == 1 ? "s" : "");

    const bool *live = automaton_live(scratch, result);
    for (uint32_t state = 0; state < states->count; state++)
        if (!live[state])
            trace_note(trace, "The trap %s is among them.", working_name(scratch, states, state));
}

const Automaton *automaton_minimize(Arena *arena, const Automaton *dfa, Trace *trace)
{
    Arena *scratch = arena_new(arena->context);
    Automaton *result = partition_quotient(arena, dfa, find_classes(scratch, dfa));
    result->known_minimal = result;
    if (trace) {
        show_pairs(scratch, trace, dfa);
        show_classes(scratch, trace, dfa, result);
    }
    arena_free(scratch);
    return result;
}
