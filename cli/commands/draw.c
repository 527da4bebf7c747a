#include <string.h>

#include "cli/load.h"
#include "lang/base/path.h"
#include "passes/grammar/questions.h"

static const Diagram *forms_diagram(const Job *job, Subject *subject)
{
    subject->stage = pipeline_require(subject->pipeline, subject->stage, KIND_GRAMMAR,
                                      "context-free", "--depth", NOWHERE);
    return grammar_forms_diagram(job->arena, subject_language(*subject).grammar,
                                 number_or_none(job->options.depth));
}

/* A machine still shows how far a word got, but a grammar then has no tree to show. */
static void report_verdict(Context *context, Language language, const Run *run)
{
    const bool fatal = language.kind == KIND_GRAMMAR;
    context_report(context, fatal ? SEVERITY_ERROR : SEVERITY_NOTE, NOWHERE, "the word is %s%s%s",
                   run->verdict == VERDICT_REJECT ? "rejected" : "undecided",
                   run->reason ? ": " : "", run->reason ? run->reason : "");
    if (fatal)
        context_unwind(context, run->verdict == VERDICT_REJECT ? STATUS_NO : STATUS_LIMIT);
}

static const Diagram *stage_diagram(const Job *job, Language language, bool is_last)
{
    if (!job->options.word || language.kind == KIND_REGEX)
        return diagram_of(job->arena, language, NULL);

    Word word;
    const Run run = job_run_word(job, language, &word, trace_new(job->arena));
    if (is_last && run.verdict != VERDICT_ACCEPT)
        report_verdict(job->arena->context, language, &run);
    return diagram_of(job->arena, language, &run);
}

static const char *stage_title(Arena *arena, const Stage *stage, uint32_t number)
{
    const Language language = stage->language;
    const bool is_expression =
        !stage->help && language.kind == KIND_REGEX && language.regex->written;
    const char *title = is_expression ? language.regex->written : stage->title;
    const States *states = language_states(language);
    if (!states)
        return format_string(arena, "%u. %s", number, title);
    return format_string(arena, "%u. %s (%u state%s)", number, title, states->count,
                         plural(states->count));
}

static Status draw(Job *job)
{
    Arena *arena = job->arena;
    const Options *options = &job->options;
    job_expect_operands(job, &draw_command, 1, 1);
    DrawOptions drawing = job_draw_options(job);
    const char *extension = options->output ? path_extension(arena, options->output) : "";
    drawing.format = options->format ? options->format : *extension ? extension : "dot";

    Subject subject = load_subject(job, options->operands.items[0], false);
    if (options->word && subject_language(subject).kind == KIND_REGEX)
        subject_require(&subject, KIND_AUTOMATON, "--word");
    const Diagram *forms = options->depth.given ? forms_diagram(job, &subject) : NULL;

    VECTOR(Panel) panels = {0};
    for (uint32_t i = options->stages ? 0 : subject.stage; i <= subject.stage; i++) {
        const Stage *stage = &subject.pipeline->stages.items[i];
        PUSH(arena, panels,
             (Panel){options->stages ? stage_title(arena, stage, i + 1) : NULL,
                     forms && i == subject.stage
                         ? forms
                         : stage_diagram(job, stage->language, i == subject.stage)});
    }

    const char *hole = options->stages && options->output ? strstr(options->output, "%d") : NULL;
    if (!hole)
        graph_render(job_add_output(job, options->output), panels.items, panels.count, &drawing);
    for (uint32_t i = 0; hole && i < panels.count; i++) {
        const char *path = format_string(arena, "%.*s%u%s", (int)(hole - options->output),
                                         options->output, i + 1, hole + 2);
        graph_render(job_add_output(job, path), &panels.items[i], 1, &drawing);
    }
    return STATUS_YES;
}

const Command draw_command = {
    .name = "draw",
    .operands = "SOURCE",
    .summary = "draw a picture",
    .details = "A machine is drawn as its states, a regex as its syntax tree and a grammar as the\n"
               "graph of its variables. The format is dot, or by -o's extension or -T: svg, png,\n"
               "pdf and whatever else Graphviz has.\n",
    .examples = "  nerode draw -e '(a|b)*abb' -p minimize -o dfa.png\n"
                "  nerode draw -e '(a|b)*abb' -p minimize --stages -o stages.svg\n"
                "  nerode draw sums.nrd --word '(b+b)' -o tree.pdf\n",
    .groups = GROUPS_OF_SOURCE | GROUP_DRAW | GROUP_LAYOUT | GROUP_WORD | GROUP_PARSER,
    .run = draw,
};
