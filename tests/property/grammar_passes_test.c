/* Every pass on random grammars: the language against brute force, and the shape of the result. */
#include <string.h>

#include "passes/grammar/questions.h"
#include "passes/grammar/steps.h"
#include "tests/support/fixture.h"
#include "tests/support/grammar_oracle.h"
#include "tests/support/regular_oracle.h"

static bool has_words(Arena *arena, const Grammar *grammar, ShortWords wanted)
{
    assert_null(grammar_verify(grammar));
    return memcmp(oracle_short_words(arena, grammar).once, wanted.once, sizeof wanted.once) == 0;
}

static uint32_t count_variables(Phrase phrase)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < phrase.count; i++)
        count += !grammar_is_terminal(phrase.items[i]);
    return count;
}

static bool start_is_unused(const Grammar *grammar)
{
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++)
        for (uint32_t i = 0; i < grammar_right(grammar, rule).count; i++)
            if (grammar_right(grammar, rule).items[i] == grammar->start)
                return false;
    return true;
}

static bool epsilon_is_at_start(const Grammar *grammar)
{
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++)
        if (grammar_right(grammar, rule).count == 0 &&
            (grammar_left(grammar, rule) != grammar->start || !start_is_unused(grammar)))
            return false;
    return true;
}

static bool has_no_unit(const Grammar *grammar)
{
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++)
        if (grammar_right(grammar, rule).count == 1 &&
            count_variables(grammar_right(grammar, rule)) == 1)
            return false;
    return true;
}

static bool is_chomsky(const Grammar *grammar)
{
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++) {
        const Phrase right = grammar_right(grammar, rule);
        if (right.count > 2 || count_variables(right) != right.count / 2 * 2)
            return false;
    }
    return start_is_unused(grammar) && epsilon_is_at_start(grammar) && grammar_is_cnf(grammar);
}

static bool is_greibach(const Grammar *grammar)
{
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++) {
        const Phrase right = grammar_right(grammar, rule);
        if (right.count > 0 &&
            (!grammar_is_terminal(right.items[0]) || count_variables(right) + 1 != right.count))
            return false;
    }
    return start_is_unused(grammar) && epsilon_is_at_start(grammar) && grammar_is_gnf(grammar);
}

static bool is_factored(const Grammar *grammar)
{
    for (uint32_t one = 0; one < grammar->rules.count; one++)
        for (uint32_t other = 0; other < one; other++)
            if (grammar_left(grammar, one) == grammar_left(grammar, other) &&
                grammar_right(grammar, one).count > 0 && grammar_right(grammar, other).count > 0 &&
                grammar_right(grammar, one).items[0] == grammar_right(grammar, other).items[0])
                return false;
    return true;
}

/* A variable is safe once all that can start it are. Left recursion keeps some unsafe for ever. */
static bool has_no_left_recursion(Arena *arena, const Grammar *grammar)
{
    const uint32_t count = grammar_variable_count(grammar);
    bool *nullable = NEW_ARRAY(arena, bool, count), *unsafe = NEW_ARRAY(arena, bool, count);
    memset(unsafe, true, count);
    for (uint32_t round = 0; round < 2 * count; round++) {
        bool *next = NEW_ARRAY(arena, bool, count);
        for (uint32_t rule = 0; rule < grammar->rules.count; rule++) {
            const Phrase right = grammar_right(grammar, rule);
            bool all_nullable = true;
            for (uint32_t i = 0; i < right.count && all_nullable; i++) {
                const bool is_variable = !grammar_is_terminal(right.items[i]);
                next[grammar_left(grammar, rule)] |= is_variable && unsafe[right.items[i]];
                all_nullable = is_variable && nullable[right.items[i]];
            }
            nullable[grammar_left(grammar, rule)] |= all_nullable;
        }
        unsafe = round < count ? unsafe : next;
    }
    return !memchr(unsafe, true, count);
}

static bool is_reduced(Arena *arena, const Grammar *grammar)
{
    const uint32_t count = grammar_variable_count(grammar);
    bool *ends = NEW_ARRAY(arena, bool, count), *reached = NEW_ARRAY(arena, bool, count);
    reached[grammar->start] = true;
    for (uint32_t step = 0; step < count * grammar->rules.count; step++) {
        const uint32_t rule = step % grammar->rules.count, left = grammar_left(grammar, rule);
        const Phrase right = grammar_right(grammar, rule);
        bool all_end = true;
        for (uint32_t i = 0; i < right.count; i++) {
            if (!grammar_is_terminal(right.items[i])) {
                all_end &= ends[right.items[i]];
                reached[right.items[i]] |= reached[left];
            }
        }
        ends[left] |= all_end;
    }
    return !memchr(reached, false, count) &&
           (grammar->rules.count == 0 || !memchr(ends, false, count));
}

static void try_rewritings(Arena *arena, Random *random)
{
    const Grammar *grammar = oracle_random_grammar(arena, random), *result;
    const ShortWords words = oracle_short_words(arena, grammar);
    Trace *trace = perhaps_trace(arena, random);
#define CHECK(pass, shape)                                              \
    result = pass(arena, grammar, trace);                               \
    assert_of_grammar(arena, grammar, has_words(arena, result, words)); \
    assert_of_grammar(arena, grammar, shape)
    CHECK(grammar_new_start, start_is_unused(result));
    CHECK(grammar_remove_epsilon, epsilon_is_at_start(result));
    CHECK(grammar_remove_units, has_no_unit(result));
    CHECK(grammar_remove_long_chains, has_no_unit(result));
    CHECK(grammar_cut_chains, has_no_unit(result));
    CHECK(grammar_remove_useless, is_reduced(arena, result));
    CHECK(grammar_cnf, is_chomsky(result));
    CHECK(grammar_remove_left_recursion, has_no_left_recursion(arena, result));
    CHECK(grammar_left_factor, is_factored(result));
    CHECK(grammar_flatten, true);
    CHECK(grammar_gnf, is_greibach(result));

    /* Small grammars seldom reach the methods for large ones by themselves. */
    Steps steps = steps_begin(arena->context, grammar, NULL);
    steps_make_proper(&steps);
    grammar = steps_end(arena, &steps);
    CHECK(grammar_left_corner, has_no_left_recursion(arena, result));
    CHECK(grammar_left_corner_throughout, has_no_left_recursion(arena, result));
#undef CHECK
}

static void try_long_chains(Arena *arena, Random *random)
{
    const Grammar *grammar = oracle_chained_grammar(arena, random);
    const Grammar *result = grammar_cut_chains(arena, grammar, perhaps_trace(arena, random));
    assert_of_grammar(arena, grammar, has_words(arena, result, oracle_short_words(arena, grammar)));
    assert_of_grammar(arena, grammar, has_no_unit(result));
}

static void try_operations(Arena *arena, Random *random)
{
    const Grammar *left = oracle_random_grammar(arena, random);
    const Grammar *right = oracle_random_grammar(arena, random);
    const Automaton *automaton = oracle_random_nfa(arena, random, 4, 2);
    const ShortWords ones = oracle_short_words(arena, left),
                     others = oracle_short_words(arena, right);
    Trace *trace = perhaps_trace(arena, random);
    assert_true(
        has_words(arena, grammar_union(arena, left, right, trace), oracle_union(ones, others)));
    assert_true(
        has_words(arena, grammar_concat(arena, left, right, trace), oracle_concat(ones, others)));
    ShortWords repeated = {.once = {1}};
    for (int i = 0; i < ORACLE_LENGTH; i++)
        repeated = oracle_union(repeated, oracle_concat(repeated, ones));
    assert_true(has_words(arena, grammar_star(arena, left, trace), repeated));

    const ShortWords both =
        oracle_short_words(arena, grammar_intersect(arena, left, automaton, trace));
    const ShortWords reversed = oracle_short_words(arena, grammar_reverse(arena, left, trace));
    Word word = {0};
    do {
        Word backwards = {0};
        for (uint32_t i = word.count; i-- > 0;)
            PUSH(arena, backwards, word.items[i]);
        const bool has = oracle_has_word(ones.once, word);
        assert_of_grammar(arena, left, oracle_has_word(reversed.once, backwards) == has);
        assert_of_grammar(arena, left,
                          oracle_has_word(both.once, word) ==
                              (has && oracle_automaton_accepts(automaton, word)));
    } while (next_word(arena, &word, 2, ORACLE_LENGTH));
}

static bool accepts_just(Arena *arena, const Automaton *automaton, ShortWords words)
{
    assert_null(automaton_verify(automaton));
    const Runner runner = language_runner(arena, LANGUAGE_AUTOMATON(automaton), &(RunOptions){0});
    Word word = {0};
    do {
        if ((runner_run(arena, runner, word, NULL).verdict == VERDICT_ACCEPT) !=
            oracle_has_word(words.once, word))
            return false;
    } while (next_word(arena, &word, 2, ORACLE_LENGTH));
    return true;
}

static void try_conversions(Arena *arena, Random *random)
{
    Trace *trace = perhaps_trace(arena, random);
    const Automaton *automaton = oracle_random_nfa(arena, random, 5, 2);
    const Grammar *linear[] = {automaton_to_grammar(arena, automaton, trace),
                               automaton_to_left_grammar(arena, automaton, trace)};
    assert_true(grammar_is_right_linear(linear[0]) && grammar_is_left_linear(linear[1]));
    for (size_t i = 0; i < COUNT_OF(linear); i++) {
        const ShortWords words = oracle_short_words(arena, linear[i]);
        assert_of_grammar(arena, linear[i], accepts_just(arena, automaton, words));
        assert_of_grammar(
            arena, linear[i],
            accepts_just(arena, grammar_to_automaton(arena, linear[i], trace), words));
    }
    const Grammar *grammar;
    do
        grammar = oracle_random_grammar(arena, random);
    while (!grammar_has_automaton(arena, grammar));
    assert_of_grammar(arena, grammar,
                      accepts_just(arena, grammar_to_automaton(arena, grammar, trace),
                                   oracle_short_words(arena, grammar)));
}

TEST(rewritings_keep_the_language_and_give_their_shape)
{
    fixture_run_trials(arena, 250, try_rewritings);
}

TEST(chains_cut_into_blocks_keep_the_language)
{
    fixture_run_trials(arena, 100, try_long_chains);
}

TEST(operations_match_those_on_sets_of_words)
{
    fixture_run_trials(arena, 120, try_operations);
}

TEST(grammars_and_automata_convert_both_ways)
{
    fixture_run_trials(arena, 150, try_conversions);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rewritings_keep_the_language_and_give_their_shape),
        cmocka_unit_test(chains_cut_into_blocks_keep_the_language),
        cmocka_unit_test(operations_match_those_on_sets_of_words),
        cmocka_unit_test(grammars_and_automata_convert_both_ways),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
