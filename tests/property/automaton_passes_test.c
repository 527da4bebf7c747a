/* Every pass and operation on random automata and regexes, against brute force. */
#include <string.h>

#include "lang/base/source_file.h"
#include "lang/front/read.h"
#include "lang/ir/regex_text.h"
#include "passes/regular/partition.h"
#include "passes/regular/passes.h"
#include "passes/regular/questions.h"
#include "tests/support/fixture.h"
#include "tests/support/regular_oracle.h"

enum { SYMBOLS = 3, LONGEST = 4 };

static bool accepts(const Automaton *automaton, Word word)
{
    return oracle_automaton_accepts(automaton, word);
}

static bool runs(Arena *arena, Runner runner, Word word)
{
    return runner_run(arena, runner, word, NULL).verdict == VERDICT_ACCEPT;
}

static Runner runner_of(Arena *arena, const Automaton *automaton)
{
    assert_null(automaton_verify(automaton));
    return regular_runner(arena, LANGUAGE_AUTOMATON(automaton), &(RunOptions){0});
}

static Word part_of(Word word, uint32_t start, uint32_t end)
{
    return (Word){start < end ? word.items + start : NULL, end - start, 0};
}

static void assert_well_named(Arena *arena, const Automaton *result, const Automaton *source)
{
    Interner *names = interner_new(arena);
    for (uint32_t state = 0; state < result->states.count; state++) {
        assert_int_equal(interner_add_name(names, states_name(arena, &result->states, state)),
                         state);
        const Indices origins = result->states.names->origins(arena, result->states.names, state);
        for (uint32_t i = 0; i < origins.count; i++)
            assert_true(origins.items[i] < source->states.count);
    }
}

static void assert_same_shape(const Automaton *left, const Automaton *right)
{
    assert_int_equal(left->states.count, right->states.count);
    assert_int_equal(left->edges.count, right->edges.count);
    assert_memory_equal(left->states.accepting.items, right->states.accepting.items,
                        left->states.count);
    if (left->edges.count > 0)
        assert_memory_equal(left->edges.items, right->edges.items,
                            left->edges.count * sizeof(Edge));
}

static void try_passes(Arena *arena, Random *random)
{
    const Automaton *nfa = oracle_random_nfa(arena, random, 5, SYMBOLS);
    Trace *trace = perhaps_trace(arena, random);
    const Automaton *dfa = automaton_determinize(arena, nfa, trace);
    const Automaton *complete = automaton_complete(arena, dfa, trace);
    const Automaton *without_epsilon = automaton_remove_epsilon(arena, nfa, trace);
    const Automaton *single = automaton_single_accept(arena, nfa, trace);
    const struct {
        const Automaton *result, *source;
    } keepers[] = {{dfa, nfa},
                   {complete, dfa},
                   {without_epsilon, nfa},
                   {single, nfa},
                   {automaton_minimize(arena, dfa, trace), dfa},
                   {automaton_trim(arena, nfa, trace), nfa},
                   {automaton_rename(arena, nfa, trace), nfa}};
    const Automaton *complement = automaton_complement(arena, complete, trace);
    const Automaton *reversed = automaton_reverse(arena, nfa, trace);

    assert_true(automaton_is_deterministic(dfa) && automaton_is_complete(complete));
    assert_false(automaton_has_epsilon(without_epsilon));
    assert_int_equal(without_epsilon->states.count, nfa->states.count);
    uint32_t accepting_count = 0;
    for (uint32_t state = 0; state < single->states.count; state++)
        accepting_count += states_accepts(&single->states, state);
    assert_int_equal(accepting_count, 1);
    for (size_t i = 0; i < COUNT_OF(keepers); i++) {
        assert_null(automaton_verify(keepers[i].result));
        assert_well_named(arena, keepers[i].result, keepers[i].source);
    }
    Word word = {0};
    do {
        const bool expected = accepts(nfa, word);
        for (size_t i = 0; i < COUNT_OF(keepers); i++)
            assert_int_equal(accepts(keepers[i].result, word), expected);
        assert_int_equal(accepts(complement, word), !expected);
        Symbol backwards[LONGEST];
        for (uint32_t i = 0; i < word.count; i++)
            backwards[i] = word.items[word.count - 1 - i];
        assert_int_equal(accepts(reversed, (Word){backwards, word.count, 0}), expected);
    } while (next_word(arena, &word, SYMBOLS, LONGEST));
}

static bool splits_in_two(const Automaton *left, const Automaton *right, Word word)
{
    bool found = false;
    for (uint32_t cut = 0; cut <= word.count && !found; cut++)
        found =
            accepts(left, part_of(word, 0, cut)) && accepts(right, part_of(word, cut, word.count));
    return found;
}

static bool splits_in_many(const Automaton *automaton, Word word)
{
    bool found = word.count == 0;
    for (uint32_t cut = 1; cut <= word.count && !found; cut++)
        found = accepts(automaton, part_of(word, 0, cut)) &&
                splits_in_many(automaton, part_of(word, cut, word.count));
    return found;
}

static void try_operations(Arena *arena, Random *random)
{
    const Automaton *left = oracle_random_nfa(arena, random, 4, SYMBOLS);
    const Automaton *right = (random_below(random, 2) ? oracle_random_nfa : oracle_random_dfa)(
        arena, random, 4, SYMBOLS - random_below(random, 2));
    left = automaton_rename(arena, left, NULL);
    Trace *trace = perhaps_trace(arena, random);
    const Automaton *results[] = {
        automaton_union(arena, left, right, trace), automaton_intersect(arena, left, right, trace),
        automaton_subtract(arena, left, right, trace), automaton_concat(arena, left, right, trace),
        automaton_star(arena, left, trace)};
    Runner runners[COUNT_OF(results)];
    for (size_t i = 0; i < COUNT_OF(results); i++) {
        runners[i] = runner_of(arena, results[i]);
        assert_well_named(arena, results[i], left);
    }
    Word word = {0};
    do {
        const bool a = accepts(left, word), b = accepts(right, word);
        const bool expected[] = {a || b, a && b, a && !b, splits_in_two(left, right, word),
                                 splits_in_many(left, word)};
        for (size_t i = 0; i < COUNT_OF(results); i++)
            assert_int_equal(runs(arena, runners[i], word), expected[i]);
    } while (next_word(arena, &word, SYMBOLS, LONGEST));
}

static const Automaton *canonical(Arena *arena, const Automaton *dfa)
{
    return automaton_rename(arena, automaton_trim(arena, dfa, NULL), NULL);
}

static const Automaton *mirror_dfa(Arena *arena, const Automaton *automaton)
{
    return automaton_determinize(arena, automaton_reverse(arena, automaton, NULL), NULL);
}

/* The same automaton, with a thousand symbols for each of its own. */
static const Automaton *widened(Arena *arena, const Automaton *dfa)
{
    enum { WIDTH = 1000 };
    Automaton *wide = NEW(arena, Automaton);
    wide->states = states_copy(arena, &dfa->states);
    for (uint32_t i = 0; i < dfa->edges.count; i++) {
        const Edge edge = dfa->edges.items[i];
        automaton_add_edge(arena, wide, edge.from, edge.to,
                           (SymbolRange){edge.on.first * WIDTH, (edge.on.last + 1) * WIDTH - 1});
    }
    return automaton_finish(arena, wide);
}

static void try_minimizers(Arena *arena, Random *random)
{
    const Automaton *dfa = oracle_random_dfa(arena, random, 9, 1 + random_below(random, SYMBOLS));
    if (random_below(random, 2))
        dfa = automaton_determinize(arena, oracle_random_nfa(arena, random, 6, 2), NULL);
    if (random_below(random, 2))
        dfa = widened(arena, dfa);
    const Automaton *minimal = automaton_minimize(arena, dfa, perhaps_trace(arena, random));
    const Automaton *filled =
        partition_quotient(arena, dfa, partition_by_table_filling(arena, dfa, NULL));
    const Automaton *expected = canonical(arena, mirror_dfa(arena, mirror_dfa(arena, dfa)));

    assert_same_shape(canonical(arena, minimal), expected);
    assert_same_shape(automaton_rename(arena, automaton_minimal_dfa(arena, dfa), NULL), expected);
    assert_same_shape(canonical(arena, filled), expected);
    if (automaton_is_complete(dfa))
        assert_same_shape(minimal, filled);
    else
        assert_same_shape(automaton_rename(arena, minimal, NULL), expected);
}

/* Copies that nothing reaches take an automaton past the size whose subsets are masks. */
static void try_large_subsets(Arena *arena, Random *random)
{
    const Automaton *nfa = oracle_random_nfa(arena, random, 7, SYMBOLS);
    Automaton *padded = NEW(arena, Automaton);
    for (uint32_t size = random_below(random, 600); padded->states.count <= size;)
        padded->states.starts = automaton_append(arena, padded, nfa);
    assert_same_shape(automaton_determinize(arena, automaton_finish(arena, padded), NULL),
                      automaton_determinize(arena, nfa, NULL));
}

static const Regex *read_back(Arena *arena, const Regex *regex)
{
    Text text = text_new(arena);
    regex_write(&text, regex);
    return regex_read(arena, source_whole(source_from_text(arena, "-e", text.items, text.count)),
                      regex_writes_as_textbook(regex));
}

static void assert_equivalent(Arena *arena, const Automaton *automaton, const Regex *regex)
{
    const Automaton *other = regex_thompson(arena, regex, NULL);
    assert_false(automaton_difference_word(arena, automaton, other, false).found);
}

static void try_constructions(Arena *arena, Random *random)
{
    static const char symbols[] = "a-\n";
    Regex regex = *oracle_random_regex(arena, random, symbols, random_below(random, 2));
    Trace *trace = perhaps_trace(arena, random);
    const Automaton *thompson = regex_thompson(arena, &regex, trace);
    const Automaton *glushkov = regex_glushkov(arena, &regex, trace);
    assert_false(automaton_has_epsilon(glushkov));
    const Runner runners[] = {runner_of(arena, thompson), runner_of(arena, glushkov)};
    Word letters = {0};
    do {
        const Word word = oracle_respell(arena, letters, symbols);
        const bool expected = (oracle_match_ends(regex.root, word, 0) >> word.count) & 1;
        assert_int_equal(runs(arena, runners[0], word), expected);
        assert_int_equal(runs(arena, runners[1], word), expected);
    } while (next_word(arena, &letters, SYMBOLS, LONGEST));
    assert_equivalent(arena, glushkov, &regex);
}

static void try_writing(Arena *arena, Random *random)
{
    static const char *const alphabets[] = {"eps", "a-]^", "\\/[\n", "+*( ", "{1}?", "|.$\x01"};
    Regex regex =
        *oracle_random_regex(arena, random, alphabets[random_below(random, COUNT_OF(alphabets))],
                             random_below(random, 4) == 0);
    regex.textbook = random_below(random, 2);
    assert_equivalent(arena, regex_thompson(arena, &regex, NULL), read_back(arena, &regex));
}

static void try_to_regex(Arena *arena, Random *random)
{
    const Automaton *automaton =
        random_below(random, 2)
            ? oracle_random_nfa(arena, random, 4, 2)
            : regex_thompson(arena, oracle_random_regex(arena, random, "ab", false), NULL);
    const Regex *regex = automaton_to_regex(arena, automaton, perhaps_trace(arena, random));
    assert_null(regex_verify(regex));
    assert_equivalent(arena, automaton, read_back(arena, regex));
}

TEST(passes_keep_the_language)
{
    fixture_run_trials(arena, 600, try_passes);
}

TEST(operations_give_their_languages)
{
    fixture_run_trials(arena, 200, try_operations);
}

TEST(minimizers_agree_with_double_reversal_and_table_filling)
{
    fixture_run_trials(arena, 2000, try_minimizers);
}

TEST(subsets_are_the_same_as_masks_and_as_lists)
{
    fixture_run_trials(arena, 100, try_large_subsets);
}

TEST(thompson_and_glushkov_match_what_the_regex_does)
{
    fixture_run_trials(arena, 600, try_constructions);
}

TEST(a_written_regex_reads_back)
{
    fixture_run_trials(arena, 400, try_writing);
}

TEST(to_regex_keeps_the_language)
{
    fixture_run_trials(arena, 400, try_to_regex);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(passes_keep_the_language),
        cmocka_unit_test(operations_give_their_languages),
        cmocka_unit_test(minimizers_agree_with_double_reversal_and_table_filling),
        cmocka_unit_test(subsets_are_the_same_as_masks_and_as_lists),
        cmocka_unit_test(thompson_and_glushkov_match_what_the_regex_does),
        cmocka_unit_test(a_written_regex_reads_back),
        cmocka_unit_test(to_regex_keeps_the_language),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
