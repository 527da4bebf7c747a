#include "cli/command.h"
#include "lang/base/columns.h"
#include "passes/table.h"

static const char *describe(Arena *arena, Kind kind, const char *form)
{
    return form ? format_string(arena, "%s (%s)", kind_keyword(kind), form) : kind_keyword(kind);
}

static Status list_passes(Job *job)
{
    Arena *arena = job->arena;
    job_expect_operands(job, &passes_command, 0, 0);
    VECTOR(Names) rows = {0};
    PUSH(arena, rows, names_split(arena, "pass takes gives does", " "));
    for (Kind kind = 0; kind < (Kind)KIND_COUNT; kind++) {
        for (const Pass *pass = pass_table; pass->name; pass++) {
            if (pass->takes != kind)
                continue;
            PUSH(arena, rows, (Names){0});
            PUSH(arena, LAST(rows), pass->name);
            PUSH(arena, LAST(rows), describe(arena, pass->takes, pass->needs));
            PUSH(arena, LAST(rows), describe(arena, pass->gives_kind, pass->gives));
            PUSH(arena, LAST(rows), pass->help);
        }
    }
    text_add_columns(job_add_output(job, job->options.output), rows.items, rows.count, "", 2);
    return STATUS_YES;
}

const Command passes_command = {
    .name = "passes",
    .operands = "",
    .summary = "print the table of passes",
    .details =
        "A pass is run by -p NAME, or by |> NAME in a let. Whatever it needs is run first.\n",
    .examples = "  nerode passes\n"
                "  nerode passes | grep grammar\n",
    .groups = GROUP_COMMON | GROUP_OUTPUT,
    .run = list_passes,
};
