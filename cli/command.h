/* The commands, and what each is given. A command only adds to the job's outputs; they are
 * written once it has returned. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "backends/c/generate.h"
#include "backends/graph/draw.h"
#include "cli/options.h"
#include "cli/output.h"

typedef struct {
    Arena *arena;
    Options options;
    Names inputs; /* the files that were read */
    Text words;   /* all that is about to be run, where that is known */
    VECTOR(Output) outputs;
} Job;

typedef struct {
    const char *name;
    const char *operands;
    const char *summary;
    const char *details;
    const char *examples;
    unsigned groups; /* of options */
    Status (*run)(Job *job);
} Command;

/* What every command that takes a SOURCE has. */
#define GROUPS_OF_SOURCE (GROUP_COMMON | GROUP_FILES | GROUP_SOURCE | GROUP_OUTPUT)

extern const Command c_command, draw_command, show_command, explain_command, run_command,
    check_command, equiv_command, words_command, info_command, passes_command;

/* A new, empty output. A null `path` is standard output. */
Text *job_add_output(Job *job, const char *path);
/* Whether the main output goes to a terminal that wants colour. */
bool job_wants_colour(const Job *job);
/* Fails unless there are from `least` to `most` operands. */
void job_expect_operands(const Job *job, const Command *command, uint32_t least, uint32_t most);

COptions job_c_options(const Job *job);
DrawOptions job_draw_options(const Job *job);

/* A word as the user typed it. ε and λ are the empty word unless the language has that symbol. */
Word job_read_word(Arena *arena, SymbolSet alphabet, const char *text, size_t size);
/* A traced run of --word. */
Run job_run_word(const Job *job, Language language, Word *word, Trace *trace);

#endif
