#include "runtime/regular/lexer_nfa.h"

#include "runtime/regular/fragments.h"

LexerNfa lexer_nfa_of(Arena *arena, const Lexer *lexer)
{
    Arena *scratch = arena_new(arena->context);
    Automaton *asserting = NEW(scratch, Automaton);
    asserting->alphabet = symbol_set_all(arena->context);
    FragmentBuilder builder = {.arena = scratch, .automaton = asserting};
    Indices rule_of = {0};
    for (uint32_t rule = 0; rule < lexer->rules.count; rule++) {
        const uint32_t start = states_add(scratch, &asserting->states, false);
        const uint32_t end = fragment_add(&builder, lexer->rules.items[rule].regex->root, start);
        PUSH(scratch, asserting->states.starts, start);
        asserting->states.accepting.items[end] = true;
        while (rule_of.count < asserting->states.count)
            PUSH(arena, rule_of, rule);
    }
    const LexerNfa nfa = {assertions_resolve(arena, automaton_finish(scratch, asserting), true),
                          rule_of.items};
    arena_free(scratch);
    return nfa;
}

Winners lexer_nfa_winners(const LexerNfa *nfa, Indices live_states)
{
    Winners winners = {{NONE, NONE, NONE, NONE}};
    for (uint32_t i = 0; i < live_states.count; i++) {
        if (!states_accepts(&nfa->resolved.automaton->states, live_states.items[i]))
            continue;
        const Situation *situation = &nfa->resolved.situations[live_states.items[i]];
        for (Neighbour after = 0; after <= NEIGHBOUR_OTHER; after++)
            if (situation_allows(situation, after))
                winners.before[after] = MIN(winners.before[after], nfa->rule_of[situation->origin]);
    }
    return winners;
}
