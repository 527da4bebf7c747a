/* Chomsky normal form: every rule is A → BC or A → a, and the start, which is on no right side,
 * may also have S → ε. The steps are the textbook's, in its order. Quadratic at worst. */
#include "passes/grammar/steps.h"

/* In every rule of two symbols or more, from place `from` on. */
static const Grammar *hide_terminals(Arena *arena, const Grammar *grammar, uint32_t from,
                                     Trace *trace)
{
    Draft draft = draft_like(arena->context, grammar);
    uint32_t *stand_in = indices_filled(draft.scratch, interner_count(grammar->terminals), NONE);
    Phrase hidden = {0};
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++) {
        const Phrase right = grammar_right(grammar, rule);
        hidden.count = 0;
        for (uint32_t i = 0; i < right.count; i++) {
            GrammarSymbol symbol = right.items[i];
            if (grammar_is_terminal(symbol) && right.count > 1 && i >= from) {
                uint32_t *variable = &stand_in[symbol & ~TERMINAL_BIT];
                if (*variable == NONE) {
                    *variable = draft_for_terminal(&draft, symbol);
                    draft_add(&draft, *variable, PHRASE_OF(symbol));
                }
                symbol = *variable;
            }
            PUSH(draft.scratch, hidden, symbol);
        }
        draft_add(&draft, grammar_left(grammar, rule), hidden);
    }
    return draft_finish_traced(arena, &draft, grammar, trace);
}

static const Grammar *hide_all_terminals(Arena *arena, const Grammar *grammar, Trace *trace)
{
    return hide_terminals(arena, grammar, 0, trace);
}

const Grammar *grammar_hide_later_terminals(Arena *arena, const Grammar *grammar, Trace *trace)
{
    return hide_terminals(arena, grammar, 1, trace);
}

/* Rules that end alike share the variables for their ends. */
const Grammar *grammar_split_rules(Arena *arena, const Grammar *grammar, Trace *trace)
{
    Draft draft = draft_like(arena->context, grammar);
    Interner *pairs = interner_new(draft.scratch);
    const uint32_t first_new = grammar_variable_count(grammar);
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++) {
        const Phrase right = grammar_right(grammar, rule);
        if (right.count <= 2) {
            draft_add(&draft, grammar_left(grammar, rule), right);
            continue;
        }
        GrammarSymbol pair[] = {right.items[right.count - 2], LAST(right)};
        for (uint32_t i = right.count - 2; i-- > 0;) {
            const GrammarSymbol end = first_new + interner_add(pairs, pair, sizeof pair);
            if (end == grammar_variable_count(draft.grammar))
                draft_add(&draft, draft_numbered(&draft), (Phrase){pair, 2, 2});
            pair[0] = right.items[i];
            pair[1] = end;
        }
        draft_add(&draft, grammar_left(grammar, rule), (Phrase){pair, 2, 2});
    }
    return draft_finish_traced(arena, &draft, grammar, trace);
}

const Grammar *grammar_cnf(Arena *arena, const Grammar *grammar, Trace *trace)
{
    Steps steps = steps_begin(arena->context, grammar, trace);
    steps_make_proper(&steps);
    steps_take(&steps, "Give terminals variables of their own", hide_all_terminals);
    steps_take(&steps, "Split long rules", grammar_split_rules);
    return steps_end(arena, &steps);
}
