#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "backends/report/report.h"
#include "cli/load.h"
#include "lang/base/source_file.h"
#include "lang/ir/label.h"
#include "passes/questions.h"

typedef struct {
    const Job *job;
    Runner runner;
    SymbolSet alphabet;
    bool spaced_output;
    Text *output;
    Status status;
} Runs;

static void write_result(Runs *runs, const Run *run, const char *text, size_t size)
{
    static const char *const verdicts[] = {"accept", "reject", "unknown"};
    text_format(runs->output, "%s\t", verdicts[run->verdict]);
    text_add_bytes(runs->output, text, size);
    if (run->has_output) {
        text_add_char(runs->output, '\t');
        word_write(runs->output, run->output,
                   runs->spaced_output || word_has_word_symbols(run->output));
    }
    text_add_char(runs->output, '\n');
    if (run->verdict == VERDICT_ACCEPT && run->reason && runs->job->options.pump)
        text_format(runs->output, "%s\n", run->reason);
    if (runs->job->options.stats)
        text_format(runs->output, "steps: %" PRIu64 "\n", run->steps);
}

/* Says so if a rejected word was likely meant as another. */
static void note_likely_slip(Arena *arena, SymbolSet alphabet, Word word)
{
    if (word.count == 1 && (word.items[0] == U'ε' || word.items[0] == U'λ'))
        context_report(arena->context, SEVERITY_NOTE, NOWHERE,
                       "this language has that letter as a symbol; write '' for the empty word");
    for (uint32_t i = 0; i < word.count; i++) {
        if (symbol_is_word(word.items[i]) && !symbol_set_has(alphabet, word.items[i])) {
            context_report(arena->context, SEVERITY_NOTE, NOWHERE,
                           "'%s' is not a symbol here; some symbols are words, so write blanks "
                           "between all of them",
                           symbol_word_name(arena->context, word.items[i]));
            return;
        }
    }
}

static void run_word(Runs *runs, const char *text, size_t size)
{
    Context *context = runs->job->arena->context;
    Arena *arena = arena_new(context);
    Trace *trace = runs->job->options.trace ? trace_new(arena) : NULL;
    const Word word = job_read_word(arena, runs->alphabet, text, size);
    const Run run = runner_run(arena, runs->runner, word, trace);

    if (trace)
        trace_write_text(runs->output, trace, job_wants_colour(runs->job));
    write_result(runs, &run, text, size);
    if (run.reason && !(run.verdict == VERDICT_ACCEPT && runs->job->options.pump))
        context_report(context, SEVERITY_NOTE, NOWHERE, "%s: %s", label_quoted_word(arena, word),
                       run.reason);
    if (run.verdict == VERDICT_REJECT)
        note_likely_slip(arena, runs->alphabet, word);
    if (run.verdict != VERDICT_ACCEPT)
        runs->status = MAX(runs->status, run.verdict == VERDICT_REJECT ? STATUS_NO : STATUS_LIMIT);
    arena_free(arena);
}

static const Source *decoded(const Job *job, const Source *bytes)
{
    return job->options.bytes ? bytes : source_decode(job->arena, bytes, job->options.encoding);
}

static void run_lines(Runs *runs, const Source *source)
{
    Location line;
    for (uint32_t next = 0; source_next_line(source, &next, &line);)
        run_word(runs, source->text + line.offset, line.length);
}

/* At a keyboard, each word is answered as soon as it is typed. */
static void run_typed_lines(Runs *runs)
{
    Arena *arena = runs->job->arena;
    Text line = text_new(arena);
    for (int byte; (byte = getchar()) != EOF;) {
        text_add_char(&line, (char)byte);
        if (byte != '\n')
            continue;
        run_lines(runs,
                  decoded(runs->job, source_from_text(arena, "<stdin>", line.items, line.count)));
        outputs_write(arena, &(Output){NULL, runs->output}, 1, (Names){0});
        text_truncate(runs->output, 0);
        text_truncate(&line, 0);
    }
}

/* The source is the operand of -e, or else the first. The others are words. */
static Operand split_operands(Job *job, Names *words)
{
    const Operand *operands = job->options.operands.items;
    const uint32_t count = job->options.operands.count;
    uint32_t source = 0;
    for (uint32_t i = 1; i < count; i++) {
        if (operands[i].is_regex && operands[source].is_regex)
            job_expect_operands(job, &run_command, 1, i);
        source = operands[i].is_regex ? i : source;
    }
    for (uint32_t i = 0; i < count; i++)
        if (i != source)
            PUSH(job->arena, *words, operands[i].text);

    const char *name = operands[source].text;
    if (count == 1 && !operands[source].is_regex && name[0] == '-' && (!name[1] || name[1] == ':'))
        context_fail(job->arena->context, STATUS_BAD_INPUT, NOWHERE,
                     "standard input holds the source, so give the words as arguments");
    return operands[source];
}

static Status run(Job *job)
{
    Arena *arena = job->arena;
    const Options *options = &job->options;
    job_expect_operands(job, &run_command, 1, NONE);
    Names words = {0};
    const Operand operand = split_operands(job, &words);
    const bool typed = words.count == 0 && isatty(STDIN_FILENO) && !options->output;
    const Source *lines =
        words.count > 0 || typed ? NULL : decoded(job, source_read_bytes(arena, "-", NOWHERE));
    job->words = text_new(arena);
    text_add_joined(&job->words, lines ? names_split(arena, lines->text, "\n") : words, "");

    Subject subject = load_subject(job, operand, false);
    if (options->parser)
        subject.stage = pipeline_require(subject.pipeline, subject.stage, KIND_GRAMMAR,
                                         "context-free", "--parser", NOWHERE);
    const Language language = subject_language(subject);
    const RunOptions how = {options->parser, options->pump};
    Runs runs = {job,
                 language_runner(arena, language, &how),
                 language_alphabet(arena, language),
                 language_output_is_spaced(language),
                 job_add_output(job, options->output),
                 STATUS_YES};

    for (uint32_t i = 0; i < words.count; i++)
        run_word(&runs, words.items[i], strlen(words.items[i]));
    if (lines)
        run_lines(&runs, lines);
    if (typed)
        run_typed_lines(&runs);
    return runs.status;
}

const Command run_command = {
    .name = "run",
    .operands = "SOURCE [WORD...]",
    .summary = "say whether words are in the language",
    .details =
        "Prints accept, reject or unknown, a tab and the word, and for a machine with output\n"
        "a tab and the output. With no WORD it reads one from each line of standard input.\n"
        "The status is 0 if all are accepted, 3 if one stays unknown, and 1 otherwise.\n",
    .examples = "  nerode run -e '(a|b)*abb' aabb abab ''\n"
                "  nerode run sums.nrd --parser lalr --trace '(b+b)'\n"
                "  nerode run beaver.nrd --stats --max-steps 1000 ''\n",
    .groups = GROUPS_OF_SOURCE | GROUP_RUN | GROUP_PARSER,
    .run = run,
};
