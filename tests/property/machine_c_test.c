/* The C of random machines is compiled into one library, and compared with the simulators. */
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "backends/c/generate.h"
#include "lang/ir/label.h"
#include "passes/questions.h"
#include "runtime/machine/conflict.h"
#include "tests/support/fixture.h"
#include "tests/support/machine_oracle.h"

enum { MACHINES = 36, LONGEST = 4, STEP_LIMIT = 2000, OUTPUT_ROOM = 32 };

typedef int Recognize(const char *s, size_t n, size_t *error_at);
typedef int Translate(const char *s, size_t n, char *out, size_t capacity, size_t *size);

/* Most random PDAs branch, and the direct loop is only for those that do not. */
static const char *deterministic_pda(Arena *arena, Random *random, uint32_t stack_count)
{
    for (;;) {
        const char *source = random_pda(arena, random, stack_count);
        if (!machine_find_conflict(arena, read_language(arena, source)).found)
            return source;
    }
}

static const char *random_machine(Arena *arena, Random *random, uint32_t number)
{
    switch (number % 12) {
    case 0: return random_pda(arena, random, 1);
    case 1: return random_pda(arena, random, 2);
    case 2:
    case 3: return deterministic_pda(arena, random, 1);
    case 4: return deterministic_pda(arena, random, 2);
    case 5: return random_turing(arena, random, 2);
    case 6: return random_rewriting_grammar(arena, random, false);
    case 7: return random_pcp(arena, random);
    case 8: return random_transducer(arena, random, random_below(random, 2));
    default: return random_turing(arena, random, 1);
    }
}

static void *compile_and_load(Arena *arena, const Text *source)
{
    char folder[] = "/tmp/nerode-machine-XXXXXX";
    assert_non_null(mkdtemp(folder));
    const char *library = format_string(arena, "%s/machines.so", folder);
    FILE *compiler = popen(format_string(arena,
                                         "${CC:-cc} -std=c99 -Wall -Wextra -Wpedantic -Wconversion "
                                         "-Wshadow -Werror -shared -fPIC -x c - -o %s",
                                         library),
                           "w");
    assert_non_null(compiler);
    fwrite(source->items, 1, source->count, compiler);
    const int status = pclose(compiler);
    void *handle = dlopen(library, RTLD_NOW);
    unlink(library);
    rmdir(folder);
    assert_int_equal(status, 0);
    assert_non_null(handle);
    return handle;
}

/* Gives what the generated code answers, having compared any output. */
static int call(Arena *arena, void *library, const CDefinition *definition, const Text *text,
                const Run *run)
{
    const bool translates = language_is_transducer(definition->language);
    void *address = dlsym(library, format_string(arena, "%s_%s", definition->name,
                                                 translates ? "translate" : "check"));
    assert_non_null(address);
    size_t size = 0;
    if (!translates) {
        Recognize *check;
        memcpy(&check, &address, sizeof check);
        const int answer = check(text_string(text), text->count, &size);
        assert_true(size <= text->count);
        return answer;
    }
    Translate *translate;
    memcpy(&translate, &address, sizeof translate);
    char output[OUTPUT_ROOM] = {0};
    const int answer = translate(text_string(text), text->count, output, sizeof output - 1, &size);
    Text expected = text_new(arena);
    word_write(&expected, run->output, false);
    assert_string_equal(output, text_string(&expected));
    assert_int_equal(size, expected.count);
    return answer;
}

/* Gives how many words both accept. The letter c is in no alphabet. */
static uint32_t compare(Arena *arena, void *library, const CDefinition *definition,
                        const char *source)
{
    const Runner runner = language_runner(arena, definition->language, &(RunOptions){0});
    uint32_t accepted = 0;
    Word word = {0};
    do {
        Text text = text_new(arena);
        word_write(&text, word, false);
        const Run run = runner_run(arena, runner, word, NULL);
        const int answer = call(arena, library, definition, &text, &run);
        /* The two may count the steps of a search a little differently. */
        const bool may_be_open = run.verdict == VERDICT_UNKNOWN || run.steps > STEP_LIMIT / 4;
        if (answer < 0 ? !may_be_open : run.verdict == (answer ? VERDICT_REJECT : VERDICT_ACCEPT))
            fail_msg("the C gives %d on \"%s\":\n%s", answer, text_string(&text), source);
        accepted += answer > 0 && run.verdict == VERDICT_ACCEPT;
    } while (next_word(arena, &word, 3, LONGEST));
    return accepted;
}

static void try_batch(Arena *arena, Random *random, const COptions *options)
{
    CDefinition definitions[MACHINES];
    const char *sources[MACHINES];
    for (uint32_t i = 0; i < MACHINES; i++) {
        sources[i] = random_machine(arena, random, i);
        definitions[i] = (CDefinition){.name = format_string(arena, "M%u", i),
                                       .language = read_language(arena, sources[i])};
    }
    const COutput output = c_generate(arena, definitions, MACHINES, options, NULL);
    void *library = compile_and_load(arena, &output.source);
    uint32_t accepted = 0;
    for (uint32_t i = 0; i < MACHINES; i++)
        accepted += compare(arena, library, &definitions[i], sources[i]);
    assert_true(accepted > MACHINES);
    dlclose(library);
}

static void try_fast_code(Arena *arena, Random *random)
{
    try_batch(arena, random, &(COptions){0});
}

static void try_small_code(Arena *arena, Random *random)
{
    try_batch(arena, random, &(COptions){.small = true});
}

TEST(labels_agree_with_the_simulators)
{
    arena->context->limits.steps = STEP_LIMIT;
    fixture_run_trials(arena, 1, try_fast_code);
}

TEST(tables_agree_with_the_simulators)
{
    arena->context->limits.steps = STEP_LIMIT;
    fixture_run_trials(arena, 1, try_small_code);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(labels_agree_with_the_simulators),
        cmocka_unit_test(tables_agree_with_the_simulators),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
