/* The minimal DFA for callers who want no names and no working. It stays on classes of symbols
 * from start to end, and its subsets leave out the states that only pass ε-edges on. */
#include "passes/regular/passes.h"
#include "runtime/regular/subsets.h"

/* It has no trap, as the automaton has no useless states. */
static const Automaton *dfa_on_classes(Arena *arena, ClassAutomaton nfa)
{
    if (automaton_is_deterministic(nfa.automaton))
        return nfa.automaton;
    Arena *scratch = arena_new(arena->context);
    Subsets *subsets = subsets_on_classes(scratch, nfa, SUBSETS_ESSENTIAL);
    Automaton *dfa = NEW(arena, Automaton);
    dfa->alphabet = nfa.automaton->alphabet;
    PUSH(arena, dfa->states.starts, subsets_add(subsets, nfa.automaton->states.starts));
    for (uint32_t subset = 0; subset < subsets_count(subsets); subset++) {
        states_add(arena, &dfa->states, subsets_accepts(subsets, subset));
        const Edges edges = subsets_class_edges(subsets, subset);
        for (uint32_t i = 0; i < edges.count; i++)
            PUSH(arena, dfa->edges, edges.items[i]);
    }
    arena_free(scratch);
    return automaton_finish(arena, dfa);
}

const Automaton *automaton_minimal_dfa(Arena *arena, const Automaton *automaton)
{
    Arena *scratch = arena_new(arena->context);
    const ClassAutomaton nfa =
        class_automaton_of(scratch, automaton_trim(scratch, automaton, NULL), NULL, 0);
    const Automaton *minimal = automaton_minimize(scratch, dfa_on_classes(scratch, nfa), NULL);

    Automaton *result = NEW(arena, Automaton);
    result->alphabet = automaton->alphabet;
    result->states = states_copy(arena, &minimal->states);
    result->states.names = NULL;
    for (uint32_t state = 0; state < minimal->states.count; state++)
        class_edges_spell_out(arena, &nfa.classes, automaton_edges_from(minimal, state),
                              &result->edges);
    arena_free(scratch);
    return automaton_finish(arena, result);
}
