#include <string.h>

#include "backends/text/att.h"
#include "backends/text/jflap.h"
#include "backends/text/json.h"
#include "backends/text/machine_table.h"
#include "backends/text/nrd.h"
#include "backends/text/tikz.h"
#include "cli/load.h"
#include "lang/base/path.h"
#include "lang/ir/regex_text.h"

typedef enum { AS_NRD, AS_TABLE, AS_REGEX, AS_JSON, AS_ATT, AS_FOMA, AS_JFLAP, AS_TIKZ } TextFormat;
#define TEXT_FORMATS "nrd|table|regex|json|att|foma|jff|tikz"

static const char *format_by_extension(const Job *job)
{
    static const char *const formats[] = {"json", "att", "jff", "tikz"};
    const char *extension =
        job->options.output ? path_extension(job->arena, job->options.output) : "";
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (strcmp(extension, formats[i]) == 0)
            return formats[i];
    return strcmp(extension, "tex") == 0 ? "tikz" : "nrd";
}

static void write_regex(const Job *job, Text *text, Subject *subject)
{
    Regex regex = *subject_require(subject, KIND_REGEX, "--as regex").regex;
    regex.textbook = job->options.textbook;
    regex_write(text, &regex);
    text_add_char(text, '\n');
}

static Language fit_for_jflap(Subject *subject)
{
    const Language language = subject_language(*subject);
    if ((language.kind == KIND_PDA && language.pda->acceptance != PDA_BY_STATE) ||
        (language.kind == KIND_TURING && language.turing->accepts_by_halting))
        subject->stage =
            pipeline_apply(subject->pipeline, subject->stage, "accept-by-state", NOWHERE);
    if (language.kind == KIND_GRAMMAR ||
        (language_states(language) && language.kind != KIND_TWOWAY))
        return subject_language(*subject);
    return subject_require(subject, KIND_AUTOMATON, "--as jff");
}

static Status show(Job *job)
{
    job_expect_operands(job, &show_command, 1, 1);
    const char *as = job->options.as ? job->options.as : format_by_extension(job);
    const TextFormat format = option_choice(job->arena, "--as", as, TEXT_FORMATS);
    const char *purpose = format_string(job->arena, "--as %s", as);
    const DrawOptions drawing = job_draw_options(job);

    Subject subject = load_subject(job, job->options.operands.items[0], false);
    const char *name = subject.definition->name;
    Language language = subject_language(subject);
    Text *text = job_add_output(job, job->options.output);
    switch (format) {
    case AS_NRD: nrd_write(text, name, language); break;
    case AS_REGEX: write_regex(job, text, &subject); break;
    case AS_TABLE:
        if (!language_states(language))
            language = subject_require(&subject, KIND_AUTOMATON, purpose);
        if (language.kind == KIND_AUTOMATON)
            nrd_write_table(text, name, language.automaton, language.automaton->states.count);
        else
            machine_table_write(text, language);
        break;
    case AS_JSON:
        if (language.kind == KIND_REGEX || language.kind == KIND_LEXER)
            language = subject_require(&subject, KIND_AUTOMATON, purpose);
        json_write(text, name, language);
        break;
    case AS_ATT:
    case AS_FOMA:
        att_write(text, subject_require(&subject, KIND_AUTOMATON, purpose).automaton,
                  format == AS_FOMA);
        break;
    case AS_JFLAP: jflap_write(text, fit_for_jflap(&subject), &drawing); break;
    case AS_TIKZ:
        if (!language_states(language))
            language = subject_require(&subject, KIND_AUTOMATON, purpose);
        tikz_write(text, diagram_of(job->arena, language, NULL), &drawing);
        break;
    }
    return STATUS_YES;
}

const Command show_command = {
    .name = "show",
    .operands = "SOURCE",
    .summary = "print a language as text, or in another tool's format",
    .details = "Whatever the format needs is converted first. --as regex prints RE2's syntax, or\n"
               "the textbook's with --textbook.\n",
    .examples = "  nerode show lecture.nrd -p determinize --as table\n"
                "  nerode show homework.jff --as regex --textbook\n"
                "  nerode show sums.nrd -p cnf -o cnf.nrd\n",
    .groups = GROUPS_OF_SOURCE | GROUP_SHOW | GROUP_LAYOUT,
    .run = show,
};
