#include "backends/text/facts.h"
#include "cli/load.h"
#include "passes/questions.h"

static Status describe(Job *job)
{
    job_expect_operands(job, &info_command, 1, 1);
    const Subject subject = load_subject(job, job->options.operands.items[0], false);
    const Facts facts = language_facts(job->arena, subject_language(subject),
                                       number_or_none(job->options.max_length));
    Text *text = job_add_output(job, job->options.output);
    if (job->options.json)
        facts_write_json(text, &facts);
    else
        facts_write_text(text, &facts);
    return STATUS_YES;
}

const Command info_command = {
    .name = "info",
    .operands = "SOURCE",
    .summary = "print the facts about a language",
    .details =
        "Its kind, sizes, forms and Chomsky type; whether it is empty or finite; its shortest\n"
        "word. For a grammar, --max-length also looks for the shortest ambiguous word.\n",
    .examples = "  nerode info -e '[ab]*a[ab]{8}' -p minimize\n"
                "  nerode info sums.nrd --max-length 8 --json\n",
    .groups = GROUPS_OF_SOURCE | GROUP_INFO | GROUP_LENGTH,
    .run = describe,
};
