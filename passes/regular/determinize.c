/* The subset construction, for an automaton of any form. Only reachable subsets are made, and
 * never the empty one. Each costs the edges of its members, on classes of symbols. */
#include "lang/ir/derived_names.h"
#include "passes/regular/passes.h"
#include "runtime/regular/subsets.h"
#include "runtime/regular/working.h"

static Indices subset_members(Arena *arena, const Naming *naming, uint32_t state)
{
    Indices members = {0};
    subsets_add_members(arena, naming->data, state, &members);
    return members;
}

static void describe_subset(Text *text, const Naming *naming, uint32_t state)
{
    const Indices members = subset_members(text->arena, naming, state);
    states_add_set_name(text, naming->source, members.items, members.count);
}

static void show_subsets(Trace *trace, const Automaton *nfa, const Automaton *dfa)
{
    const bool closes = automaton_has_epsilon(nfa);
    if (closes)
        working_closures(trace, nfa);
    trace_note(trace,
               "The first subset is %s, %sthe start. On a symbol, a subset goes to %sall that its "
               "members reach. It accepts if a member does.",
               working_name(trace->arena, &dfa->states, 0), closes ? "the ε-closure of " : "",
               closes ? "the ε-closure of " : "");
    working_transitions(trace, "The subsets, in order of discovery", "subset", dfa);
}

const Automaton *automaton_determinize(Arena *arena, const Automaton *automaton, Trace *trace)
{
    Subsets *subsets = subsets_new(arena, automaton, SUBSETS_WHOLE);
    Automaton *dfa = NEW(arena, Automaton);
    dfa->alphabet = automaton->alphabet;
    PUSH(arena, dfa->states.starts, subsets_add(subsets, automaton->states.starts));
    subsets_add_all(arena, subsets, dfa);
    states_derive_names(arena, &dfa->states,
                        (Naming){.source = &automaton->states,
                                 .origins = subset_members,
                                 .describe = describe_subset,
                                 .data = subsets});
    automaton_finish(arena, dfa);
    if (trace)
        show_subsets(trace, automaton, dfa);
    return dfa;
}
