#include <string.h>

#include "backends/report/report.h"
#include "cli/load.h"
#include "lang/base/path.h"
#include "lang/ir/label.h"
#include "passes/grammar/questions.h"
#include "passes/machine/questions.h"

typedef enum { AS_TEXT, AS_MARKDOWN, AS_PAGE } ReportFormat;

static ReportFormat report_format(const Job *job)
{
    if (job->options.format)
        return option_choice(job->arena, "-T", job->options.format, "text|md|html");
    const char *extension =
        job->options.output ? path_extension(job->arena, job->options.output) : "";
    if (strcmp(extension, "html") == 0 || strcmp(extension, "htm") == 0)
        return AS_PAGE;
    return strcmp(extension, "md") == 0 || strcmp(extension, "markdown") == 0 ? AS_MARKDOWN
                                                                              : AS_TEXT;
}

/* What a course would do next, for when the user names no pass. */
static void apply_usual_passes(Subject *subject)
{
    const Language language = subject_language(*subject);
    const char *passes = "";
    if (language.kind == KIND_AUTOMATON && automaton_has_epsilon(language.automaton))
        passes = "remove-epsilon minimize";
    else if (language.kind == KIND_TWOWAY)
        passes = "to-automaton";
    else if (language.kind == KIND_REGEX || language.kind == KIND_AUTOMATON ||
             language_is_transducer(language))
        passes = "minimize";

    const Names names = names_split(subject->pipeline->arena, passes, " ");
    for (uint32_t i = 0; i < names.count; i++)
        subject->stage = pipeline_apply(subject->pipeline, subject->stage, names.items[i], NOWHERE);
}

static Trace *add_section(Arena *arena, Report *report, const char *title)
{
    Trace *trace = trace_new(arena);
    PUSH(arena, report->sections, (ReportSection){title, trace});
    return trace;
}

static void add_analysis(Arena *arena, Report *report, Language language)
{
    if (language.kind == KIND_GRAMMAR && grammar_is_context_free(language.grammar))
        grammar_explain(arena, language.grammar, add_section(arena, report, "Analysis"));
    else if (language.kind != KIND_LEXER)
        machine_explain(arena, language, add_section(arena, report, "Analysis"));
}

static void add_run(const Job *job, Report *report, Language language)
{
    Trace *trace = add_section(job->arena, report, "");
    const Run run = job_run_word(job, language, &report->word, trace);
    static const char *const verdicts[] = {"Accepted", "Rejected", "Undecided"};
    trace_note(trace, "%s%s%s%s%s.", verdicts[run.verdict],
               run.has_output ? ", with the output " : "",
               run.has_output ? label_word(job->arena, run.output) : "", run.reason ? ": " : "",
               run.reason ? run.reason : "");
    report->run = COPY_ARRAY(job->arena, Run, &run, 1);
    LAST(report->sections).title =
        format_string(job->arena, "The run on %s", label_word(job->arena, report->word));
}

static Status explain(Job *job)
{
    Arena *arena = job->arena;
    const Options *options = &job->options;
    job_expect_operands(job, &explain_command, 1, 1);
    const ReportFormat format = report_format(job);
    const COptions c = job_c_options(job);

    Subject subject = load_subject(job, options->operands.items[0], true);
    const CDefinition definition = subject_c_definition(subject);
    if (subject.stage == 0 && !options->plan &&
        (!options->word || definition.language.kind == KIND_REGEX))
        apply_usual_passes(&subject);

    const Language language = subject_language(subject);
    Report report = {.title = definition.name,
                     .stages = subject.pipeline->stages,
                     .drawing = job_draw_options(job)};
    if (options->operands.items[0].is_regex)
        report.title = options->operands.items[0].text;
    if (subject.stage == 0 && !options->plan && !options->word)
        add_analysis(arena, &report, language);
    if (options->word)
        add_run(job, &report, language);
    if (options->plan)
        c_generate(arena, &definition, 1, &c, add_section(arena, &report, "The plan of the C"));

    Text *text = job_add_output(job, options->output);
    switch (format) {
    case AS_TEXT: report_write_text(text, &report, job_wants_colour(job)); break;
    case AS_MARKDOWN: report_write_markdown(text, &report); break;
    case AS_PAGE: report_write_page(text, &report); break;
    }
    return STATUS_YES;
}

const Command explain_command = {
    .name = "explain",
    .operands = "SOURCE",
    .summary = "show the working of each pass",
    .details =
        "With no pass named, a regex or an automaton goes to its minimal DFA, and a grammar\n"
        "gets its LL(1) and LR tables. The format is text, or by -o's extension or -T: md\n"
        "for Markdown, html for one page with pictures to step through.\n",
    .examples = "  nerode explain -e '(a|b)*abb' -o abb.html\n"
                "  nerode explain sums.nrd -p cnf --word 'b+b' --parser cyk\n"
                "  nerode explain -e '[ab]*a[ab]{20}' --plan\n",
    .groups =
        GROUPS_OF_SOURCE | GROUP_EXPLAIN | GROUP_WORD | GROUP_PARSER | GROUP_PLAN | GROUP_LAYOUT,
    .run = explain,
};
