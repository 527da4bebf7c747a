/* The command line, read into one struct. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "lang/base/text.h"

/* A command takes the options of the groups that it names. */
typedef enum {
    GROUP_COMMON = 1 << 0,
    GROUP_FILES = 1 << 1,  /* reading files, and the limits */
    GROUP_SOURCE = 1 << 2, /* -e and -p */
    GROUP_OUTPUT = 1 << 3,
    GROUP_PLAN = 1 << 4, /* what shapes the generated C */
    GROUP_C = 1 << 5,
    GROUP_LAYOUT = 1 << 6,
    GROUP_DRAW = 1 << 7,
    GROUP_WORD = 1 << 8,
    GROUP_PARSER = 1 << 9,
    GROUP_SHOW = 1 << 10,
    GROUP_EXPLAIN = 1 << 11,
    GROUP_RUN = 1 << 12,
    GROUP_LENGTH = 1 << 13,
    GROUP_WORDS = 1 << 14,
    GROUP_INFO = 1 << 15,
} OptionGroup;

typedef struct {
    const char *text;
    bool is_regex; /* it came with -e */
} Operand;

typedef struct {
    bool given;
    uint64_t value;
} Number;

typedef struct {
    VECTOR(Operand) operands;
    bool help, shared, textbook, bytes;
    const char *from, *encoding, *alphabet;
    Names passes;

    const char *output, *dependency_file;
    bool dependencies, phony_dependencies;

    Names api, strategies;
    const char *header, *prefix, *optimize;
    bool main, longest, verbose;

    const char *format, *layout, *word;
    Names graph_attributes, node_attributes, edge_attributes;
    bool stages;
    Number depth;

    const char *as, *parser;
    bool plan, trace, stats, pump, count, json;
    Number max_length, random, seed;

    Number max_states, max_memory, max_steps, max_rules, max_nesting, max_repeat, max_layout_time;
} Options;

/* Reads the arguments that follow the command's name. */
Options options_read(Arena *arena, const char *command, unsigned groups, Names arguments);

/* The lines of --help for these groups. */
void options_write_help(Text *text, unsigned groups);

/* The place of `value` in `choices`, a list like "a|b|c". Any other value is an error. */
uint32_t option_choice(Arena *arena, const char *option, const char *value, const char *choices);

static inline uint32_t number_or_none(Number number)
{
    return number.given ? (uint32_t)number.value : NONE;
}

#endif
