/* What patterns mean, by a matcher that walks the tree, and what is said about bad ones. */
#include <string.h>

#include "lang/base/source_file.h"
#include "lang/front/read.h"
#include "tests/support/fixture.h"
#include "tests/support/regular_oracle.h"

typedef struct {
    const char *pattern, *accepted, *rejected;
} Meaning;

typedef struct {
    const char *pattern, *marked, *message;
} Fault;

typedef struct {
    Arena *arena;
    const char *pattern;
    bool textbook;
    const Regex *regex;
    Location at;
    char message[400];
} Attempt;

static void attempt_read(void *data)
{
    Attempt *attempt = data;
    const Source *source =
        source_from_text(attempt->arena, "-e", attempt->pattern, strlen(attempt->pattern));
    attempt->regex = regex_read(attempt->arena, source_whole(source), attempt->textbook);
}

static bool matches(Arena *arena, const Regex *regex, const char *text)
{
    const Word word = read_word(arena, text);
    return (oracle_match_ends(regex->root, word, 0) >> word.count) & 1;
}

static void check_meanings(Arena *arena, const Meaning *meanings, size_t count, bool textbook)
{
    for (const Meaning *meaning = meanings; meaning < meanings + count; meaning++) {
        Attempt attempt = {.arena = arena, .pattern = meaning->pattern, .textbook = textbook};
        attempt_read(&attempt);
        assert_null(regex_verify(attempt.regex));
        if (!matches(arena, attempt.regex, meaning->accepted) ||
            matches(arena, attempt.regex, meaning->rejected))
            fail_msg("%s has the wrong meaning", meaning->pattern);
    }
}

static void remember(void *data, Severity severity, Location at, const char *message)
{
    Attempt *attempt = data;
    (void)severity;
    attempt->at = at;
    strncpy(attempt->message, message, sizeof attempt->message - 1);
}

static void check_faults(Arena *arena, const Fault *faults, size_t count, bool textbook,
                         Status status)
{
    for (const Fault *fault = faults; fault < faults + count; fault++) {
        Attempt attempt = {.arena = arena, .pattern = fault->pattern, .textbook = textbook};
        arena->context->listener = (Listener){.diagnose = remember, .data = &attempt};
        const Status given = context_run(arena->context, attempt_read, &attempt);
        arena->context->listener = (Listener){0};
        const char *marked =
            arena_string(arena, fault->pattern + attempt.at.offset, attempt.at.length);
        if (given != status || strcmp(marked, fault->marked) != 0 ||
            !strstr(attempt.message, fault->message))
            fail_msg("%s: status %d at '%s': %s", fault->pattern, given, marked, attempt.message);
    }
}

TEST(re2_syntax)
{
    static const Meaning meanings[] = {
        {"a{2,3}?", "aaa", "aaaa"},
        {"a{,2}", "a{,2}", "aa"},
        {"a{01}", "a{01}", "a"},
        {"a{2", "a{2", "aa"},
        {"x{0}", "", "x"},
        {"a||b", "", "ab"},
        {"[]a]", "]", "b"},
        {"[^]a]", "\n", "]"},
        {"[a-]", "-", "b"},
        {"[\\d-z]", "-", "y"},
        {"[[:^alpha:][:upper:]]", "A", "a"},
        {"[[:alpha]", ":", "b"},
        {"\\s", "\f", "\v"},
        {"[[:space:]]", "\v", "a"},
        {".", "é", "\n"},
        {"(?s).", "\n", ""},
        {"\\101\\x42\\x{43}\\12\\_", "ABC\n_", "ABC"},
        {"\\Qa.*\\E+", "a.**", "a.*a.*"},
        {"\\Q(", "(", ""},
        {"a$\\n?", "a", "a\n"},
        {"(?m)a$\\n^b", "a\nb", "ab"},
        {"a\\b.\\B.", "a--", "a-b"},
        {"(?x) a \\  b # c\n [ ]", "a b ", "ab"},
        {"(a(?i)b|c)d", "Cd", "cD"},
        {"(?i)a(?-i:b)", "Ab", "AB"},
        {"a(?i)*", "aa", "A"},
    };
    check_meanings(arena, meanings, COUNT_OF(meanings), false);
}

TEST(unicode)
{
    static const Meaning meanings[] = {
        {"\\pL+", "é字𝔸", "1"},
        {"\\p{Greek}", "Ω", "W"},
        {"\\p{^Lu}", "a", "É"},
        {"\\P{^Han}", "字", "の"},
        {"\\p{C}", "\U000F0000", "\U00050000"},
        {"\\p{Cn}", "\U00050000", "a"},
        {"\\w\\d", "a1", "é1"},
        {"(?u)\\w\\d\\s", "é٣\u2003", "-1 "},
        {"(?i)k", "\u212A", "c"},
        {"(?i)[^s]", "t", "ſ"},
        {"(?i)\\W", "-", "ſ"},
        {"(?i)σ+", "Σςσ", "s"},
        {"(?i)ß", "ẞ", "ss"},
        {"(?i)İ", "İ", "i"},
        {"(?i)ı", "ı", "I"},
        {"(?i)ǅ+", "ǄǆǅǄ", "D"},
        {"(?i)𐐀", "𐐨", "a"},
        {"(?i)\\p{Lu}", "é", "1"},
    };
    check_meanings(arena, meanings, COUNT_OF(meanings), false);
}

TEST(bytes)
{
    static const Meaning meanings[] = {
        {"[\\x80-\\xff]", "\x80", "\x7f"}, {"..", "é", "e"},   {"é", "é", "\xe9"},
        {"(?i)\\xe9k", "\xe9K", "\xc9k"},  {"\\C", "\n", "é"},
    };
    static const Fault faults[] = {{"a\\x{100}", "\\x{100}", "--bytes"}};
    fixture->context.bytes = true;
    check_meanings(arena, meanings, COUNT_OF(meanings), false);
    check_faults(arena, faults, COUNT_OF(faults), false, STATUS_BAD_INPUT);
}

TEST(groups_are_numbered_by_their_opening)
{
    const Regex *regex = read_regex(arena, "((?P<a>x)(?:y)(?<é>z))");
    assert_int_equal(regex->group_names.count, 4);
    assert_null(regex->group_names.items[1]);
    assert_string_equal(regex->group_names.items[3], "é");
    assert_true(read_regex(arena, "(?U)a*")->root->lazy);
    assert_false(read_regex(arena, "(?U)a*?")->root->lazy);
}

TEST(textbook_notation)
{
    static const Meaning meanings[] = {
        {"(a + b)* b a", "aba", "ab"},    {"a ∪ b | λ", "", "ab"},        {"a^+", "aa", ""},
        {"a^3 1", "aaa1", "a1"},          {"a^{10}", "aaaaaaaaaa", "a0"}, {"∅* a**", "", "∅"},
        {"(a+eps) steps", "steps", "st"}, {"\\+.[\\ε", "+.[ε", "+a["},
    };
    static const Fault faults[] = {
        {"(a+)b", "+", "^+"},
        {"*a", "*", "nothing to repeat"},
        {"a^12", "^12", "^{12}"},
        {"a(b", "(", "no ')'"},
    };
    check_meanings(arena, meanings, COUNT_OF(meanings), true);
    check_faults(arena, faults, COUNT_OF(faults), true, STATUS_BAD_INPUT);
}

TEST(errors_mark_the_construct)
{
    static const Fault faults[] = {
        {"(a)\\1", "\\1", "back-references"},
        {"(?<a>x)\\k<a>", "\\k", "back-references"},
        {"^(?=.*a)(?!b).+", "(?=.*a)", "let L = /.+/ & /.*a(?s:.*)/ - /b(?s:.*)/"},
        {"a+(?<!b|c)", "(?<!b|c)", "let L = /a+/ - /(?s:.*)(?:b|c)/"},
        {"a(?=b)c", "(?=b)", "look-ahead"},
        {"a*+", "+", "possessive"},
        {"a{2}{3}", "{3}", "parentheses"},
        {"(|*)", "*", "nothing to repeat"},
        {"a{3,2}", "{3,2}", "wrong way round"},
        {"[z-a]", "z-a", "backwards"},
        {"x[a", "[a", "no ']'"},
        {"a)", ")", "no '('"},
        {"(a(b)", "(", "no ')'"},
        {"\\p{Greak}", "\\p{Greak}", "'Greek'"},
        {"[[:alhpa:]]", "[:alhpa:]", "'alpha'"},
        {"(?z)", "z", "not a flag"},
        {"(?i-)", "-", "not a flag"},
        {"(?<a>x)(?<a>y)", "(?<a>", "two groups"},
        {"a\\", "\\", "backslash"},
        {"[\\b]", "\\b", "escape"},
        {"\\x{110000}", "\\x{110000}", "last code point"},
        {"a\xff", "\xff", "not UTF-8"},
        {"(?&A)", "(?&A)", "not defined"},
    };
    static const Fault limits[] = {
        {"a{1001}", "{1001}", "--max-repeat"},
        {"a{99999999999}", "{99999999999}", "--max-repeat"},
        {"(a{1000}){999}", "{999}", "--max-repeat"},
    };
    check_faults(arena, faults, COUNT_OF(faults), false, STATUS_BAD_INPUT);
    check_faults(arena, limits, COUNT_OF(limits), false, STATUS_LIMIT);
}

TEST(a_nul_never_cuts_the_written_form_short)
{
    const Source *source = source_from_text(arena, "-e", "a\0b", 3);
    const Regex *regex = regex_read(arena, source_whole(source), false);
    assert_null(regex->written);
    assert_int_equal(regex->root->size, 3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(re2_syntax),
        cmocka_unit_test(unicode),
        cmocka_unit_test(bytes),
        cmocka_unit_test(groups_are_numbered_by_their_opening),
        cmocka_unit_test(textbook_notation),
        cmocka_unit_test(errors_mark_the_construct),
        cmocka_unit_test(a_nul_never_cuts_the_written_form_short),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
