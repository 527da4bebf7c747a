/* Runs a context-free grammar: prepares it for the chosen parser, splits text into tokens if it has
 * a lexer, and reports the derivation or the error. Whichever parser rejects, Earley's says where.
 */
#include <inttypes.h>
#include <string.h>

#include "lang/base/names.h"
#include "lang/ir/label.h"

#include "passes/grammar/pump.h"
#include "passes/grammar/questions.h"
#include "passes/grammar/steps.h"
#include "runtime/grammar/cyk.h"
#include "runtime/grammar/earley.h"
#include "runtime/grammar/lalr.h"
#include "runtime/grammar/ll1.h"
#include "runtime/grammar/search.h"
#include "runtime/regular/tokenizer.h"

typedef enum { METHOD_EARLEY, METHOD_CYK, METHOD_LL1, METHOD_LALR, METHOD_SEARCH } Method;

typedef struct {
    const char *name;
    Method method;
    SearchOrder order;
} ParserRow;

static const ParserRow parser_rows[] = {
    {"earley", METHOD_EARLEY, {0}},
    {"cyk", METHOD_CYK, {0}},
    {"ll1", METHOD_LL1, {0}},
    {"lalr", METHOD_LALR, {0}},
    {"top-down-breadth", METHOD_SEARCH, {.bottom_up = false, .depth_first = false}},
    {"top-down-depth", METHOD_SEARCH, {.bottom_up = false, .depth_first = true}},
    {"bottom-up-breadth", METHOD_SEARCH, {.bottom_up = true, .depth_first = false}},
    {"bottom-up-depth", METHOD_SEARCH, {.bottom_up = true, .depth_first = true}},
};

enum { LONGEST_UNASKED_TRIANGLE = 12 };

typedef struct {
    const ParserRow *row;
    bool was_chosen;
    const Grammar *grammar; /* as the parser takes it */
    const char *rewriting;  /* why that differs from the user's; or NULL */
    Earley *earley;
    Earley *recognizer; /* of a faster grammar with other trees, for when no tree is wanted */
    const Ll1 *ll1;
    const Lalr *lalr;
    Tokenizer *tokenizer;
    Pump *pump;
} Parser;

/* What the parser reads, and where each symbol of it is in the text. */
typedef struct {
    Word text, word;
    Tokens tokens;
} Input;

static const ParserRow *find_parser(Arena *arena, const char *name)
{
    Names names = {0};
    for (size_t i = 0; i < COUNT_OF(parser_rows); i++) {
        if (!name || strcmp(name, parser_rows[i].name) == 0)
            return &parser_rows[i];
        PUSH(arena, names, parser_rows[i].name);
    }
    Text list = text_new(arena);
    text_add_joined(&list, names, ", ");
    context_fail(arena->context, STATUS_BAD_INPUT, NOWHERE, "there is no parser '%s' among %s%s",
                 name, text_string(&list), name_suggestion(arena, name, names));
}

static void refuse_conflicts(Context *context, const char *method, const Conflicts *conflicts)
{
    if (conflicts->count > 0)
        context_fail(context, STATUS_BAD_INPUT, NOWHERE,
                     "this grammar is not %s: its table has %" PRIu64 " conflict%s (%s%s); "
                     "--parser earley takes any grammar",
                     method, conflicts->count, plural(conflicts->count),
                     conflicts->count > 1 ? "the first is " : "", conflicts->described.items[0]);
}

static void prepare(Arena *arena, Parser *parser)
{
    const Method method = parser->row->method;
    if (method == METHOD_CYK && !grammar_has_chomsky_rules(parser->grammar)) {
        parser->grammar = grammar_cnf(arena, parser->grammar, NULL);
        parser->rewriting = "The grammar in Chomsky normal form, which CYK needs";
    } else if (parser->row->order.bottom_up && !grammar_is_epsilon_free(parser->grammar)) {
        parser->grammar = grammar_remove_epsilon(arena, parser->grammar, NULL);
        parser->rewriting = "The grammar without ε-rules, which could be undone for ever";
    } else if (method == METHOD_LL1) {
        parser->ll1 = ll1_of(arena, lookahead_of(arena, parser->grammar));
        refuse_conflicts(arena->context, "LL(1)", &parser->ll1->conflicts);
    } else if (method == METHOD_LALR) {
        parser->lalr = lalr_of(arena, lookahead_of(arena, parser->grammar));
        refuse_conflicts(arena->context, "LALR(1)", &parser->lalr->conflicts);
    }
    parser->earley = earley_new(arena, parser->grammar);
    parser->recognizer = earley_new(arena, grammar_flatten(arena, parser->grammar, NULL));
}

static const char *token_text(Arena *arena, const Input *input, uint32_t position)
{
    const Token token = input->tokens.tokens.items[position];
    const uint32_t length = token.end - token.start;
    return label_quoted_word(arena, (Word){input->text.items + token.start, length, length});
}

static Input read_input(Arena *arena, const Parser *parser, Word text, Trace *trace)
{
    if (!parser->tokenizer)
        return (Input){text, text, {.error_at = NONE}};
    Input input = {.text = text, .tokens = tokenizer_split(arena, parser->tokenizer, text)};
    TraceTable *table = trace_table_with(trace, "The tokens", "token", "text", NULL);
    for (uint32_t i = 0; i < input.tokens.tokens.count; i++) {
        const uint32_t rule = input.tokens.tokens.items[i].rule;
        PUSH(arena, input.word, parser->grammar->lexer->rules.items[rule].token);
        if (trace_row(table)) {
            trace_cell(table, "%s", label_symbol(arena, LAST(input.word)));
            trace_cell(table, "%s", token_text(arena, &input, i));
        }
    }
    if (input.tokens.error_at != NONE)
        PUSH(arena, input.word, SYMBOL_INVALID);
    return input;
}

static const char *place_label(Arena *arena, Word text, uint32_t offset)
{
    uint32_t line = 1, line_start = 0;
    for (uint32_t i = 0; i < offset; i++)
        if (text.items[i] == '\n')
            line++, line_start = i + 1;
    if (line == 1)
        return format_string(arena, "position %u", offset + 1);
    return format_string(arena, "line %u, column %u", line, offset - line_start + 1);
}

static const char *unexpected_label(Arena *arena, const Input *input, uint32_t position)
{
    if (position == input->word.count)
        return format_string(arena, "unexpected end of input at %s",
                             place_label(arena, input->text, input->text.count));
    if (position < input->tokens.tokens.count)
        return format_string(
            arena, "unexpected %s %s at %s", label_symbol(arena, input->word.items[position]),
            token_text(arena, input, position),
            place_label(arena, input->text, input->tokens.tokens.items[position].start));
    const bool is_lexical = input->tokens.error_at != NONE;
    const uint32_t offset = is_lexical ? input->tokens.error_at : position;
    return format_string(arena, "%s %s at %s", is_lexical ? "no token starts with" : "unexpected",
                         label_quoted_word(arena, (Word){input->text.items + offset, 1, 1}),
                         place_label(arena, input->text, offset));
}

static const char *rejection_label(Arena *arena, const Input *input, const Chart *chart)
{
    if (chart_result(chart).verdict != VERDICT_REJECT)
        return NULL;
    const Rejection rejection = chart_rejection(arena, chart);
    const bool has_symbols = rejection.expected.count > 0;
    if (!has_symbols && !rejection.may_end)
        return "the grammar has no words";
    return format_string(
        arena, "%s; expected %s%s%s", unexpected_label(arena, input, rejection.position),
        has_symbols ? label_set(arena, rejection.expected) : "",
        has_symbols && rejection.may_end ? " or " : "", rejection.may_end ? "the end" : "");
}

static const Diagram *trace_tree(Trace *trace, const Parser *parser, const Input *input,
                                 Derivation derivation)
{
    Arena *arena = trace->arena;
    Names leaves = {0};
    for (uint32_t i = 0; i < input->tokens.tokens.count; i++)
        PUSH(arena, leaves,
             format_string(arena, "%s\n%s", label_symbol(arena, input->word.items[i]),
                           token_text(arena, input, i)));
    trace_derivation(trace, parser->grammar, derivation, input->word);
    const Diagram *tree = parse_tree_diagram(arena, parser->grammar,
                                             parse_tree_of(arena, parser->grammar, derivation),
                                             input->word, leaves.items);
    trace_diagram(trace, "The parse tree", tree);
    return tree;
}

/* Leaves the chart in `chart` if it made one. */
static Parse parse_word(Arena *arena, const Parser *parser, Word word, const Chart **chart,
                        Trace *trace)
{
    switch (parser->row->method) {
    case METHOD_CYK: return cyk_parse(arena, parser->grammar, word, trace);
    case METHOD_LL1: return ll1_parse(arena, parser->ll1, word, trace);
    case METHOD_LALR: return lalr_parse(arena, parser->lalr, word, trace);
    case METHOD_SEARCH:
        return search_parse(arena, parser->grammar, parser->row->order, word, trace);
    case METHOD_EARLEY: break;
    }
    /* Whoever writes a grammar in Chomsky normal form is likely to want the triangle. */
    if (trace && !parser->was_chosen && word.count <= LONGEST_UNASKED_TRIANGLE &&
        grammar_has_chomsky_rules(parser->grammar))
        cyk_parse(arena, parser->grammar, word, trace);
    *chart = earley_chart(arena, trace ? parser->earley : parser->recognizer, word, trace);
    Parse parse = chart_result(*chart);
    if (trace && parse.verdict == VERDICT_ACCEPT)
        parse.derivation = chart_derivation(arena, *chart);
    return parse;
}

static Run run_parser(Arena *arena, void *state, Word text, Trace *trace)
{
    const Parser *parser = state;
    Arena *scratch = arena_new(arena->context);
    if (parser->rewriting)
        trace_language(trace, parser->rewriting, LANGUAGE_GRAMMAR(parser->grammar));
    const Input input = read_input(scratch, parser, text, trace);
    const Chart *chart = NULL;
    const Parse parse = parse_word(scratch, parser, input.word, &chart, trace);

    Run run = {.verdict = parse.verdict, .steps = parse.steps, .reason = parse.limit};
    if (parse.verdict == VERDICT_REJECT)
        run.reason = rejection_label(
            scratch, &input,
            chart ? chart : earley_chart(scratch, parser->recognizer, input.word, NULL));
    if (parse.verdict == VERDICT_ACCEPT && trace)
        run.tree = trace_tree(trace, parser, &input, parse.derivation);
    if (parse.verdict == VERDICT_ACCEPT && parser->pump)
        run.reason = pump_split(scratch, parser->pump, text, trace);
    run.reason = run.reason ? format_string(arena, "%s", run.reason) : NULL;
    arena_free(scratch);
    return run;
}

Runner grammar_runner(Arena *arena, Language language, const RunOptions *options)
{
    const Grammar *grammar = language.grammar;
    Parser *parser = NEW(arena, Parser);
    *parser = (Parser){.row = find_parser(arena, options->parser),
                       .was_chosen = options->parser != NULL,
                       .grammar = grammar_remove_useless(arena, grammar, NULL),
                       .tokenizer = grammar->lexer ? tokenizer_new(arena, grammar->lexer) : NULL,
                       .pump = options->pump ? pump_new(arena, grammar) : NULL};
    prepare(arena, parser);
    return (Runner){run_parser, parser};
}
