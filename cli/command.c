#include "cli/command.h"

#include <string.h>
#include <unistd.h>

#include "cli/terminal.h"
#include "lang/base/path.h"
#include "passes/questions.h"

Text *job_add_output(Job *job, const char *path)
{
    Text *text = NEW(job->arena, Text);
    *text = text_new(job->arena);
    PUSH(job->arena, job->outputs, (Output){path, text});
    return text;
}

bool job_wants_colour(const Job *job)
{
    return !job->options.output && terminal_wants_colour(STDOUT_FILENO);
}

void job_expect_operands(const Job *job, const Command *command, uint32_t least, uint32_t most)
{
    const uint32_t count = job->options.operands.count;
    if (count < least || count > most)
        context_fail(job->arena->context, STATUS_BAD_INPUT, NOWHERE,
                     "%s\nusage: nerode %s %s; `nerode %s --help` has examples",
                     count < least ? "a source is missing"
                                   : format_string(job->arena, "unexpected argument '%s'",
                                                   job->options.operands.items[most].text),
                     command->name, command->operands, command->name);
}

COptions job_c_options(const Job *job)
{
    const Options *options = &job->options;
    COptions c = {
        .prefix = options->prefix,
        .strategies = options->strategies,
        .main = options->main,
        .longest = options->longest,
        .small = options->optimize &&
                 option_choice(job->arena, "--optimize", options->optimize, "speed|size") == 1,
        .header_name = options->header ? path_file_name(options->header) : NULL,
    };
    for (uint32_t i = 0; i < options->api.count; i++)
        c.api |= 1U << option_choice(job->arena, "--api", options->api.items[i],
                                     "match|find|captures|stream|next");
    return c;
}

DrawOptions job_draw_options(const Job *job)
{
    return (DrawOptions){.format = "dot",
                         .layout = job->options.layout,
                         .graph_attributes = job->options.graph_attributes,
                         .node_attributes = job->options.node_attributes,
                         .edge_attributes = job->options.edge_attributes};
}

Word job_read_word(Arena *arena, SymbolSet alphabet, const char *text, size_t size)
{
    Word word = word_read(arena, text, size, symbol_set_has_words(alphabet));
    if (word.count == 1 && (word.items[0] == U'ε' || word.items[0] == U'λ') &&
        !symbol_set_has(alphabet, word.items[0]))
        word.count = 0;
    return word;
}

Run job_run_word(const Job *job, Language language, Word *word, Trace *trace)
{
    Arena *arena = job->arena;
    const RunOptions options = {.parser =
                                    language.kind == KIND_GRAMMAR ? job->options.parser : NULL};
    *word = job_read_word(arena, language_alphabet(arena, language), job->options.word,
                          strlen(job->options.word));
    return runner_run(arena, language_runner(arena, language, &options), *word, trace);
}
