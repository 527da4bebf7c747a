/* Parses the words in order until one has a second derivation. Symbols that no terminal tells apart
 * have the same derivations, so only the least of each class is tried. */
#include "passes/grammar/ambiguity.h"

#include <string.h>

#include "passes/grammar/slices.h"
#include "runtime/grammar/earley.h"
#include "runtime/grammar/lookahead.h"

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    uint32_t max_length;
    uint64_t most_steps;
    Ambiguity result;
} Hunt;

static const Grammar *with_least_symbols(Arena *arena, const Grammar *grammar)
{
    const TerminalClasses terminals = grammar_terminal_classes(arena, grammar);
    Grammar *narrow = grammar_new_like(arena, grammar);
    narrow->lexer = NULL;
    GrammarSymbol *least = NEW_ARRAY(arena, GrammarSymbol, interner_count(grammar->terminals));
    for (uint32_t terminal = 0; terminal < interner_count(grammar->terminals); terminal++) {
        SymbolRanges symbols = {0};
        for (uint32_t i = 0; i < terminals.of[terminal].count; i++) {
            const Symbol first =
                symbol_classes_least(&terminals.classes, terminals.of[terminal].items[i]);
            PUSH(arena, symbols, (SymbolRange){first, first});
        }
        least[terminal] =
            grammar_terminal(narrow, symbol_set_from(arena, symbols.items, symbols.count));
    }
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++) {
        grammar_add_general_rule(arena, narrow, grammar->rules.items[rule]);
        const Phrase right = grammar_right(narrow, rule);
        for (uint32_t i = 0; i < right.count; i++)
            if (grammar_is_terminal(right.items[i]))
                right.items[i] = least[right.items[i] & ~TERMINAL_BIT];
    }
    return narrow;
}

/* Gives the steps that it took. */
static uint64_t try_word(Hunt *hunt, Earley *earley, Word word)
{
    Arena *scratch = arena_new(hunt->arena->context);
    const Chart *chart = earley_ambiguity_chart(scratch, earley, word);
    const Parse parse = chart_result(chart);
    Ambiguity *result = &hunt->result;
    if (parse.verdict == VERDICT_ACCEPT && chart_other_derivation(scratch, chart).rules.count > 0) {
        result->found = true;
        result->word = word_copy(hunt->arena, word);
        result->derivations[0] = chart_derivation(hunt->arena, chart);
        result->derivations[1] = chart_other_derivation(hunt->arena, chart);
    }
    arena_free(scratch);
    return parse.steps;
}

static void try_words(void *data)
{
    Hunt *hunt = data;
    Ambiguity *result = &hunt->result;
    Arena *scratch = arena_new(hunt->arena->context);
    Earley *earley = earley_new(scratch, hunt->grammar);
    WordCursor cursor = {.slices = slices_of(scratch, with_least_symbols(scratch, hunt->grammar))};
    for (uint64_t steps = 0; !result->found && !result->limit;) {
        if (!cursor_next_word(&cursor, hunt->max_length)) {
            result->clear_below = hunt->max_length + 1;
            result->exhausted = !lengths_go_on(&cursor.slices->lengths, NONE);
            break;
        }
        result->clear_below = cursor.word.count;
        steps += try_word(hunt, earley, cursor.word);
        if (!result->found && steps >= hunt->most_steps)
            result->limit = "--max-steps";
    }
    arena_free(scratch);
}

Ambiguity grammar_find_ambiguity(Arena *arena, const Grammar *grammar, uint32_t max_length,
                                 uint64_t most_steps)
{
    Context *context = arena->context;
    Hunt hunt = {arena, grammar, max_length, MIN(most_steps, context->limits.steps), {0}};
    if (!context_within_states(context, context->limits.states, try_words, &hunt))
        hunt.result.limit = "--max-states";
    return hunt.result;
}

Names ambiguity_labels(Arena *arena, const Grammar *grammar, const Ambiguity *ambiguity)
{
    Grammar plain = *grammar;
    Names labels = {0};
    for (int attempt = 0; attempt < 2; attempt++) {
        labels.count = 0;
        for (size_t i = 0; i < COUNT_OF(ambiguity->derivations); i++)
            PUSH(arena, labels,
                 derivation_label(arena, &plain, ambiguity->derivations[i], ambiguity->word));
        if (strcmp(labels.items[0], labels.items[1]) != 0)
            break;
        plain.auxiliary.items = NEW_ARRAY(arena, bool, grammar_variable_count(grammar));
    }
    return labels;
}
