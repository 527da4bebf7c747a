/* Fails each allocation in turn, through every floor. Each failure must be a clean error: the
 * sanitizers see any leak or stray pointer that it leaves. */
#include "tests/support/fixture.h"

#include <string.h>

#include "backends/c/generate.h"
#include "backends/report/report.h"
#include "backends/text/json.h"
#include "backends/text/nrd.h"
#include "lang/base/source_file.h"
#include "lang/import/formats.h"
#include "passes/checks.h"
#include "passes/questions.h"

typedef enum { PRINT, EXPLAIN, COMPILE } Use;

typedef struct {
    const char *format, *text;
    Use use;
} Scenario;

typedef struct {
    Context context;
    const Scenario *scenario;
    unsigned out_of_memory_count;
} Attempt;

static void listen(void *data, Severity severity, Location at, const char *message)
{
    (void)at;
    if (severity == SEVERITY_ERROR)
        assert_string_equal(message, "the system is out of memory");
    ((Attempt *)data)->out_of_memory_count += severity == SEVERITY_ERROR;
}

static void play(void *data)
{
    Attempt *attempt = data;
    const Scenario *scenario = attempt->scenario;
    Arena *arena = arena_new(&attempt->context);
    Program program = {0};
    const Source *source = source_from_text(arena, "input", scenario->text, strlen(scenario->text));
    format_of_extension(arena, scenario->format)
        ->read(&(Import){arena, &program, source, .options = {"ISO-8859-1"}});

    Evaluator evaluator = {.pipeline = {arena, .traced = scenario->use == EXPLAIN}};
    const uint32_t stage = evaluate_definition(&evaluator, LAST(program.definitions));
    const Language language = pipeline_language(&evaluator.pipeline, stage);
    for (uint32_t i = 0; i < program.checks.count; i++)
        assert_int_equal(check_run(&evaluator, &program.checks.items[i], 3), STATUS_YES);

    Text text = text_new(arena);
    if (scenario->use == PRINT) {
        nrd_write(&text, "M", language);
        json_write(&text, "M", language);
        language_facts(arena, language, 2);
    } else if (scenario->use == EXPLAIN) {
        report_write_markdown(&text, &(Report){.title = "M", .stages = evaluator.pipeline.stages});
        diagram_of(arena, language, NULL);
    } else {
        c_generate(arena, &(CDefinition){.name = "M", .language = language}, 1, &(COptions){0},
                   NULL);
    }
}

static void fail_each_allocation(void **state)
{
    for (uint64_t failing = 1;; failing++) {
        Attempt attempt = {.scenario = *state};
        attempt.context = context_make((Listener){.diagnose = listen, .data = &attempt});
        attempt.context.failing_allocation = failing;
        const Status status = context_run(&attempt.context, play, &attempt);
        context_release(&attempt.context);
        assert_int_equal(attempt.context.memory_used, 0);
        assert_null(attempt.context.deferred);
        if (attempt.context.allocation_count < failing) {
            assert_int_equal(status, STATUS_YES);
            assert_true(failing > 10);
            return;
        }
        assert_int_equal(status, STATUS_LIMIT);
        assert_int_equal(attempt.out_of_memory_count, 1);
    }
}

#define SCENARIO(name, ...)                                 \
    {                                                       \
        name, fail_each_allocation, NULL, NULL, &(Scenario) \
        {                                                   \
            __VA_ARGS__                                     \
        }                                                   \
    }

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCENARIO("regular passes", "nrd", "let M = /ab*/ |> minimize\ncheck M != /a/", EXPLAIN),
        SCENARIO("grammar passes", "nrd",
                 "grammar G { S -> aSb | c }\nlet M = G |> cnf\ncheck M accepts \"acb\"", PRINT),
        SCENARIO("machines", "nrd",
                 "pda P { start p; accept p; p -> p : a, eps / A }\nlet M = P |> to-grammar",
                 PRINT),
        SCENARIO("C of a regex", "nrd", "regex M = /(?<x>a+)b/", COMPILE),
        SCENARIO("C of a lexer", "nrd", "lexer M { A = /a+/ }", COMPILE),
        SCENARIO("C of a grammar", "abnf", "s = %x28 [s] %x29\n", COMPILE),
        SCENARIO("JFLAP", "jff",
                 "<structure><type>fa</type><state id='0'><initial/></state></structure>", PRINT),
        SCENARIO("DOT", "dot", "digraph { s [shape=point]; s -> a; a -> a [label=x] }", PRINT),
        SCENARIO("AT&T", "att", "0 1 a\n1\n", PRINT),
        SCENARIO("word list", "words", "a\nab\n", PRINT),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
