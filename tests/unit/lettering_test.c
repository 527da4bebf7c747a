#include "tests/support/fixture.h"

#include "backends/graph/labels.h"
#include "backends/graph/lettering.h"

static const char *joined(Arena *arena, Names lines)
{
    Text text = text_new(arena);
    text_add_joined(&text, lines, "|");
    return text_string(&text);
}

static const char *wrapped(Arena *arena, const char *visible, size_t width)
{
    Names lines = {0};
    lettering_wrap(arena, &lines, visible, width);
    return joined(arena, lines);
}

TEST(what_would_not_show_is_escaped)
{
    assert_string_equal(lettering_visible(arena, "a\n\t\x01\x1b\x7f"), "a\\n\\t\\x01\\x1b\\x7f");
    assert_string_equal(lettering_visible(arena, "\xc2\x85\u2028\uFFFF\U0010FFFE"),
                        "\\u{85}\\u{2028}\\u{ffff}\\u{10fffe}");
    assert_string_equal(lettering_visible(arena, "\xff\xed\xa0\x80\xe4\xb8"),
                        "\\xff\\xed\\xa0\\x80\\xe4\\xb8");
}

TEST(names_of_any_script_are_kept)
{
    const char *names = "终点 می\u200Cرود e\u0301 \\N <&>";
    assert_string_equal(lettering_visible(arena, names), names);
}

TEST(shortening_goes_by_columns)
{
    assert_string_equal(lettering_shortened(arena, "abcde", 5), "abcde");
    assert_string_equal(lettering_shortened(arena, "abcdef", 5), "abcd…");
    assert_string_equal(lettering_shortened(arena, "甲乙丙丁", 6), "甲乙…");
}

TEST(wrapping_breaks_after_commas_into_even_lines)
{
    assert_string_equal(wrapped(arena, "{q0,q1,q2}", 10), "{q0,q1,q2}");
    assert_string_equal(wrapped(arena, "{q0,q1,q2,q3}", 12), "{q0,q1,|q2,q3}");
    assert_string_equal(wrapped(arena, "a-c, x, y, z", 8), "a-c, x,|y, z");
    assert_string_equal(wrapped(arena, "unbreakable", 4), "unbreakable");
}

TEST(right_to_left_names_are_isolated_one_by_one)
{
    assert_string_equal(lettering_isolated(arena, "{الف,ب2}", "<", ">"), "{<الف>,<ب2>}");
    assert_string_equal(lettering_isolated(arena, "مرد خوب → a", "<", ">"), "<مرد خوب> → a");
    assert_string_equal(lettering_isolated(arena, "{A,终点}", "<", ">"), "{A,终点}");
}

TEST(a_huge_label_is_cut_and_says_so)
{
    Text moves = text_new(arena);
    text_add_repeated(&moves, "a / b R\n", 100);
    const Names lines = edge_label_lines(arena, &(DiagramEdge){.label = text_string(&moves)});
    assert_int_equal(lines.count, 31);
    assert_string_equal(LAST(lines), "… and 70 more");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_would_not_show_is_escaped),
        cmocka_unit_test(names_of_any_script_are_kept),
        cmocka_unit_test(shortening_goes_by_columns),
        cmocka_unit_test(wrapping_breaks_after_commas_into_even_lines),
        cmocka_unit_test(right_to_left_names_are_isolated_one_by_one),
        cmocka_unit_test(a_huge_label_is_cut_and_says_so),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
