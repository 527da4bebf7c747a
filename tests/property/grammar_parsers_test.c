/* Every parser and every question on random grammars, against brute force. */
#include <string.h>

#include "passes/compare.h"
#include "passes/grammar/ambiguity.h"
#include "passes/grammar/passes.h"
#include "passes/grammar/questions.h"
#include "runtime/grammar/cyk.h"
#include "runtime/grammar/earley.h"
#include "runtime/grammar/lalr.h"
#include "runtime/grammar/ll1.h"
#include "runtime/grammar/search.h"
#include "tests/support/fixture.h"
#include "tests/support/grammar_oracle.h"
#include "tests/support/regular_oracle.h"

enum { SEARCH_LENGTH = 3, SEARCH_STEPS = 150, TEXT_LENGTH = 5 };

/* Replays the rules on a sentential form. */
static bool derives(Arena *arena, const Grammar *grammar, Derivation derivation, Word word)
{
    Phrase form = {0};
    PUSH(arena, form, grammar->start);
    for (uint32_t step = 0; step < derivation.rules.count; step++) {
        uint32_t at = NONE;
        for (uint32_t i = 0; i < form.count; i++)
            if (!grammar_is_terminal(form.items[i]) && (at == NONE || derivation.rightmost))
                at = i;
        if (at == NONE || form.items[at] != grammar_left(grammar, derivation.rules.items[step]))
            return false;
        Phrase next = {0};
        phrase_append(arena, &next, phrase_before(form, at));
        phrase_append(arena, &next, grammar_right(grammar, derivation.rules.items[step]));
        phrase_append(arena, &next, phrase_after(form, at + 1));
        form = next;
    }
    for (uint32_t i = 0; i < form.count; i++)
        if (!terminal_reads(grammar, form.items[i], word, i))
            return false;
    return form.count == word.count;
}

static bool is_right(Arena *arena, const Grammar *grammar, Parse parse, Word word, ShortWords words)
{
    if (!oracle_has_word(words.once, word))
        return parse.verdict == VERDICT_REJECT;
    return parse.verdict == VERDICT_ACCEPT && derives(arena, grammar, parse.derivation, word);
}

static const Grammar *random_useful_grammar(Arena *arena, Random *random)
{
    return grammar_remove_useless(arena, oracle_random_grammar(arena, random), NULL);
}

static bool differ(Derivation one, Derivation other)
{
    return one.rules.count != other.rules.count ||
           memcmp(one.rules.items, other.rules.items, one.rules.count * sizeof(uint32_t)) != 0;
}

static void try_general_parsers(Arena *arena, Random *random)
{
    const Grammar *grammar = random_useful_grammar(arena, random);
    const Grammar *cnf = grammar_cnf(arena, grammar, NULL);
    const ShortWords words = oracle_short_words(arena, grammar);
    Earley *earley = earley_new(arena, grammar);
    Word word = {0};
    do {
        const Chart *chart = earley_ambiguity_chart(arena, earley, word);
        Parse parse = chart_result(chart);
        if (parse.verdict == VERDICT_ACCEPT) {
            parse.derivation = chart_derivation(arena, chart);
            const Derivation other = chart_other_derivation(arena, chart);
            assert_of_grammar(arena, grammar,
                              (other.rules.count > 0) == oracle_has_word(words.twice, word));
            assert_of_grammar(arena, grammar,
                              other.rules.count == 0 || (derives(arena, grammar, other, word) &&
                                                         differ(other, parse.derivation)));
        }
        assert_of_grammar(arena, grammar, is_right(arena, grammar, parse, word, words));
        if (random_below(random, 4) == 0)
            assert_of_grammar(arena, cnf,
                              is_right(arena, cnf, cyk_parse(arena, cnf, word, NULL), word, words));
    } while (next_word(arena, &word, 2, ORACLE_LENGTH));
}

static void try_deterministic_parsers(Arena *arena, Random *random)
{
    const Grammar *grammar = random_useful_grammar(arena, random);
    const Ll1 *ll1 = ll1_of(arena, lookahead_of(arena, grammar));
    const Lalr *lalr = lalr_of(arena, ll1->lookahead);
    if (ll1->conflicts.count > 0 && lalr->conflicts.count > 0)
        return;
    const ShortWords words = oracle_short_words(arena, grammar);
    Word word = {0};
    do {
        assert_of_grammar(arena, grammar, !oracle_has_word(words.twice, word));
        if (ll1->conflicts.count == 0)
            assert_of_grammar(
                arena, grammar,
                is_right(arena, grammar, ll1_parse(arena, ll1, word, NULL), word, words));
        if (lalr->conflicts.count == 0)
            assert_of_grammar(
                arena, grammar,
                is_right(arena, grammar, lalr_parse(arena, lalr, word, NULL), word, words));
    } while (next_word(arena, &word, 2, ORACLE_LENGTH));
}

/* Top down it may stay open, but not in Greibach form, where every step reads a symbol. */
static void try_searches(Arena *arena, Random *random)
{
    const SearchOrder order = {random_below(random, 2), random_below(random, 2)};
    const bool may_stay_open = !order.bottom_up && random_below(random, 2);
    const Grammar *grammar = random_useful_grammar(arena, random);
    const ShortWords words = oracle_short_words(arena, grammar);
    if (!may_stay_open)
        grammar = (order.bottom_up ? grammar_remove_epsilon : grammar_gnf)(arena, grammar, NULL);
    const uint64_t limit = arena->context->limits.steps;
    arena->context->limits.steps = may_stay_open ? SEARCH_STEPS : limit;
    Word word = {0};
    do {
        const Parse parse = search_parse(arena, grammar, order, word, NULL);
        assert_of_grammar(arena, grammar,
                          (may_stay_open && parse.verdict == VERDICT_UNKNOWN) ||
                              is_right(arena, grammar, parse, word, words));
    } while (next_word(arena, &word, 2, grammar->rules.count < 100 ? SEARCH_LENGTH : 1));
    arena->context->limits.steps = limit;
}

/* The leaves of the tree, from left to right. */
static void add_leaves(Text *text, const Diagram *tree, uint32_t node)
{
    text_add(text, tree->nodes.items[node].terminal ? tree->nodes.items[node].label : "");
    for (uint32_t e = 0; e < tree->edges.count; e++)
        if (tree->edges.items[e].from == node)
            add_leaves(text, tree, tree->edges.items[e].to);
}

static void try_traces(Arena *arena, Random *random)
{
    static const char *const parsers[] = {NULL, "cyk", "bottom-up-depth"};
    const Language language = LANGUAGE_GRAMMAR(oracle_random_grammar(arena, random));
    const ShortWords words = oracle_short_words(arena, language.grammar);
    const RunOptions options = {parsers[random_below(random, COUNT_OF(parsers))], true};
    const Runner runner = grammar_runner(arena, language, &options);
    Word word = {0};
    do {
        const Run run = runner_run(arena, runner, word, trace_new(arena));
        assert_of_grammar(arena, language.grammar,
                          (run.verdict == VERDICT_ACCEPT) == oracle_has_word(words.once, word));
        assert_non_null(run.reason);
        if (run.verdict == VERDICT_ACCEPT) {
            Text leaves = text_new(arena);
            add_leaves(&leaves, run.tree, 0);
            assert_int_equal(word_compare(read_word(arena, text_string(&leaves)), word), 0);
        }
    } while (next_word(arena, &word, 2, 2));
    grammar_explain(arena, language.grammar, trace_new(arena));
}

static void try_questions(Arena *arena, Random *random)
{
    const Grammar *grammar = oracle_random_grammar(arena, random);
    const Language language = LANGUAGE_GRAMMAR(grammar);
    const ShortWords words = oracle_short_words(arena, grammar);
    const WordList list = grammar_words(arena, language, (WordQuery){ORACLE_LENGTH, NONE});
    const Ambiguity ambiguity = grammar_find_ambiguity(
        arena, grammar_remove_useless(arena, grammar, NULL), ORACLE_LENGTH, UINT64_MAX);
    uint32_t count = 0;
    bool ambiguous = false;
    Word word = {0};
    do {
        if (oracle_has_word(words.once, word))
            assert_of_grammar(arena, grammar,
                              count < list.words.count &&
                                  word_compare(list.words.items[count++], word) == 0);
        if (!ambiguous && oracle_has_word(words.twice, word))
            assert_of_grammar(arena, grammar,
                              ambiguity.found && word_compare(ambiguity.word, word) == 0);
        ambiguous |= oracle_has_word(words.twice, word);
    } while (next_word(arena, &word, 2, ORACLE_LENGTH));
    assert_of_grammar(arena, grammar, count == list.words.count && ambiguous == ambiguity.found);
    assert_of_grammar(arena, grammar,
                      strcmp(grammar_count(arena, language, ORACLE_LENGTH),
                             format_string(arena, "%u", count)) == 0);

    const WordList first = grammar_words(arena, language, (WordQuery){ORACLE_LENGTH, 1});
    assert_of_grammar(arena, grammar, first.words.count == MIN(count, 1));
    assert_of_grammar(arena, grammar,
                      count == 0 || word_compare(first.words.items[0], list.words.items[0]) == 0);
    const WordList drawn =
        grammar_sample(arena, language, (SampleQuery){ORACLE_LENGTH, 5, random_next(random)});
    assert_of_grammar(arena, grammar, drawn.words.count == (count > 0 ? 5 : 0));
    for (uint32_t i = 0; i < drawn.words.count; i++)
        assert_of_grammar(arena, grammar, oracle_has_word(words.once, drawn.words.items[i]));
}

/* Half the time the second grammar holds the first, so that they differ late or not at all. */
static void try_comparing(Arena *arena, Random *random)
{
    const Grammar *first = oracle_random_grammar(arena, random);
    const Grammar *second = oracle_random_grammar(arena, random);
    if (random_below(random, 2))
        second = grammar_union(arena, first, second, NULL);
    const ShortWords words[] = {oracle_short_words(arena, first),
                                oracle_short_words(arena, second)};
    const bool inclusion = random_below(random, 3) == 0;
    Pipeline pipeline = {.arena = arena};
    pipeline_begin(&pipeline, "first", LANGUAGE_GRAMMAR(first));
    pipeline_begin(&pipeline, "second", LANGUAGE_GRAMMAR(second));
    const Difference found = pipeline_compare(&pipeline, 0, 1, inclusion, ORACLE_LENGTH).difference;
    Word word = {0};
    do {
        const bool in_first = oracle_has_word(words[0].once, word);
        if (in_first != oracle_has_word(words[1].once, word) && (in_first || !inclusion)) {
            assert_of_grammar(arena, first,
                              found.found && found.in_first == in_first &&
                                  word_compare(found.word, word) == 0);
            return;
        }
    } while (next_word(arena, &word, 2, ORACLE_LENGTH));
    assert_of_grammar(arena, first, !found.found || found.word.count > ORACLE_LENGTH);
}

/* The terminals a and b become tokens of a random lexer, which may skip a third rule's matches. */
static void try_spelling_out(Arena *arena, Random *random)
{
    Lexer *lexer = NEW(arena, Lexer);
    const char *const names[] = {"a", "b", random_below(random, 2) ? NULL : "a"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        PUSH(arena, lexer->rules,
             (LexerRule){.name = names[i],
                         .token = names[i] ? (Symbol)names[i][0] : 0,
                         .regex = oracle_random_regex(arena, random, "ab", false)});
    Grammar *grammar = COPY_ARRAY(arena, Grammar, oracle_random_grammar(arena, random), 1);
    grammar->lexer = lexer;
    const ShortWords texts = oracle_short_words(arena, grammar_spell_out(arena, grammar, NULL));
    const Runner runner = grammar_runner(arena, LANGUAGE_GRAMMAR(grammar), &(RunOptions){0});
    Word text = {0};
    do
        assert_of_grammar(arena, grammar,
                          (runner_run(arena, runner, text, NULL).verdict == VERDICT_ACCEPT) ==
                              oracle_has_word(texts.once, text));
    while (next_word(arena, &text, 2, TEXT_LENGTH));
}

TEST(earley_and_cyk_find_every_derivation)
{
    fixture_run_trials(arena, 120, try_general_parsers);
}

TEST(tables_without_conflicts_parse_rightly)
{
    fixture_run_trials(arena, 400, try_deterministic_parsers);
}

TEST(searches_are_right_or_stay_open)
{
    fixture_run_trials(arena, 100, try_searches);
}

TEST(traced_runs_give_trees_of_the_word)
{
    fixture_run_trials(arena, 20, try_traces);
}

TEST(words_counts_and_ambiguity_match_brute_force)
{
    fixture_run_trials(arena, 150, try_questions);
}

TEST(a_difference_is_the_first_that_brute_force_finds)
{
    fixture_run_trials(arena, 80, try_comparing);
}

TEST(a_spelled_out_grammar_has_the_texts_that_the_lexer_splits)
{
    fixture_run_trials(arena, 60, try_spelling_out);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(earley_and_cyk_find_every_derivation),
        cmocka_unit_test(tables_without_conflicts_parse_rightly),
        cmocka_unit_test(searches_are_right_or_stay_open),
        cmocka_unit_test(traced_runs_give_trees_of_the_word),
        cmocka_unit_test(words_counts_and_ambiguity_match_brute_force),
        cmocka_unit_test(a_difference_is_the_first_that_brute_force_finds),
        cmocka_unit_test(a_spelled_out_grammar_has_the_texts_that_the_lexer_splits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
