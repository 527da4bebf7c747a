/* The C of random grammars, by both strategies, under the sanitizers. It must accept what brute
 * force does, and go wrong where the parser of `run` does. */
#include <stdio.h>
#include <stdlib.h>

#include "backends/c/generate.h"
#include "passes/grammar/passes.h"
#include "runtime/grammar/earley.h"
#include "runtime/grammar/lalr.h"
#include "tests/support/fixture.h"
#include "tests/support/grammar_oracle.h"

enum { GRAMMARS_PER_FILE = 10, ACCEPTED = '+' };

/* Each word is in a block of its own size, so that reading past it is seen. */
static const char driver[] =
    "#include <stdio.h>\n"
    "static int judge(const char *name, int (*check)(const char *, size_t, size_t *),\n"
    "                 const char *answers)\n"
    "{\n"
    "    for (size_t n = 0; *answers; n++) {\n"
    "        for (size_t bits = 0; bits < (size_t)1 << n; bits++, answers++) {\n"
    "            char *word = (char *)calloc(n + !n, 1);\n"
    "            size_t at = 99;\n"
    "            for (size_t i = 0; i < n; i++)\n"
    "                word[i] = bits >> (n - 1 - i) & 1 ? 'b' : 'a';\n"
    "            if ((check(word, n, &at) == 1 ? '+' : (int)at + '0') != *answers)\n"
    "                return printf(\"%s is wrong on '%.*s'\\n\", name, (int)n, word);\n"
    "            free(word);\n"
    "        }\n"
    "    }\n"
    "    return 0;\n"
    "}\n";

static const Grammar *random_grammar(Arena *arena, Random *random, bool deterministic)
{
    for (;;) {
        const Grammar *grammar =
            grammar_remove_useless(arena, oracle_random_grammar(arena, random), NULL);
        if (grammar->rules.count > 3 &&
            (!deterministic || lalr_of(arena, lookahead_of(arena, grammar))->conflicts.count == 0))
            return grammar;
    }
}

/* For each word in order: ACCEPTED, or the digit of its error's position. */
static const char *answers_of(Arena *arena, const Grammar *grammar)
{
    const ShortWords words = oracle_short_words(arena, grammar);
    Earley *earley = earley_new(arena, grammar);
    Text answers = text_new(arena);
    Word word = {0};
    do {
        if (oracle_has_word(words.once, word))
            text_add_char(&answers, ACCEPTED);
        else
            text_format(&answers, "%u",
                        chart_rejection(arena, earley_chart(arena, earley, word, NULL)).position);
    } while (next_word(arena, &word, 2, ORACLE_LENGTH));
    return text_string(&answers);
}

static void try_strategy(Arena *arena, Random *random, const char *strategy, bool deterministic)
{
    CDefinition definitions[GRAMMARS_PER_FILE];
    Text calls = text_new(arena);
    for (uint32_t i = 0; i < GRAMMARS_PER_FILE; i++) {
        const Grammar *grammar = random_grammar(arena, random, deterministic);
        definitions[i] = (CDefinition){.name = format_string(arena, "G%u", i),
                                       .language = LANGUAGE_GRAMMAR(grammar)};
        text_format(&calls, "judge(\"%s\", G%u_check, \"%s\") || ",
                    oracle_grammar_text(arena, grammar), i, answers_of(arena, grammar));
    }
    const COptions options = {.strategies = {&strategy, 1, 1}};
    const COutput output = c_generate(arena, definitions, GRAMMARS_PER_FILE, &options, NULL);

    FILE *compiler =
        popen("program=$(mktemp) && trap 'rm -f \"$program\"' EXIT && "
              "${CC:-cc} -std=c99 -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror "
              "-fsanitize=address,undefined -fno-sanitize-recover=all -x c - -o \"$program\" && "
              "\"$program\"",
              "w");
    assert_non_null(compiler);
    fprintf(compiler, "%s%sint main(void)\n{\n    return %s0;\n}\n", text_string(&output.source),
            driver, text_string(&calls));
    assert_int_equal(pclose(compiler), 0);
}

static void try_lalr(Arena *arena, Random *random)
{
    try_strategy(arena, random, "lalr", true);
}

static void try_earley(Arena *arena, Random *random)
{
    try_strategy(arena, random, "earley", false);
}

TEST(lalr_tables_judge_every_short_word)
{
    fixture_run_trials(arena, 2, try_lalr);
}

TEST(earley_automata_judge_every_short_word)
{
    fixture_run_trials(arena, 2, try_earley);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lalr_tables_judge_every_short_word),
        cmocka_unit_test(earley_automata_judge_every_short_word),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
