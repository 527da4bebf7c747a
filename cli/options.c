#include "cli/options.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "lang/base/columns.h"
#include "lang/base/names.h"

typedef enum { FLAG, STRING, LIST, REPEATED, REGEX, COUNT, BIG_COUNT, SIZE } ValueType;

typedef struct {
    const char *name, *alias, *value_name;
    OptionGroup group;
    ValueType type;
    size_t offset;
    const char *help;
} Option;

#define AT(field) offsetof(Options, field)

/* clang-format off */
static const Option table[] = {
    {"-e", "--regex", "REGEX", GROUP_SOURCE, REGEX, 0, "take this regex as a source"},
    {"--textbook", NULL, NULL, GROUP_SOURCE, FLAG, AT(textbook), "regexes are in the textbook's notation, where + is union"},
    {"-p", "--passes", "A,B", GROUP_SOURCE, LIST, AT(passes), "run these passes first; `nerode passes` lists them"},
    {"-o", "--output", "FILE", GROUP_OUTPUT, STRING, AT(output), "write to FILE, whole or not at all"},

    {"--header", NULL, "FILE", GROUP_C, STRING, AT(header), "write a header too (-o FILE.h gives a header-only version)"},
    {"--prefix", NULL, "P", GROUP_C, STRING, AT(prefix), "start every name with P_"},
    {"--main", NULL, NULL, GROUP_C, FLAG, AT(main), "add a main that prints matching lines, or tokens"},
    {"-v", "--verbose", NULL, GROUP_C, FLAG, AT(verbose), "say which strategy each function got, and why"},
    {"--plan", NULL, NULL, GROUP_EXPLAIN, FLAG, AT(plan), "explain the strategy and tables of the generated C"},
    {"--api", NULL, "A,B", GROUP_PLAN, LIST, AT(api), "the functions: match, find, captures, stream, next"},
    {"--longest", NULL, NULL, GROUP_PLAN, FLAG, AT(longest), "find the leftmost longest match, not the leftmost first"},
    {"--optimize", NULL, "GOAL", GROUP_PLAN, STRING, AT(optimize), "speed (the default) or size"},
    {"--strategy", NULL, "S", GROUP_PLAN, LIST, AT(strategies), "use this strategy, not the planner's choice"},

    {"--as", NULL, "FORMAT", GROUP_SHOW, STRING, AT(as), "nrd (the default), table, regex, json, att, foma, jff or tikz"},
    {"-T", "--format", "FORMAT", GROUP_DRAW | GROUP_EXPLAIN, STRING, AT(format), "the format, if not that of -o's extension"},
    {"--stages", NULL, NULL, GROUP_DRAW, FLAG, AT(stages), "draw every stage; a file each if -o holds %d"},
    {"--depth", NULL, "N", GROUP_DRAW, COUNT, AT(depth), "draw a grammar's leftmost sentential forms to N steps"},
    {"--word", NULL, "W", GROUP_WORD, STRING, AT(word), "show the run or the parse tree of W"},
    {"--layout", "-K", "ENGINE", GROUP_LAYOUT, STRING, AT(layout), "Graphviz's layout engine: dot, neato, sfdp, circo..."},
    {"-G", NULL, "NAME=VALUE", GROUP_LAYOUT, REPEATED, AT(graph_attributes), "set a graph attribute, as dot does"},
    {"-N", NULL, "NAME=VALUE", GROUP_LAYOUT, REPEATED, AT(node_attributes), "set a node attribute"},
    {"-E", NULL, "NAME=VALUE", GROUP_LAYOUT, REPEATED, AT(edge_attributes), "set an edge attribute"},

    {"--trace", NULL, NULL, GROUP_RUN, FLAG, AT(trace), "show the configurations, or the parse and the derivation"},
    {"--stats", NULL, NULL, GROUP_RUN, FLAG, AT(stats), "show how many steps each run took"},
    {"--pump", NULL, NULL, GROUP_RUN, FLAG, AT(pump), "split each accepted word as the pumping lemma does"},
    {"--parser", NULL, "P", GROUP_PARSER, STRING, AT(parser), "earley (the default), cyk, ll1, lalr, top-down-breadth,\ntop-down-depth, bottom-up-breadth or bottom-up-depth"},
    {"--max-length", NULL, "N", GROUP_LENGTH, COUNT, AT(max_length), "look at words of up to N symbols"},
    {"--count", NULL, NULL, GROUP_WORDS, FLAG, AT(count), "print only how many words there are"},
    {"--random", NULL, "K", GROUP_WORDS, COUNT, AT(random), "print K random words"},
    {"--seed", NULL, "S", GROUP_WORDS, BIG_COUNT, AT(seed), "the seed for --random (0)"},
    {"--json", NULL, NULL, GROUP_INFO, FLAG, AT(json), "print JSON"},

    {"--from", NULL, "FORMAT", GROUP_FILES, STRING, AT(from), "nrd, jff, abnf, att, dot or words, if not by extension"},
    {"--encoding", NULL, "NAME", GROUP_FILES, STRING, AT(encoding), "read files in this encoding, such as windows-1252"},
    {"--alphabet", NULL, "SYMBOLS", GROUP_SOURCE, STRING, AT(alphabet), "more symbols for a JFLAP machine's wildcards to stand for"},
    {"--bytes", NULL, NULL, GROUP_FILES, FLAG, AT(bytes), "a symbol is a byte, not a UTF-8 character"},
    {"-MD", "-MMD", NULL, GROUP_OUTPUT, FLAG, AT(dependencies), "write make dependencies beside the output"},
    {"-MF", NULL, "FILE", GROUP_OUTPUT, STRING, AT(dependency_file), "write them to FILE"},
    {"-MP", NULL, NULL, GROUP_OUTPUT, FLAG, AT(phony_dependencies), "add an empty rule for each included file"},
    {"--shared-options", NULL, NULL, GROUP_OUTPUT, FLAG, AT(shared), "from here on, skip the options that only other commands have"},
    {"--max-states", NULL, "N", GROUP_FILES, COUNT, AT(max_states), "the limit on states (2000000)"},
    {"--max-memory", NULL, "SIZE", GROUP_FILES, SIZE, AT(max_memory), "the limit on memory (2G)"},
    {"--max-steps", NULL, "N", GROUP_FILES, BIG_COUNT, AT(max_steps), "the limit on the steps of a run or a search (100000000)"},
    {"--max-rules", NULL, "N", GROUP_FILES, COUNT, AT(max_rules), "the limit on rules (1000000)"},
    {"--max-nesting", NULL, "N", GROUP_FILES, COUNT, AT(max_nesting), "the limit on nesting (1000)"},
    {"--max-repeat", NULL, "N", GROUP_FILES, COUNT, AT(max_repeat), "the limit on counted repeats, multiplied where they nest (1000)"},
    {"--max-layout-time", NULL, "SECONDS", GROUP_LAYOUT, COUNT, AT(max_layout_time), "the limit on the time to lay a picture out (10)"},
    {"-h", "--help", NULL, GROUP_COMMON, FLAG, AT(help), "print this help"},
};
/* clang-format on */

void options_write_help(Text *text, unsigned groups)
{
    Arena *arena = text->arena;
    VECTOR(Names) rows = {0};
    for (const Option *option = table; option < table + COUNT_OF(table); option++) {
        const Names lines = names_split(arena, option->group & groups ? option->help : "", "\n");
        for (uint32_t line = 0; line < lines.count; line++) {
            Text usage = text_new(arena);
            text_add(&usage, option->name);
            if (option->alias)
                text_format(&usage, ", %s", option->alias);
            if (option->value_name)
                text_format(&usage, " %s", option->value_name);
            PUSH(arena, rows, (Names){0});
            PUSH(arena, LAST(rows), line == 0 ? text_string(&usage) : "");
            PUSH(arena, LAST(rows), lines.items[line]);
        }
    }
    text_add_columns(text, rows.items, rows.count, "  ", 2);
}

uint32_t option_choice(Arena *arena, const char *option, const char *value, const char *choices)
{
    const Names names = names_split(arena, choices, "|");
    for (uint32_t i = 0; i < names.count; i++)
        if (strcmp(names.items[i], value) == 0)
            return i;
    Text list = text_new(arena);
    text_add_joined(&list, names, ", ");
    context_fail(arena->context, STATUS_BAD_INPUT, NOWHERE, "%s cannot be '%s'; it is one of %s%s",
                 option, value, text_string(&list), name_suggestion(arena, value, names));
}

/* Whether the argument is this name, alone or with a value: --name=value or -Xvalue. */
static bool is_spelled(const char *argument, const Option *option, const char *name,
                       const char **value)
{
    if (!name || strncmp(argument, name, strlen(name)) != 0)
        return false;
    const char *rest = argument + strlen(name);
    const bool is_long = name[1] == '-';
    *value = *rest ? rest + is_long : NULL;
    return !*rest || (is_long ? *rest == '=' : option->type != FLAG);
}

static const Option *find_option(Arena *arena, unsigned groups, const char *argument,
                                 const char **value)
{
    Names names = {0};
    for (const Option *option = table; option < table + COUNT_OF(table); option++) {
        if (is_spelled(argument, option, option->name, value) ||
            is_spelled(argument, option, option->alias, value))
            return option;
        const char *long_name = option->name[1] == '-' ? option->name : option->alias;
        if (option->group & groups && long_name)
            PUSH(arena, names, long_name);
    }
    const char *name = arena_string(arena, argument, strcspn(argument, "="));
    const char *suggestion = name_suggestion(arena, name, names);
    context_fail(arena->context, STATUS_BAD_INPUT, NOWHERE, "unknown option '%s'%s", name,
                 *suggestion ? suggestion : "; put -- before an argument that starts with a dash");
}

/* The power of 1024 that a suffix such as M, MB or MiB stands for, or -1. */
static int unit_power(const char *suffix)
{
    static const char units[] = "BKMGT";
    const char *unit = strchr(units, toupper((unsigned char)*suffix));
    if (!*suffix)
        return 0;
    const bool ends_well =
        !suffix[1] || strcmp(suffix + 1, "B") == 0 || strcmp(suffix + 1, "iB") == 0;
    return unit && ends_well ? (int)(unit - units) : -1;
}

static Number read_number(Context *context, const Option *option, const char *text)
{
    const uint64_t largest = option->type == COUNT ? INT32_MAX : INT64_MAX;
    char *end;
    errno = 0;
    const uint64_t value = strtoull(text, &end, 10);
    const int power = option->type == SIZE ? unit_power(end) : *end ? -1 : 0;
    if (!isdigit((unsigned char)*text) || power < 0)
        context_fail(context, STATUS_BAD_INPUT, NOWHERE, "%s needs %s, not '%s'", option->name,
                     option->type == SIZE ? "a size such as 512M or 4G" : "a whole number", text);
    if (errno == ERANGE || value > largest >> 10 * power)
        context_fail(context, STATUS_BAD_INPUT, NOWHERE, "%s can be at most %" PRIu64, option->name,
                     largest);
    return (Number){true, value << 10 * power};
}

static void store(Arena *arena, Options *options, const Option *option, const char *value)
{
    void *field = (char *)options + option->offset;
    switch (option->type) {
    case FLAG: *(bool *)field = true; break;
    case STRING: *(const char **)field = value; break;
    case REPEATED: PUSH(arena, *(Names *)field, value); break;
    case REGEX: PUSH(arena, options->operands, (Operand){value, true}); break;
    case LIST: {
        const Names items = names_split(arena, value, ", ");
        for (uint32_t i = 0; i < items.count; i++)
            PUSH(arena, *(Names *)field, items.items[i]);
        break;
    }
    default: *(Number *)field = read_number(arena->context, option, value);
    }
}

/* Not "-", "-:NAME", or a word such as -12 or -.5. */
static bool looks_like_option(const char *argument)
{
    return argument[0] == '-' && (argument[1] == '-' || isalpha((unsigned char)argument[1]));
}

Options options_read(Arena *arena, const char *command, unsigned groups, Names arguments)
{
    Options options = {0};
    bool only_operands = false;
    for (uint32_t i = 0; i < arguments.count; i++) {
        const char *argument = arguments.items[i], *value;
        if (only_operands || !looks_like_option(argument)) {
            PUSH(arena, options.operands, (Operand){argument, false});
        } else if (strcmp(argument, "--") == 0) {
            only_operands = true;
        } else {
            const Option *option = find_option(arena, groups, argument, &value);
            if (!(option->group & groups) && !options.shared)
                context_fail(arena->context, STATUS_BAD_INPUT, NOWHERE,
                             "'%s' takes no %s; `nerode %s --help` lists its options", command,
                             option->name, command);
            if (option->type == FLAG && value)
                context_fail(arena->context, STATUS_BAD_INPUT, NOWHERE, "%s takes no value",
                             option->name);
            if (option->type != FLAG && !value && ++i == arguments.count)
                context_fail(arena->context, STATUS_BAD_INPUT, NOWHERE, "%s needs a value: %s %s",
                             option->name, option->name, option->value_name);
            if (option->group & groups)
                store(arena, &options, option, value ? value : arguments.items[i]);
        }
    }
    return options;
}
