#include "tests/fuzz/harness.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "backends/c/generate.h"
#include "backends/report/report.h"
#include "backends/text/att.h"
#include "backends/text/json.h"
#include "backends/text/machine_table.h"
#include "backends/text/nrd.h"
#include "lang/base/random.h"
#include "lang/base/source_file.h"
#include "lang/import/formats.h"
#include "lang/ir/label.h"
#include "passes/checks.h"
#include "passes/questions.h"

enum { MOST_DEFINITIONS = 3, MOST_CHECKS = 3 };

typedef struct {
    Context context;
    const char *format, *data;
    size_t size;
    Random random;
    Program program;
    Evaluator evaluator;
    uint32_t stage;
    const char *must_be_read; /* printed text, while it is being read back */
} Case;

static _Noreturn void found_fault(const char *what, const char *detail)
{
    fprintf(stderr, "FAULT: %s\n%s\n", what, detail);
    abort();
}

static void listen(void *data, Severity severity, Location at, const char *message)
{
    (void)at;
    const Case *test = data;
    if (strncmp(message, "internal error", strlen("internal error")) == 0)
        found_fault(message, "");
    if (test->must_be_read && severity == SEVERITY_ERROR && !strstr(message, "--max-"))
        found_fault(message, test->must_be_read);
}

static void read_input(void *data)
{
    Case *test = data;
    Arena *arena = arena_new(&test->context);
    test->evaluator.pipeline =
        (Pipeline){arena, .verified = true, .traced = random_below(&test->random, 4) == 0};
    const Source *bytes = source_from_text(arena, "input", test->data, test->size);
    if (strcmp(test->format, "regex") == 0) {
        const Regex *regex =
            regex_read(arena, source_whole(bytes), random_below(&test->random, 4) == 0);
        program_define(arena, &test->program, "re", source_whole(bytes), LANGUAGE_REGEX(regex));
    } else {
        format_of_extension(arena, test->format)
            ->read(&(Import){arena, &test->program, bytes,
                             .options = {NULL, evaluate_regex, &test->evaluator}});
    }
}

/* Each language must not reject the other's first few words. */
static void expect_same_language(Arena *arena, Language first, Language second, const char *what)
{
    const Language sides[2] = {first, second};
    for (int side = 0; side < 2; side++) {
        const WordList list = language_words(arena, sides[side], (WordQuery){3, 6});
        const Runner other = language_runner(arena, sides[!side], &(RunOptions){0});
        for (uint32_t i = 0; i < list.words.count; i++)
            if (runner_run(arena, other, list.words.items[i], NULL).verdict == VERDICT_REJECT)
                found_fault(what, label_word(arena, list.words.items[i]));
    }
}

static void apply_a_pass(void *data)
{
    Case *test = data;
    Pipeline *pipeline = &test->evaluator.pipeline;
    const Language before = pipeline_language(pipeline, test->stage);
    const char *name = NULL;
    uint32_t seen = 0;
    for (const Pass *pass = pass_table; pass->name; pass++)
        if (pass->takes == before.kind && random_below(&test->random, ++seen) == 0)
            name = pass->name;
    if (!name)
        return;
    test->stage = pipeline_apply(pipeline, test->stage, name, NOWHERE);
    if (strcmp(name, "complement") != 0 && strcmp(name, "reverse") != 0)
        expect_same_language(pipeline->arena, before, pipeline_language(pipeline, test->stage),
                             name);
}

static void read_back(Case *test, const Text *text, const char *format, Language language)
{
    Arena *arena = text->arena;
    Program program = {0};
    test->must_be_read = text_string(text);
    format_of_extension(arena, format)
        ->read(&(Import){arena, &program,
                         source_from_text(arena, "printed", text->items, text->count)});
    test->must_be_read = NULL;
    const Expression *value = LAST(program.definitions)->value;
    if (language.kind != KIND_LEXER && value->kind == EXPRESSION_LITERAL)
        expect_same_language(arena, language, value->literal, text_string(text));
}

static void print_in_some_format(Case *test, Text *text, Language language)
{
    const uint32_t choice = random_below(&test->random, 6);
    if (choice == 0 && language.kind != KIND_REGEX && language.kind != KIND_LEXER) {
        json_write(text, "M", language);
    } else if (choice == 1 && language.kind != KIND_AUTOMATON && language_states(language)) {
        machine_table_write(text, language);
    } else if (choice == 1 && language.kind == KIND_AUTOMATON) {
        nrd_write_table(text, "M", language.automaton, language.automaton->states.count);
        read_back(test, text, "nrd", language);
    } else if (choice == 2 && language.kind == KIND_AUTOMATON && !test->context.bytes) {
        att_write(text, language.automaton, random_below(&test->random, 2));
        read_back(test, text, "att", language);
    } else {
        nrd_write(text, "M", language);
        read_back(test, text, "nrd", language);
    }
}

/* Listed and drawn words must run, under any parser, and the count must be that of the list. */
static void ask_about_words(Case *test, Text *text, Language language)
{
    static const char *const parsers[] = {NULL,   "earley",          "cyk",
                                          "ll1",  "top-down-depth",  "top-down-breadth",
                                          "lalr", "bottom-up-depth", "bottom-up-breadth"};
    Arena *arena = text->arena;
    WordList list = language_words(arena, language, (WordQuery){4, 8});
    if (!list.cut_short && !list.open) {
        const char *count = language_count(arena, language, 4);
        if (strcmp(count, "unknown") != 0 && strtoul(count, NULL, 10) != list.words.count)
            found_fault("the count is not that of the list", count);
    }
    if (random_below(&test->random, 2) == 0)
        list = language_sample(arena, language, (SampleQuery){4, 2, test->random.state});

    const RunOptions options = {parsers[random_below(&test->random, COUNT_OF(parsers))],
                                random_below(&test->random, 4) == 0};
    const Runner runner = language_runner(arena, language, &options);
    for (uint32_t i = 0; i < MIN(list.words.count, 3); i++) {
        Trace *trace = trace_new(arena);
        const Run run = runner_run(arena, runner, list.words.items[i], trace);
        if (run.verdict == VERDICT_REJECT)
            found_fault("one of its words is rejected", label_word(arena, list.words.items[i]));
        trace_write_text(text, trace, false);
        diagram_of(arena, language, language.kind == KIND_REGEX ? NULL : &run);
    }
}

static void write_c(Case *test, Arena *arena, Language language)
{
    const COptions options = {
        .api = language.kind == KIND_REGEX ? API_MATCH | API_FIND | API_CAPTURES | API_STREAM : 0,
        .longest = random_below(&test->random, 4) == 0,
        .small = random_below(&test->random, 4) == 0};
    c_generate(arena, &(CDefinition){.name = "M", .language = language}, 1, &options, NULL);
}

static void use_a_back_end(void *data)
{
    Case *test = data;
    const Pipeline *pipeline = &test->evaluator.pipeline;
    const Language language = pipeline_language(pipeline, test->stage);
    Text text = text_new(pipeline->arena);
    switch (random_below(&test->random, 9)) {
    case 0: language_facts(text.arena, language, 3); break;
    case 1: write_c(test, text.arena, language); break;
    case 2:
        report_write_markdown(&text, &(Report){.title = "M", .stages = pipeline->stages});
        break;
    case 3: diagram_of(text.arena, language, NULL); break;
    case 4:
    case 5: ask_about_words(test, &text, language); break;
    default: print_in_some_format(test, &text, language);
    }
}

static void evaluate_some_definition(void *data)
{
    Case *test = data;
    const uint32_t chosen = random_below(&test->random, test->program.definitions.count);
    test->stage = evaluate_definition(&test->evaluator, test->program.definitions.items[chosen]);
}

static void run_some_check(void *data)
{
    Case *test = data;
    check_run(&test->evaluator,
              &test->program.checks.items[random_below(&test->random, test->program.checks.count)],
              3);
}

static bool attempt(Case *test, Work *work)
{
    test->must_be_read = NULL;
    test->context.error_count = 0;
    return context_run(&test->context, work, test) == STATUS_YES;
}

int fuzz(const char *format, const uint8_t *data, size_t size)
{
    Case test = {.format = format, .data = (const char *)data, .size = size};
    for (size_t i = 0; i < size; i++)
        test.random.state = test.random.state * 31 + data[i];
    test.context = context_make((Listener){.diagnose = listen, .data = &test});
    test.context.limits.memory = 32 << 20;
    test.context.limits.steps = 200;
    test.context.limits.states = 1000;
    test.context.limits.rules = 1000;
    test.context.bytes = random_below(&test.random, 8) == 0;

    if (attempt(&test, read_input)) {
        for (uint32_t i = 0; i < MIN(test.program.definitions.count, MOST_DEFINITIONS); i++) {
            if (!attempt(&test, evaluate_some_definition))
                continue;
            for (uint32_t passes = random_below(&test.random, 3); passes > 0; passes--)
                attempt(&test, apply_a_pass);
            attempt(&test, use_a_back_end);
        }
        for (uint32_t i = 0; i < MIN(test.program.checks.count, MOST_CHECKS); i++)
            attempt(&test, run_some_check);
    }
    context_release(&test.context);
    return 0;
}
