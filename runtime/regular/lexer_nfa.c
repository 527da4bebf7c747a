#include "runtime/regular/lexer_nfa.h"

#include "runtime/regular/fragments.h"

static void join_rules(Arena *arena, const Lexer *lexer, LexerNfa *nfa)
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
    nfa->resolved = assertions_resolve(arena, automaton_finish(scratch, asserting), true);
    nfa->rule_of = rule_of.items;
    arena_free(scratch);
}

LexerNfa *lexer_nfa_new(Arena *arena, const Lexer *lexer)
{
    LexerNfa *nfa = NEW(arena, LexerNfa);
    join_rules(arena, lexer, nfa);
    const SymbolSet apart[] = {neighbour_symbols(NEIGHBOUR_NEWLINE),
                               neighbour_symbols(NEIGHBOUR_WORD)};
    nfa->subsets = subsets_on_classes(
        arena, class_automaton_of(arena, nfa->resolved.automaton, apart, COUNT_OF(apart)),
        SUBSETS_ESSENTIAL);
    for (Neighbour before = 0; before <= NEIGHBOUR_OTHER; before++)
        nfa->starts[before] = subsets_add(nfa->subsets, nfa->resolved.starts[before]);
    return nfa;
}

uint32_t lexer_nfa_rule(const LexerNfa *nfa, uint32_t state)
{
    return states_accepts(&nfa->resolved.automaton->states, state)
               ? nfa->rule_of[nfa->resolved.situations[state].origin]
               : NONE;
}

Winners lexer_nfa_winners_among(const LexerNfa *nfa, Indices states)
{
    Winners winners = {{NONE, NONE, NONE, NONE}};
    for (uint32_t i = 0; i < states.count; i++) {
        const uint32_t rule = lexer_nfa_rule(nfa, states.items[i]);
        for (Neighbour after = 0; after <= NEIGHBOUR_OTHER && rule != NONE; after++)
            if (situation_allows(&nfa->resolved.situations[states.items[i]], after))
                winners.before[after] = MIN(winners.before[after], rule);
    }
    return winners;
}

Winners lexer_nfa_winners(LexerNfa *nfa, uint32_t subset)
{
    if (subset == NONE)
        return lexer_nfa_winners_among(nfa, (Indices){0});
    while (nfa->winners.count <= subset) {
        nfa->members.count = 0;
        subsets_add_members(nfa->subsets->arena, nfa->subsets, nfa->winners.count, &nfa->members);
        PUSH(nfa->subsets->arena, nfa->winners, lexer_nfa_winners_among(nfa, nfa->members));
    }
    return nfa->winners.items[subset];
}
