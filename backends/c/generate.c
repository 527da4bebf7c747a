/* Gives each definition a prefix and an API, and hands it to the writers of its kind. */
#include "backends/c/generate.h"

#include <string.h>

#include "backends/c/file.h"
#include "backends/c/names.h"
#include "backends/c/quote.h"
#include "backends/c/writers.h"
#include "lang/base/names.h"
#include "passes/grammar/passes.h"
#include "passes/grammar/questions.h"
#include "passes/machine/passes.h"

enum { REGULAR_APIS = API_MATCH | API_FIND | API_CAPTURES | API_STREAM };
enum { UNFOLDED_MOST_STATES = 200000 };

/* In the order of their flags. */
static const char *const api_names[] = {"match", "find", "captures", "stream", "next"};

static void check_strategies(Arena *arena, Names asked)
{
    Names listed = {0}, known = {0};
    c_list_match_strategies(arena, &listed);
    c_list_lexer_strategies(arena, &listed);
    c_list_find_strategies(arena, &listed);
    c_list_capture_strategies(arena, &listed);
    c_list_grammar_strategies(arena, &listed);
    c_list_machine_strategies(arena, &listed);
    Interner *seen = interner_new(arena);
    for (uint32_t i = 0; i < listed.count; i++)
        if (interner_add_name(seen, listed.items[i]) == known.count)
            PUSH(arena, known, listed.items[i]);

    for (uint32_t i = 0; i < asked.count; i++) {
        if (interner_find_name(seen, asked.items[i]) != NONE)
            continue;
        Text list = text_new(arena);
        text_add_joined(&list, known, ", ");
        context_fail(arena->context, STATUS_BAD_INPUT, NOWHERE,
                     "there is no strategy '%s'; the strategies are %s%s", asked.items[i],
                     text_string(&list), name_suggestion(arena, asked.items[i], known));
    }
}

/* Among several definitions, --prefix goes in front of each name. */
static const char *choose_prefix(Arena *arena, const CDefinition *definition, const char *asked,
                                 bool alone)
{
    if (asked &&
        (!c_starts_identifier(asked) || strcmp(c_identifier(arena, asked, NOWHERE), asked) != 0))
        context_fail(arena->context, STATUS_BAD_INPUT, NOWHERE,
                     "--prefix '%s' is not a C name: it takes a letter or _, and then letters, "
                     "digits and _",
                     asked);
    if (asked && alone)
        return asked;
    const char *name = c_identifier(arena, definition->name, definition->at);
    if (asked)
        return format_string(arena, "%s%s%s", asked, strchr(asked, '\0')[-1] == '_' ? "" : "_",
                             name);
    return c_starts_identifier(name) ? name : format_string(arena, "re_%s", name);
}

static bool wants_parser(const CUnit *unit)
{
    Names parsers = {0};
    c_list_grammar_strategies(unit->arena, &parsers);
    for (uint32_t i = 0; i < parsers.count; i++)
        if (c_strategy_is_forced(unit, parsers.items[i]))
            return true;
    return false;
}

typedef struct {
    Context *context;
    Language language;
} Unfolding;

static void unfold(void *data)
{
    Unfolding *work = data;
    work->language = LANGUAGE_AUTOMATON(
        grammar_to_automaton(arena_new(work->context), work->language.grammar, NULL));
}

/* An automaton can be exponentially larger than its grammar. Then a parser does, if it may. */
static Language unfolded(const CUnit *unit, Language grammar)
{
    Unfolding work = {unit->arena->context, grammar};
    if (unit->options->api & (REGULAR_APIS & ~API_MATCH))
        unfold(&work);
    else
        context_within_states(work.context, UNFOLDED_MOST_STATES, unfold, &work);
    return work.language;
}

/* A regular language of another kind gets the same C as an automaton. */
static Language lower(const CUnit *unit, Language language)
{
    Arena *arena = unit->arena;
    if (language.kind == KIND_TWOWAY)
        return LANGUAGE_AUTOMATON(twoway_to_automaton(arena, language.twoway, NULL));
    if (language.kind == KIND_GRAMMAR && !wants_parser(unit) &&
        grammar_has_automaton(arena, language.grammar))
        return unfolded(unit, language);
    return language;
}

static bool is_regular(Language language)
{
    return language.kind == KIND_REGEX || language.kind == KIND_AUTOMATON;
}

static unsigned possible_apis(Language language)
{
    return is_regular(language) ? REGULAR_APIS : language.kind == KIND_LEXER ? API_NEXT : API_MATCH;
}

/* In a file of several kinds, each definition takes the part of --api that it can. */
static void check_apis(Arena *arena, const CDefinition *definitions, const Language *languages,
                       uint32_t count, unsigned asked)
{
    for (uint32_t i = 0; i < count; i++)
        asked &= ~possible_apis(languages[i]);
    if (asked == 0)
        return;
    const unsigned bit = (unsigned)__builtin_ctz(asked);
    const CDefinition *last = &definitions[count - 1];
    const bool wants_lexer = 1U << bit == API_NEXT, is_lexer = last->language.kind == KIND_LEXER;
    context_fail(arena->context, STATUS_BAD_INPUT, last->at, "--api %s needs %s, and '%s' is %s%s",
                 api_names[bit], wants_lexer ? "a lexer" : "a regular language", last->name,
                 kind_phrase(last->language.kind),
                 wants_lexer ? ""
                 : is_lexer  ? ", which has only --api next"
                             : " that has only --api match");
}

static Names group_names(Language language)
{
    return language.kind == KIND_REGEX ? language.regex->group_names : (Names){0};
}

static unsigned choose_apis(Language language, unsigned asked)
{
    if (asked & possible_apis(language))
        return asked;
    const Names groups = group_names(language);
    for (uint32_t group = 1; group < groups.count; group++)
        if (groups.items[group])
            return API_MATCH | API_FIND | API_CAPTURES;
    return API_MATCH | API_FIND;
}

static void declare_groups(CUnit *unit, Names groups)
{
    c_declare(unit,
              "/* The bytes from start up to end. A group that took no part has (size_t)-1 in "
              "both. */\n"
              "typedef struct {\n    size_t start, end;\n} P_span;\n\n"
              "/* Group 0 is the whole match. */\n"
              "enum {\n    P_GROUPS = %u",
              MAX(groups.count, 1));
    Interner *declared = interner_new(unit->arena);
    for (uint32_t group = 1; group < groups.count; group++) {
        if (!groups.items[group])
            continue;
        const char *name = c_identifier(unit->arena, groups.items[group], unit->at);
        if (interner_find_name(declared, name) != NONE)
            context_fail(unit->arena->context, STATUS_BAD_INPUT, unit->at,
                         "two groups would both be %s_GROUP_%s in C; rename one", unit->prefix,
                         name);
        interner_add_name(declared, name);
        c_declare(unit, ",\n    P_GROUP_%s = %u", name, group);
    }
    c_declare(unit, "\n};\n\n");
}

static void write_regular(CUnit *unit, const CDefinition *definition, Language language,
                          bool with_main)
{
    unsigned apis = choose_apis(language, unit->options->api) | (with_main ? API_MATCH : 0);
    if ((apis & API_MATCH) && definition->language.kind == KIND_GRAMMAR)
        apis |= API_CHECK;
    const bool longest =
        unit->options->longest || definition->without_priorities || language.kind != KIND_REGEX;
    declare_groups(unit, group_names(language));
    if (apis & (API_MATCH | API_STREAM))
        c_write_match(unit, language, apis);
    if (apis & (API_FIND | API_CAPTURES)) {
        unit->internal = !(apis & API_FIND);
        c_write_find(unit, language, longest);
        unit->internal = false;
    }
    if (apis & API_CAPTURES)
        c_write_captures(unit, language, longest);
}

static void record_tables(const CUnit *unit)
{
    if (!unit->plan || unit->tables->count == 0)
        return;
    TraceTable *rows = trace_table_with(unit->plan, "The tables", "name", "entries", "bytes", NULL);
    size_t total = 0;
    for (uint32_t i = 0; i < unit->tables->count; i++) {
        const CTable table = unit->tables->items[i];
        total += table.count * table.entry_size;
        if (!trace_row(rows))
            continue;
        trace_cell(rows, "%s", table.name);
        trace_cell(rows, "%zu", table.count);
        trace_cell(rows, "%zu", table.count * table.entry_size);
    }
    trace_note(unit->plan, "The tables take %zu bytes in all.", total);
}

static void write_definition(CUnit *unit, const CDefinition *definition, Language language,
                             bool with_main)
{
    trace_heading(unit->plan, "%s", definition->name);
    if (is_regular(language))
        write_regular(unit, definition, language, with_main);
    else if (language.kind == KIND_LEXER)
        c_write_lexer(unit, language.lexer);
    else if (language.kind == KIND_GRAMMAR && grammar_is_context_free(language.grammar))
        c_write_grammar(unit, language.grammar);
    else
        c_write_machine(unit, language);
    c_set_switch(unit, "P_TRANSLATES", language_is_transducer(language));
    if (with_main)
        c_embed(unit, language.kind == KIND_LEXER ? "main_tokens.c" : "main_lines.c");
    record_tables(unit);
}

COutput c_generate(Arena *arena, const CDefinition *definitions, uint32_t count,
                   const COptions *options, Trace *plan)
{
    Context *context = arena->context;
    const Location subject = context->subject;
    if (count == 0)
        context_fail(context, STATUS_BAD_INPUT, NOWHERE, "there is no definition to write C for");
    check_strategies(arena, options->strategies);

    COutput output = {0};
    CUnit **units = NEW_ARRAY(arena, CUnit *, count);
    Language *languages = NEW_ARRAY(arena, Language, count);
    for (uint32_t i = 0; i < count; i++) {
        const char *prefix = choose_prefix(arena, &definitions[i], options->prefix, count == 1);
        units[i] = c_unit_new(arena, options, prefix, definitions[i].at);
        units[i]->plan = plan;
        units[i]->choices = &output.choices;
        context->subject = definitions[i].at;
        languages[i] = lower(units[i], definitions[i].language);
    }
    check_apis(arena, definitions, languages, count, options->api);
    for (uint32_t i = 0; i < count; i++) {
        context->subject = definitions[i].at;
        write_definition(units[i], &definitions[i], languages[i], options->main && i == count - 1);
    }
    context->subject = subject;
    c_check_names(definitions, units, count);
    c_assemble(&output, definitions, units, count);
    return output;
}
