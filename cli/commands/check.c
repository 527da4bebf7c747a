#include "cli/load.h"
#include "passes/checks.h"
#include "passes/questions.h"

static void warn_of_slips(Arena *arena, const Program *program)
{
    for (uint32_t i = 0; i < program->definitions.count; i++) {
        const Definition *definition = program->definitions.items[i];
        if (!definition->is_let)
            language_warn(arena, definition->value->literal, definition->at);
    }
}

static Status check_file(Job *job, Operand operand, Text *summary)
{
    Input *input = load_input(job, operand, false);
    const Program *program = &input->program;
    if (input->selection)
        context_fail(job->arena->context, STATUS_BAD_INPUT, NOWHERE,
                     "'check' takes whole files; leave out ':%s'", input->selection);
    warn_of_slips(job->arena, program);

    uint32_t counts[STATUS_LIMIT + 1] = {0};
    for (uint32_t i = 0; i < program->checks.count; i++)
        counts[check_run(&input->evaluator, &program->checks.items[i],
                         number_or_none(job->options.max_length))]++;

    text_format(summary, "%s: %u check%s passed", input->source->name, counts[STATUS_YES],
                plural(counts[STATUS_YES]));
    if (counts[STATUS_NO] > 0)
        text_format(summary, ", %u failed", counts[STATUS_NO]);
    if (counts[STATUS_LIMIT] > 0)
        text_format(summary, ", %u unknown", counts[STATUS_LIMIT]);
    text_add_char(summary, '\n');
    return counts[STATUS_NO] > 0 ? STATUS_NO : counts[STATUS_LIMIT] > 0 ? STATUS_LIMIT : STATUS_YES;
}

static Status check(Job *job)
{
    job_expect_operands(job, &check_command, 1, NONE);
    Text summary = text_new(job->arena);
    Status status = STATUS_YES;
    for (uint32_t i = 0; i < job->options.operands.count; i++)
        status = check_both(status, check_file(job, job->options.operands.items[i], &summary));
    /* The file of -o is a stamp for make, so only success may write it. */
    *job_add_output(job, status == STATUS_YES ? job->options.output : NULL) = summary;
    return status;
}

const Command check_command = {
    .name = "check",
    .operands = "FILE...",
    .summary = "run the check lines of files",
    .details =
        "Each failure is shown with its place and a counterexample. The file of -o is written\n"
        "only if all pass, so it serves as a stamp for make. The status is 1 if a check\n"
        "fails, and else 3 if one stays unknown.\n",
    .examples = "  nerode check homework.nrd\n"
                "  nerode check tokens.nrd -o tokens.checked -MD\n",
    .groups = GROUP_COMMON | GROUP_FILES | GROUP_OUTPUT | GROUP_LENGTH,
    .run = check,
};
