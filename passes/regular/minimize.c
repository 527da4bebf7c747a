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

static Indices members_of(Arena *scratch, const States *states, uint32_t state)
{
    return states->names->origins(scratch, states->names, state);
}

static void show_merged(Arena *scratch, Trace *trace, const States *old, const States *states)
{
    TraceTable *table = NULL;
    for (uint32_t state = 0; state < states->count; state++) {
        const Indices members = members_of(scratch, states, state);
        if (members.count > 1 && !table) {
            table = trace_table_with(trace, "The classes of states that no word tells apart",
                                     "merged", "accepting", NULL);
        }
        if (members.count > 1 && trace_row(table)) {
            trace_cell(table, "%s", working_set(scratch, old, members));
            trace_cell(table, states_accepts(states, state) ? "yes" : "no");
        }
    }
    if (!table)
        trace_note(trace, "No states are merged.");
}

static void show_dropped(Arena *scratch, Trace *trace, const Automaton *dfa, const States *states)
{
    bool *dropped = automaton_reachable(scratch, dfa);
    for (uint32_t state = 0; state < states->count; state++) {
        const Indices members = members_of(scratch, states, state);
        for (uint32_t i = 0; i < members.count; i++)
            dropped[members.items[i]] = false;
    }
    if (memchr(dropped, true, dfa->states.count))
        trace_note(trace, "Dropped, as they accept nothing and the DFA is partial: %s.",
                   working_set_where(scratch, &dfa->states, dropped, true));
}

static void show_remaining(Arena *scratch, Trace *trace, const Automaton *result)
{
    const States *states = &result->states;
    const bool *live = automaton_live(scratch, result);
    const bool *trap = memchr(live, false, states->count);
    if (states->count == 1)
        trace_note(trace, "1 state remains.");
    else if (trap)
        trace_note(trace, "%u states remain, the trap %s among them.", states->count,
                   working_name(scratch, states, (uint32_t)(trap - live)));
    else
        trace_note(trace, "%u states remain.", states->count);
}

const Automaton *automaton_minimize(Arena *arena, const Automaton *dfa, Trace *trace)
{
    Arena *scratch = arena_new(arena->context);
    Automaton *result = partition_quotient(arena, dfa, find_classes(scratch, dfa));
    result->known_minimal = result;
    if (trace) {
        show_pairs(scratch, trace, dfa);
        show_merged(scratch, trace, &dfa->states, &result->states);
        show_dropped(scratch, trace, dfa, &result->states);
        show_remaining(scratch, trace, result);
    }
    arena_free(scratch);
    return result;
}
