/* Picks the command, runs it, and writes what it made. */
#include <string.h>

#include "backends/text/dependencies.h"
#include "cli/command.h"
#include "cli/terminal.h"
#include "lang/base/columns.h"
#include "lang/base/names.h"
#include "lang/base/path.h"
#include "lang/base/version.h"

/* Walks of nested input recurse, and this many levels fit in the usual 8 MiB of stack. */
enum { DEEPEST_NESTING = 5000 };

static const Command *const commands[] = {
    &c_command,     &draw_command,  &show_command,  &explain_command, &run_command,
    &check_command, &equiv_command, &words_command, &info_command,    &passes_command,
};

static const char about_sources[] =
    "A SOURCE is FILE (its last definition), FILE:NAME, - for standard input, or -e REGEX.\n";

typedef struct {
    Context context;
    Terminal terminal;
    Names arguments;
    Status status;
} Invocation;

static void write_overview(Text *text)
{
    Names rows[COUNT_OF(commands)] = {0};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        PUSH(text->arena, rows[i],
             format_string(text->arena, "%s %s", commands[i]->name, commands[i]->operands));
        PUSH(text->arena, rows[i], commands[i]->summary);
    }
    text_add(text, "usage: nerode COMMAND [OPTION...]\n\n"
                   "nerode compiles regexes, automata and grammars to C and to pictures.\n\n"
                   "Commands:\n");
    text_add_columns(text, rows, COUNT_OF(commands), "  ", 2);
    text_format(
        text,
        "\n%s"
        "The status is 0 for yes, 1 for no, 2 for bad input, and 3 for a limit or unknown.\n"
        "`nerode COMMAND --help` gives a command's options; `nerode --version` the version.\n\n"
        "Examples:\n"
        "  nerode c -e '[a-z]+@[a-z]+\\.[a-z]{2,}' --main -o mail.c\n"
        "  nerode draw -e '(a|b)*abb' -p minimize --stages -o stages.svg\n",
        about_sources);
}

static void write_help(Text *text, const Command *command)
{
    text_format(text, "usage: nerode %s [OPTION...]%s%s\n\n%c%s.\n%s%s\nOptions:\n", command->name,
                *command->operands ? " " : "", command->operands, command->summary[0] - 'a' + 'A',
                command->summary + 1, command->details,
                command->groups & GROUP_SOURCE ? about_sources : "");
    options_write_help(text, command->groups);
    text_format(text, "\nExamples:\n%s", command->examples);
}

static const Command *find_command(Arena *arena, const char *name)
{
    Names names = {0};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (strcmp(commands[i]->name, name) == 0)
            return commands[i];
        PUSH(arena, names, commands[i]->name);
    }
    const char *suggestion = name_suggestion(arena, name, names);
    context_fail(arena->context, STATUS_BAD_INPUT, NOWHERE, "'%s' is not a command%s", name,
                 *suggestion ? suggestion : "; `nerode --help` lists them");
}

static void set_limits(Context *context, const Options *options)
{
    Limits *limits = &context->limits;
    if (options->max_nesting.value > DEEPEST_NESTING)
        context_fail(context, STATUS_BAD_INPUT, NOWHERE, "--max-nesting can be at most %d",
                     DEEPEST_NESTING);
#define SET(limit, Type, number) (limit) = (number).given ? (Type)(number).value : (limit)
    SET(limits->memory, size_t, options->max_memory);
    SET(limits->steps, uint64_t, options->max_steps);
    SET(limits->states, uint32_t, options->max_states);
    SET(limits->rules, uint32_t, options->max_rules);
    SET(limits->nesting, uint32_t, options->max_nesting);
    SET(limits->repeat, uint32_t, options->max_repeat);
    SET(limits->layout_seconds, uint32_t, options->max_layout_time);
}

static void add_dependencies(Job *job)
{
    const Options *options = &job->options;
    Names targets = {0};
    for (uint32_t i = 0; i < job->outputs.count; i++)
        if (job->outputs.items[i].path)
            PUSH(job->arena, targets, job->outputs.items[i].path);
    if (targets.count == 0)
        return;
    const char *path = options->dependency_file
                           ? options->dependency_file
                           : format_string(job->arena, "%s.d",
                                           path_without_extension(job->arena, targets.items[0]));
    dependencies_write(job_add_output(job, path), targets, job->inputs,
                       options->phony_dependencies);
}

static Status run_command_line(Job *job, const Command *command, Names arguments)
{
    Context *context = job->arena->context;
    job->options = options_read(job->arena, command->name, command->groups, arguments);
    const Options *options = &job->options;
    if (options->help) {
        write_help(job_add_output(job, NULL), command);
        return STATUS_YES;
    }
    const bool with_dependencies = options->dependencies || options->dependency_file;
    if (with_dependencies && !options->output && !options->header)
        context_fail(context, STATUS_BAD_INPUT, NOWHERE,
                     "dependencies need a target; name it with -o");
    set_limits(context, options);
    context->bytes = options->bytes;

    const Status status = command->run(job);
    context->subject = NOWHERE;
    if (with_dependencies)
        add_dependencies(job);
    return status;
}

static bool is_help(const char *argument)
{
    return strcmp(argument, "--help") == 0 || strcmp(argument, "-h") == 0 ||
           strcmp(argument, "help") == 0;
}

static void invoke(void *data)
{
    Invocation *invocation = data;
    const Names arguments = invocation->arguments;
    Job job = {.arena = arena_new(&invocation->context)};
    if (arguments.count == 0) {
        write_overview(job_add_output(&job, "/dev/stderr"));
        invocation->status = STATUS_BAD_INPUT;
    } else if (strcmp(arguments.items[0], "--version") == 0) {
        text_add(job_add_output(&job, NULL), "nerode " NERODE_VERSION "\n");
    } else if (is_help(arguments.items[0]) && arguments.count > 1) {
        write_help(job_add_output(&job, NULL), find_command(job.arena, arguments.items[1]));
    } else if (is_help(arguments.items[0])) {
        write_overview(job_add_output(&job, NULL));
    } else {
        invocation->status = run_command_line(&job, find_command(job.arena, arguments.items[0]),
                                              (Names){arguments.items + 1, arguments.count - 1, 0});
    }
    terminal_clear_progress(&invocation->terminal);
    outputs_write(job.arena, job.outputs.items, job.outputs.count, job.inputs);
}

int main(int argc, char **argv)
{
    Invocation invocation = {.arguments = {(const char **)argv + 1, (uint32_t)MAX(argc - 1, 0), 0}};
    invocation.context = context_make(terminal_open(&invocation.terminal));
    const Status failure = context_run(&invocation.context, invoke, &invocation);
    context_release(&invocation.context);
    return (int)(failure != STATUS_YES ? failure : invocation.status);
}
