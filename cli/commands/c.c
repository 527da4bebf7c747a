#include <string.h>

#include "cli/load.h"
#include "lang/base/path.h"

static bool is_header(Arena *arena, const char *path)
{
    return strstr(" h hh hpp hxx ", format_string(arena, " %s ", path_extension(arena, path)));
}

static Status compile(Job *job)
{
    Arena *arena = job->arena;
    const Options *options = &job->options;
    job_expect_operands(job, &c_command, 1, 1);
    COptions c = job_c_options(job);
    c.header_only = options->output && is_header(arena, options->output);
    if (c.header_only && options->header)
        context_fail(
            arena->context, STATUS_BAD_INPUT, NOWHERE,
            "-o %s is already a header; leave out --header, or write the code to a .c file",
            options->output);

    const Subjects subjects = load_subjects(job, options->operands.items[0]);
    CDefinition *definitions = NEW_ARRAY(arena, CDefinition, subjects.count);
    for (uint32_t i = 0; i < subjects.count; i++)
        definitions[i] = subject_c_definition(subjects.items[i]);
    arena->context->subject = NOWHERE;
    const COutput output = c_generate(arena, definitions, subjects.count, &c, NULL);

    *job_add_output(job, options->output) = output.source;
    if (options->header)
        *job_add_output(job, options->header) = output.header;
    for (uint32_t i = 0; i < output.choices.count && options->verbose; i++)
        context_report(arena->context, SEVERITY_NOTE, NOWHERE, "%s", output.choices.items[i]);
    return STATUS_YES;
}

const Command c_command = {
    .name = "c",
    .operands = "SOURCE",
    .summary = "write a standalone C recognizer",
    .details = "A bare file means all its definitions whose names do not start with _, and\n"
               "FILE:A,B picks some. The code is one C99 file that depends on nothing.\n",
    .examples = "  nerode c -e '[a-z]+@[a-z]+\\.[a-z]{2,}' --main -o mail.c\n"
                "  nerode c tokens.nrd -o tokens.c --header tokens.h\n"
                "  nerode c uri.abnf:URI --api match -o uri.h\n",
    .groups = GROUPS_OF_SOURCE | GROUP_C | GROUP_PLAN,
    .run = compile,
};
