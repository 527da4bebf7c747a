/* What ByteDfa promises the planners. Its answers are also tested through the generated C. */
#include <string.h>

#include "backends/c/dfa/byte_dfa.h"
#include "tests/support/fixture.h"

static const ByteDfa *dfa_of(Arena *arena, const char *pattern, ByteDfaOptions options)
{
    Language language = LANGUAGE_REGEX(read_regex(arena, pattern));
    return byte_dfa_of(arena, byte_nfa_of(arena, language, (ByteNfaOptions){0}), options);
}

static uint32_t state_after(const ByteDfa *dfa, const char *text)
{
    uint32_t state = dfa->start[BYTE_KIND_EDGE];
    for (; *text; text++)
        state = byte_dfa_step(dfa, state, (uint8_t)*text);
    return state;
}

/* Of the last match that a run over the text is told of, or -1. */
static int end_of_match(const ByteDfa *dfa, const char *text)
{
    uint32_t state = dfa->start[BYTE_KIND_EDGE];
    int end = dfa->match[state] != NONE ? 0 : -1, size = (int)strlen(text);
    for (int at = 0; at < size; at++) {
        state = byte_dfa_step(dfa, state, (uint8_t)text[at]);
        if (dfa->match[state] != NONE)
            end = dfa->delayed ? at : at + 1;
    }
    return dfa->match_at_end[state] != NONE ? size : end;
}

TEST(states_and_classes_are_as_few_as_can_be)
{
    const ByteDfa *dfa = dfa_of(arena, "[ab]*a[ab]{3}", (ByteDfaOptions){0});
    assert_int_equal(dfa->state_count, 16 + 1);
    assert_int_equal(dfa->class_count, 3);

    dfa = dfa_of(arena, "ax|cx|ex|z[^\\s\\S]", (ByteDfaOptions){0});
    assert_int_equal(dfa->state_count, 3 + 1);
    assert_int_equal(dfa->class_count, 3);
    assert_int_equal(state_after(dfa, "z"), BYTE_DFA_DEAD);
}

TEST(the_semantics_decide_which_match_ends_a_search)
{
    ByteDfaOptions first = {BYTE_DFA_FIRST, .unanchored = true};
    ByteDfaOptions longest = {BYTE_DFA_LONGEST, .unanchored = true};
    assert_int_equal(end_of_match(dfa_of(arena, "a|ab", first), "xab"), 2);
    assert_int_equal(end_of_match(dfa_of(arena, "a|ab", longest), "xab"), 3);
    assert_int_equal(end_of_match(dfa_of(arena, "ab|bcde", longest), "abcde"), 2);
    assert_int_equal(end_of_match(dfa_of(arena, "abcd|b", longest), "abcd"), 4);
    assert_int_equal(end_of_match(dfa_of(arena, "a|ab", (ByteDfaOptions){0}), "abx"), -1);
}

TEST(matches_are_delayed_only_to_see_the_next_byte)
{
    ByteDfaOptions options = {BYTE_DFA_FIRST, .any_start = true};
    assert_false(dfa_of(arena, "(?m:^)a$", options)->delayed);
    const ByteDfa *dfa = dfa_of(arena, "\\ba+\\b", options);
    assert_true(dfa->delayed);
    assert_int_equal(end_of_match(dfa, "aa b"), 2);
    assert_int_equal(end_of_match(dfa, "aab"), -1);
    assert_int_equal(dfa->start[BYTE_KIND_WORD], BYTE_DFA_DEAD);
    for (uint32_t state = 0; state < dfa->state_count; state++)
        assert_int_equal(dfa->match[state] != NONE, state >= 1 && state <= dfa->matching_count);
}

TEST(patterns_are_kept_apart)
{
    const RegexNode *rules[] = {read_regex(arena, "abc")->root, read_regex(arena, "ab*c")->root};
    const ByteNfa *nfa = byte_nfa_of_patterns(arena, rules, 2, (ByteNfaOptions){0});
    const ByteDfa *dfa = byte_dfa_of(arena, nfa, (ByteDfaOptions){.semantics = BYTE_DFA_LONGEST});
    assert_int_equal(dfa->match[state_after(dfa, "abc")], 0);
    assert_int_equal(dfa->match[state_after(dfa, "ac")], 1);
    assert_int_equal(dfa->match[state_after(dfa, "abbc")], 1);
}

TEST(a_start_can_be_kept_apart_from_a_match_under_way)
{
    ByteDfaOptions options = {BYTE_DFA_FIRST, .unanchored = true};
    const ByteDfa *dfa = dfa_of(arena, "a*x", options);
    assert_true(byte_dfa_is_start(dfa, state_after(dfa, "aa")));
    options.keep_starts = true;
    dfa = dfa_of(arena, "a*x", options);
    assert_false(byte_dfa_is_start(dfa, state_after(dfa, "aa")));
    assert_true(byte_dfa_is_start(dfa, state_after(dfa, "aa-")));
}

TEST(passing_either_budget_gives_nothing)
{
    assert_null(dfa_of(arena, "[ab]*a[ab]{40}", (ByteDfaOptions){.max_states = 1000}));
    assert_null(dfa_of(arena, "(?:a?){200}", (ByteDfaOptions){.max_work = 1000}));
    assert_non_null(dfa_of(arena, "(?:a?){200}", (ByteDfaOptions){.max_states = 1000}));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(states_and_classes_are_as_few_as_can_be),
        cmocka_unit_test(the_semantics_decide_which_match_ends_a_search),
        cmocka_unit_test(matches_are_delayed_only_to_see_the_next_byte),
        cmocka_unit_test(patterns_are_kept_apart),
        cmocka_unit_test(a_start_can_be_kept_apart_from_a_match_under_way),
        cmocka_unit_test(passing_either_budget_gives_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
