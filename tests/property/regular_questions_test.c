/* What can be asked of automata and lexers, on random ones, against brute force. */
#include <string.h>

#include "lang/ir/label.h"
#include "passes/regular/antichains.h"
#include "passes/regular/passes.h"
#include "passes/regular/questions.h"
#include "runtime/regular/tokenizer.h"
#include "tests/support/fixture.h"
#include "tests/support/regular_oracle.h"

enum { MOST_STATES = 4 };

static void assert_same_word(Word left, Word right)
{
    assert_int_equal(word_compare(left, right), 0);
}

static const Fact *fact_of(const Facts *facts, const char *key)
{
    const Fact *fact = facts->list.items;
    while (fact < &LAST(facts->list) && strcmp(fact->key, key) != 0)
        fact++;
    assert_string_equal(fact->key, key);
    return fact;
}

/* A random NFA with one more edge, so that the two differ late or not at all. */
static const Automaton *near_copy(Arena *arena, Random *random, const Automaton *nfa)
{
    Automaton *copy = NEW(arena, Automaton);
    copy->states.starts = automaton_append(arena, copy, nfa);
    const uint32_t from = random_below(random, nfa->states.count);
    const Symbol on = 'a' + random_below(random, 2);
    automaton_add_edge(arena, copy, from, random_below(random, nfa->states.count),
                       (SymbolRange){on, on});
    return automaton_finish(arena, copy);
}

static void try_differences(Arena *arena, Random *random)
{
    enum { LONGEST = 6 };
    const Automaton *second = oracle_random_nfa(arena, random, 7, 2);
    const Automaton *first = random_below(random, 3) ? near_copy(arena, random, second)
                                                     : oracle_random_nfa(arena, random, 7, 2);
    const bool inclusion = random_below(random, 2);
    const Difference found = automaton_difference_word(arena, first, second, inclusion);
    Difference by_antichains;
    assert_true(antichains_find_difference(arena, first, second, inclusion, &by_antichains));
    assert_int_equal(by_antichains.found, found.found);
    assert_int_equal(by_antichains.in_first, found.in_first);
    assert_same_word(by_antichains.word, found.word);

    Word word = {0};
    do {
        const bool a = oracle_automaton_accepts(first, word),
                   b = oracle_automaton_accepts(second, word);
        if (a != b && (a || !inclusion)) {
            assert_true(found.found);
            assert_int_equal(found.in_first, a);
            assert_same_word(found.word, word);
            return;
        }
    } while (next_word(arena, &word, 2, LONGEST));
    assert_true(!found.found || found.word.count > LONGEST);
}

/* An automaton of n states is endless exactly if it has a word of n to 2n - 1 symbols. */
static void try_words(Arena *arena, Random *random)
{
    enum { LONGEST = 2 * MOST_STATES - 1 };
    const Language language = LANGUAGE_AUTOMATON(oracle_random_nfa(arena, random, MOST_STATES, 2));
    const WordList list = regular_words(arena, language, (WordQuery){LONGEST, NONE});
    uint32_t count = 0;
    bool finite = true;
    Word word = {0};
    do {
        if (oracle_automaton_accepts(language.automaton, word)) {
            assert_true(count < list.words.count);
            assert_same_word(list.words.items[count++], word);
            finite = word.count < MOST_STATES;
        }
    } while (next_word(arena, &word, 2, LONGEST));
    assert_int_equal(list.words.count, count);
    const char *digits = format_string(arena, "%u", count);
    assert_string_equal(regular_count(arena, language, LONGEST), digits);
    assert_string_equal(regular_count(arena, language, NONE), finite ? digits : "infinite");
    assert_int_equal(regular_words(arena, language, (WordQuery){NONE, 2}).cut_short,
                     !finite || count > 2);

    Facts facts = {.arena = arena};
    regular_add_facts(&facts, language, NONE);
    assert_int_equal(fact_of(&facts, "empty")->number, count == 0);
    assert_int_equal(fact_of(&facts, "finite")->number, finite);
    if (count > 0)
        assert_string_equal(fact_of(&facts, "shortest_word")->label,
                            label_word(arena, list.words.items[0]));

    const WordList sample =
        regular_sample(arena, language, (SampleQuery){LONGEST, 3, random->state});
    assert_int_equal(sample.words.count, count > 0 ? 3 : 0);
    for (uint32_t i = 0; i < sample.words.count; i++)
        assert_true(sample.words.items[i].count <= LONGEST &&
                    oracle_automaton_accepts(language.automaton, sample.words.items[i]));
}

/* What stands after "x = " in a pumping split. */
static const char *piece_of(Arena *arena, const char *split, const char *title)
{
    const char *start = strstr(split, title);
    assert_non_null(start);
    start += strlen(title);
    return arena_string(arena, start, strspn(start, "ab"));
}

static void assert_pumps(Arena *arena, const Automaton *nfa, Word word, const char *split)
{
    const char *u = piece_of(arena, split, "u = "), *v = piece_of(arena, split, "v = ");
    const char *w = piece_of(arena, split, "w = ");
    assert_true(strlen(v) > 0 && strlen(u) + strlen(v) <= nfa->states.count);
    assert_same_word(read_word(arena, format_string(arena, "%s%s%s", u, v, w)), word);
    assert_true(
        oracle_automaton_accepts(nfa, read_word(arena, format_string(arena, "%s%s", u, w))));
    assert_true(oracle_automaton_accepts(
        nfa, read_word(arena, format_string(arena, "%s%s%s%s", u, v, v, w))));
}

static void try_runs(Arena *arena, Random *random)
{
    const Automaton *nfa = oracle_random_nfa(arena, random, MOST_STATES + 1, 2);
    const Runner runner =
        regular_runner(arena, LANGUAGE_AUTOMATON(nfa), &(RunOptions){.pump = true});
    Word word = {0};
    while (word.count < 8) {
        const Run run = runner_run(arena, runner, word, trace_new(arena));
        assert_int_equal(run.verdict == VERDICT_ACCEPT, oracle_automaton_accepts(nfa, word));
        assert_int_equal(run.path.count, run.steps + 1);
        if (run.verdict == VERDICT_ACCEPT) {
            Automaton *used = NEW(arena, Automaton);
            used->states = states_copy(arena, &nfa->states);
            for (uint32_t i = 0; i < run.used_moves.count; i++)
                PUSH(arena, used->edges, nfa->edges.items[run.used_moves.items[i]]);
            assert_true(oracle_automaton_accepts(used, word));
            if (word.count >= nfa->states.count)
                assert_pumps(arena, nfa, word, run.reason);
        }
        PUSH(arena, word, 'a' + random_below(random, 2));
    }
}

static Token longest_match(const Lexer *lexer, Word text, uint32_t start)
{
    Token token = {NONE, start, start};
    for (uint32_t rule = 0; rule < lexer->rules.count; rule++) {
        const uint64_t ends = oracle_match_ends(lexer->rules.items[rule].regex->root, text, start);
        for (uint32_t end = token.end + 1; end <= text.count; end++)
            if ((ends >> end) & 1)
                token = (Token){rule, start, end};
    }
    return token;
}

/* Gives whether the text is all tokens, and marks the rules that won. */
static bool assert_splits(Arena *arena, const Lexer *lexer, Tokenizer *tokenizer, Word text,
                          bool *won)
{
    const Tokens tokens = tokenizer_split(arena, tokenizer, text);
    uint32_t at = 0, count = 0;
    for (Token token; (token = longest_match(lexer, text, at)).rule != NONE; at = token.end) {
        assert_true(count < tokens.tokens.count);
        assert_memory_equal(&tokens.tokens.items[count++], &token, sizeof token);
        won[token.rule] = true;
    }
    assert_int_equal(tokens.tokens.count, count);
    assert_int_equal(tokens.error_at, at == text.count ? NONE : at);
    return at == text.count;
}

static void try_lexers(Arena *arena, Random *random)
{
    static const char symbols[] = "a-\n", *const names[] = {"A", "B", "C"};
    Lexer lexer = {.name = "L"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        PUSH(arena, lexer.rules,
             (LexerRule){.name = names[i],
                         .regex =
                             oracle_random_regex(arena, random, symbols, random_below(random, 2))});
    Tokenizer *tokenizer = tokenizer_new(arena, &lexer);
    const Runner texts = regular_runner(
        arena, LANGUAGE_AUTOMATON(lexer_to_automaton(arena, &lexer)), &(RunOptions){0});
    bool won[COUNT_OF(names)] = {false};
    Word letters = {0};
    do {
        const Word text = oracle_respell(arena, letters, symbols);
        assert_int_equal(runner_run(arena, texts, text, NULL).verdict == VERDICT_ACCEPT,
                         assert_splits(arena, &lexer, tokenizer, text, won));
    } while (next_word(arena, &letters, 3, 4));
    for (letters.count = 0; letters.count < 60;)
        PUSH(arena, letters, 'a' + random_below(random, 8) / 6 * (1 + random_below(random, 2)));
    assert_splits(arena, &lexer, tokenizer, oracle_respell(arena, letters, symbols), won);

    char *diagnostics = ((Fixture *)arena->context->listener.data)->diagnostics;
    diagnostics[0] = '\0';
    lexer_warn(arena, &lexer);
    for (size_t i = 0; i < COUNT_OF(names); i++)
        assert_false(won[i] && strstr(diagnostics, format_string(arena, "%s can never", names[i])));
    assert_true(lexer_diagram(arena, &lexer)->nodes.items[0].start);
}

TEST(a_difference_is_the_shortest_then_the_least)
{
    fixture_run_trials(arena, 800, try_differences);
}

TEST(words_counts_and_facts_are_those_of_brute_force)
{
    fixture_run_trials(arena, 300, try_words);
}

TEST(a_traced_run_gives_a_path_that_accepts_and_pumps)
{
    fixture_run_trials(arena, 200, try_runs);
}

TEST(a_lexer_takes_the_longest_match_then_the_earliest_rule)
{
    fixture_run_trials(arena, 100, try_lexers);
}

/* Nine words of three lengths, some with two paths and some sharing an edge. */
TEST(each_word_is_drawn_equally_often)
{
    enum { WORD_COUNT = 9, EACH = 500, TOLERANCE = 90 };
    const Language language = LANGUAGE_REGEX(read_regex(arena, "|a|a|[ab][xyz]|ax|ccc"));
    const WordList sample =
        regular_sample(arena, language, (SampleQuery){NONE, WORD_COUNT * EACH, 1});
    Interner *words = interner_new(arena);
    uint32_t counts[WORD_COUNT] = {0};
    for (uint32_t i = 0; i < sample.words.count; i++) {
        const uint32_t number = interner_add_name(words, label_word(arena, sample.words.items[i]));
        assert_true(number < WORD_COUNT);
        counts[number]++;
    }
    for (uint32_t i = 0; i < WORD_COUNT; i++)
        assert_in_range(counts[i], EACH - TOLERANCE, EACH + TOLERANCE);
}

TEST(the_simulator_goes_on_when_it_can_remember_no_more)
{
    enum { DISTANCE = 41, LENGTH = 20000 };
    fixture->context.limits.memory = 4 << 20;
    const Runner runner = regular_runner(arena, LANGUAGE_REGEX(read_regex(arena, "[ab]*a[ab]{40}")),
                                         &(RunOptions){0});
    Random random = {1};
    Word word = {0};
    while (word.count < LENGTH + 8) {
        PUSH(arena, word, 'a' + random_below(&random, 2));
        if (word.count > LENGTH)
            assert_int_equal(runner_run(arena, runner, word, NULL).verdict == VERDICT_ACCEPT,
                             word.items[word.count - DISTANCE] == 'a');
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_difference_is_the_shortest_then_the_least),
        cmocka_unit_test(words_counts_and_facts_are_those_of_brute_force),
        cmocka_unit_test(a_traced_run_gives_a_path_that_accepts_and_pumps),
        cmocka_unit_test(a_lexer_takes_the_longest_match_then_the_earliest_rule),
        cmocka_unit_test(each_word_is_drawn_equally_often),
        cmocka_unit_test(the_simulator_goes_on_when_it_can_remember_no_more),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
