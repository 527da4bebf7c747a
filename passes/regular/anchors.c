#include "passes/regular/anchors.h"

#include "passes/regular/passes.h"
#include "runtime/regular/assertions.h"

const Automaton *anchors_compile_away(Arena *arena, const Automaton *asserting, Trace *trace)
{
    const Resolved resolved = assertions_resolve(arena, asserting, false);
    States *states = &resolved.automaton->states;
    for (uint32_t state = 0; state < states->count; state++)
        states->accepting.items[state] &=
            situation_allows(&resolved.situations[state], NEIGHBOUR_NONE);
    const Automaton *ordinary = resolved.automaton;
    if (!automaton_has_epsilon(asserting))
        ordinary = automaton_remove_epsilon(arena, ordinary, NULL);
    const Automaton *result = automaton_trim_numbered(arena, ordinary);
    trace_note(trace,
               "Anchors and boundaries read nothing: they test the symbols on both sides. So each "
               "state is split by the kind of symbol that came last and the kinds that may come "
               "next, and those that cannot be used are dropped. That turns these %u states into "
               "%u, numbered afresh.",
               asserting->states.count, result->states.count);
    return result;
}
