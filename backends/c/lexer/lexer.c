/* P_next with its kinds and helpers. */
#include <string.h>

#include "backends/c/dfa/tables.h"
#include "backends/c/lexer/plan.h"
#include "backends/c/names.h"
#include "backends/c/nfa/simulate.h"
#include "backends/c/quote.h"
#include "backends/c/writers.h"

enum { LONGEST_STRING = 4095 };

static void declare_types(CUnit *unit)
{
    c_declare(unit, "\n/* The bytes from start up to end. */\n"
                    "typedef struct {\n    size_t start, end;\n} P_span;\n");
    if (!unit->internal)
        c_declare(unit,
                  "\n/* Lines and columns count from 1. A column is a %s. */\n"
                  "typedef struct {\n    size_t offset, line, column;\n} P_position;\n",
                  unit->arena->context->bytes ? "byte" : "character");
}

static void print_table(CUnit *unit, const ByteDfa *dfa)
{
    c_write_dfa_classes(unit, dfa, "P_token");
    c_write_dfa_next(unit, dfa, "P_token", dfa->class_count);
    c_write_dfa_matches(unit, dfa, "By state: the rule that has matched, from 1, or 0.",
                        "P_token_rule", dfa->match);
    c_write_dfa_matches(unit, dfa, "By state: the rule that matches if the text ends here.",
                        "P_token_last_rule", dfa->match_at_end);
    const char *start = c_write_dfa_start(unit, dfa, "P_token", dfa->class_count, "(from) == 0",
                                          "(text)[(from) - 1]");
    c_comment(unit, "A rule that looks at the next byte is known to match after a delay.");
    c_write(unit,
            "enum {\n    P_TOKEN_STATES = %u,\n    P_TOKEN_CLASSES = %u,\n"
            "    P_TOKEN_LAST_MATCHING = %u,\n    P_TOKEN_DELAY = %d\n};\n\n"
            "#define P_token_start_state(text, from) %s\n",
            dfa->state_count, dfa->class_count, dfa->matching_count * dfa->class_count,
            dfa->delayed, start);
    c_embed(unit, "lexer/table.h");
}

/* The body of P_next over a function that finds one longest match. */
static const char *loop_over_rules(CUnit *unit, const LexerPlan *plan)
{
    Text code = text_new(unit->arena);
    text_add(&code, "    while (from < n) {\n");
    text_add(&code,
             plan->dfa
                 ? "        size_t end, reached;\n"
                   "        const int rule = P_token_longest(text, n, from, &end, &reached);\n"
                 : "        size_t end = from;\n"
                   "        const int rule = P_simulate_token(s, n, from, &end);\n");
    text_add(&code,
             "        if (rule < 0)\n"
             "            return P_token_error(text, n, from, token);\n"
             "        if (P_token_kinds[rule] != 0)\n"
             "            return P_token_found(token, from, end, (int)P_token_kinds[rule]);\n");
    text_add(&code, plan->reads_far_ahead ? "        from = reached - end > P_TOKEN_FAR_AHEAD ? "
                                            "P_token_skip_all(text, n, from) : end;\n"
                                          : "        from = end;\n");
    text_add(&code, "    }\n    return P_token_found(token, n, n, P_END);\n");
    return c_prefixed(unit, text_string(&code));
}

/* Writes what the body of P_next needs, and gives that body. */
static const char *prepare_next(CUnit *unit, const LexerPlan *plan)
{
    c_embed(unit, "lexer/ends.h");
    if (!plan->is_code || plan->reads_far_ahead)
        c_write_table(unit, "By rule: its kind, or 0 if it is skipped.", "P_token_kinds",
                      plan->kinds.items, plan->kinds.count);
    if (plan->has_table)
        print_table(unit, plan->dfa);
    if (plan->obstacle)
        c_write_simulated_token(unit, plan->lexer, plan->obstacle);
    if (plan->reads_far_ahead)
        c_embed(unit, "lexer/careful.h");
    return plan->is_code ? lexer_code(unit, plan) : loop_over_rules(unit, plan);
}

static void print_token_name(CUnit *unit, const LexerPlan *plan)
{
    c_begin_function(
        unit,
        "The name of a kind as the lexer has it, \"END\" or \"ERROR\"; or null for any "
        "other number.",
        "const char *P_token_name(int kind)");
    c_write(unit, "    switch (kind) {\n"
                  "    case -1: return \"ERROR\";\n    case 0: return \"END\";\n");
    for (uint32_t i = 0; i < plan->kind_names.count; i++) {
        const char *name = plan->kind_names.items[i];
        c_write(unit, "    case %u: return %s;\n", i + 1,
                c_string_literal(unit->arena, name, strlen(name)));
    }
    c_write(unit, "    default: return NULL;\n    }\n}\n");
}

static void print_locate(CUnit *unit)
{
    c_embed(unit, "lexer/locate.h");
    c_begin_function(
        unit,
        "The line and column of s[offset]. `earlier` is null, or an answer for the same "
        "text to count on from.",
        "P_position P_locate(const char *s, size_t offset, const P_position *earlier)");
    c_write(unit, "    P_position position = {0, 1, 1};\n"
                  "    if (earlier && earlier->offset <= offset)\n"
                  "        position = *earlier;\n"
                  "    P_token_advance(s, offset, &position);\n"
                  "    return position;\n}\n");
}

/* A parser's own lexer needs no names, so its tokens may have any. */
const char *lexer_kind_constant(const CUnit *unit, const LexerPlan *plan, uint32_t kind)
{
    const char *name = plan->kind_names.items[kind - 1];
    if (unit->internal)
        return format_string(unit->arena, "%u /* %s */", kind, c_comment_text(unit->arena, name));
    return format_string(unit->arena, "%s_%s", unit->prefix,
                         c_identifier(unit->arena, name, unit->at));
}

/* Call it when the unit has every other name. */
static void declare_kinds(CUnit *unit, const LexerPlan *plan)
{
    c_declare(unit, "\n/* The kinds of token. */\nenum {\n    P_ERROR = -1,\n    P_END = 0");
    Interner *taken = c_names_used(unit->arena, unit);
    for (uint32_t rule = 0, kind = 1; rule < plan->kinds.count && !unit->internal; rule++) {
        if (plan->kinds.items[rule] != kind)
            continue;
        const LexerRule *first = &plan->lexer->rules.items[rule];
        const char *constant = lexer_kind_constant(unit, plan, kind);
        if (interner_find_name(taken, constant) != NONE || c_name_is_standard(constant) ||
            (unit->options->main && strncmp(first->name, "main_", 5) == 0))
            context_fail(unit->arena->context, STATUS_BAD_INPUT, first->at,
                         "the token '%s' would be %s in C, and that name is taken; rename it",
                         first->name, constant);
        if (strlen(first->name) > LONGEST_STRING)
            context_fail(unit->arena->context, STATUS_BAD_INPUT, first->at,
                         "this token's name is longer than the %d bytes of a string in C99",
                         LONGEST_STRING);
        interner_add_name(taken, constant);
        c_declare(unit, ",\n    %s = %u", constant, kind++);
    }
    c_declare(unit, "\n};\n");
}

void c_write_lexer(CUnit *unit, const Lexer *lexer)
{
    const LexerPlan plan = lexer_plan(unit, lexer);
    declare_types(unit);
    if (!unit->internal) {
        print_token_name(unit, &plan);
        print_locate(unit);
    }
    const char *body = prepare_next(unit, &plan);
    c_begin_function(
        unit,
        "Gives the kind of the first token at or after `from` that is not skipped, and "
        "its span. Call it again from token->end. At the end it gives P_END and the span "
        "n to n; where no rule matches, P_ERROR and the span of one character.",
        "int P_next(const char *s, size_t n, size_t from, P_span *token)");
    declare_kinds(unit, &plan);
    c_write(unit, "    const unsigned char *text = (const unsigned char *)s;\n%s}\n", body);
}
