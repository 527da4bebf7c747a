/* Swaps the accepting states of a complete DFA with the others. */
#include "lang/ir/label.h"
#include "passes/regular/passes.h"
#include "runtime/regular/working.h"

const Automaton *automaton_complement(Arena *arena, const Automaton *complete_dfa, Trace *trace)
{
    Automaton *result = automaton_alias(arena, complete_dfa);
    const States *states = &result->states;
    for (uint32_t state = 0; state < states->count; state++)
        states->accepting.items[state] = !states_accepts(states, state);
    if (trace) {
        trace_note(trace,
                   "Over the alphabet (%s) each word ends in exactly one state, so it is enough to "
                   "swap which states accept.",
                   working_clip(trace->arena, label_set(trace->arena, result->alphabet)));
        trace_note(trace, "Accepting before: %s. Accepting now: %s.",
                   working_set_where(trace->arena, states, states->accepting.items, false),
                   working_set_where(trace->arena, states, states->accepting.items, true));
    }
    return result;
}
