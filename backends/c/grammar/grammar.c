/* Plans the C of a context-free grammar: LALR(1) tables if they have no conflict, else Earley. */
#include <inttypes.h>

#include "backends/c/grammar/input.h"
#include "backends/c/grammar/parsers.h"
#include "backends/c/writers.h"
#include "passes/grammar/steps.h"

enum { LALR_BUDGET = 100000 };

typedef struct {
    const Lalr *lalr; /* NULL if it is too large */
    Arena *arena;
} Tables;

void c_list_grammar_strategies(Arena *arena, Names *names)
{
    PUSH(arena, *names, "lalr");
    PUSH(arena, *names, "earley");
}

/* X → αX | ε is a repeat, which X → Xα | ε reads without piling it on the stack. */
static const Grammar *with_repeats_on_the_left(Arena *arena, const Grammar *grammar)
{
    const uint32_t count = grammar_variable_count(grammar);
    bool *is_other = NEW_ARRAY(arena, bool, count);
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++) {
        const Phrase right = grammar_right(grammar, rule);
        is_other[grammar_left(grammar, rule)] |=
            right.count > 0 && LAST(right) != grammar_left(grammar, rule);
    }
    Draft draft = draft_like(arena->context, grammar);
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++) {
        const GrammarSymbol left = grammar_left(grammar, rule);
        const Phrase right = grammar_right(grammar, rule);
        if (is_other[left] || right.count == 0)
            draft_add(&draft, left, right);
        else
            draft_add_joined(&draft, left, PHRASE_OF(left), phrase_before(right, right.count - 1));
    }
    return draft_finish(arena, &draft);
}

static bool is_deterministic(Tables tables)
{
    return tables.lalr && tables.lalr->conflicts.count == 0;
}

static Tables plan_tables(Arena *scratch, const Grammar *grammar, bool is_forced)
{
    Context *context = scratch->context;
    const uint32_t budget = is_forced ? context->limits.states : LALR_BUDGET;
    Tables tables;
    tables.lalr =
        lalr_within(context, lookahead_of(scratch, with_repeats_on_the_left(scratch, grammar)),
                    budget, &tables.arena);
    if (is_deterministic(tables))
        return tables;
    arena_free(tables.arena);
    tables.lalr = lalr_within(context, lookahead_of(scratch, grammar), budget, &tables.arena);
    return tables;
}

static const char *obstacle_of(Arena *arena, Tables tables)
{
    if (!tables.lalr)
        return "the LALR(1) automaton would be too large";
    const Conflicts *conflicts = &tables.lalr->conflicts;
    return format_string(arena, "the LALR(1) table has %" PRIu64 " conflict%s (%s)",
                         conflicts->count, plural(conflicts->count), conflicts->described.items[0]);
}

static void write_functions(CUnit *unit)
{
    c_begin_function(unit,
                     "1 if all of s[0..n) is in the language, 0 if not, and -1 if memory runs out.",
                     "int P_match(const char *s, size_t n)");
    c_write(unit, "    return P_parse(s, n, NULL);\n}\n");
    c_begin_function(
        unit,
        "As P_match. If that gives 0 and error_at is not null, it gets the offset of the "
        "first character or token that cannot be there, or n if the text ends too soon.",
        "int P_check(const char *s, size_t n, size_t *error_at)");
    c_write(unit, "    return P_parse(s, n, error_at);\n}\n");
}

void c_write_grammar(CUnit *unit, const Grammar *grammar)
{
    Arena *scratch = arena_new(unit->arena->context);

    const bool wants_lalr = c_strategy_is_forced(unit, "lalr");
    const bool wants_earley = !wants_lalr && c_strategy_is_forced(unit, "earley");
    grammar = grammar_remove_useless(scratch, grammar, NULL);
    const Tables tables = wants_earley ? (Tables){0} : plan_tables(scratch, grammar, wants_lalr);

    if (is_deterministic(tables)) {
        c_record_choice(unit, "match", "lalr", "the grammar is LALR(1), with %u states",
                        tables.lalr->states.count);
        c_write_input(unit, grammar, &tables.lalr->lookahead->terminals.classes);
        c_write_lalr(unit, tables.lalr);
    } else if (wants_lalr) {
        c_fail_strategy(unit, "match", "lalr", obstacle_of(scratch, tables));
    } else {
        c_record_choice(unit, "match", "earley", "%s",
                        wants_earley ? "--strategy asks for it" : obstacle_of(scratch, tables));
        grammar = grammar_flatten(scratch, grammar, NULL);
        const TerminalClasses terminals = grammar_terminal_classes(scratch, grammar);
        c_write_input(unit, grammar, &terminals.classes);
        c_write_earley(unit, grammar, &terminals);
    }
    write_functions(unit);
    if (tables.arena)
        arena_free(tables.arena);
    arena_free(scratch);
}
