/* Tokens are short, and what comes next is often predictable, so a lexer is fastest as code: a
 * label for each state. In a large DFA only the nearest states that ASCII reaches get one, and a
 * token that goes further is read again by a table. Rules that look at their neighbours get only
 * the table. */
#include "backends/c/lexer/plan.h"

#include "backends/c/dfa/budget.h"
#include "backends/c/nfa/simulate.h"
#include "backends/c/writers.h"

enum { CODE_MOST_STATES = 200, WORTHWHILE_KEYWORDS = 3 };

static void number_kinds(Arena *arena, LexerPlan *plan)
{
    Interner *names = interner_new(arena);
    for (uint32_t i = 0; i < plan->lexer->rules.count; i++) {
        const char *name = plan->lexer->rules.items[i].name;
        const uint32_t kind = name ? interner_add_name(names, name) + 1 : 0;
        PUSH(arena, plan->kinds, kind);
        if (kind > plan->kind_names.count)
            PUSH(arena, plan->kind_names, name);
    }
}

static bool has_assertion(const Lexer *lexer)
{
    for (uint32_t i = 0; i < lexer->rules.count; i++)
        if (lexer->rules.items[i].regex->root->has_assertion)
            return true;
    return false;
}

static const ByteDfa *dfa_without(CUnit *unit, const Lexer *lexer, Keywords keywords)
{
    Arena *arena = unit->arena;
    const RegexNode **patterns = NEW_ARRAY(arena, const RegexNode *, lexer->rules.count);
    for (uint32_t i = 0; i < lexer->rules.count; i++)
        patterns[i] = lexer->rules.items[i].regex->root;
    for (uint32_t i = 0; i < keywords.list.count; i++)
        patterns[keywords.list.items[i].rule] = regex_symbols(arena, (SymbolSet){0});

    const DfaBudget budget = budget_for(unit, LANGUAGE_LEXER(lexer));
    const ByteDfa *dfa = byte_dfa_of(
        arena, byte_nfa_of_patterns(arena, patterns, lexer->rules.count, (ByteNfaOptions){0}),
        (ByteDfaOptions){
            .semantics = BYTE_DFA_LONGEST, .any_start = true, .max_states = budget.states});
    /* A lexer has much to lose by the NFA, and no other function to make room for. */
    return dfa && (size_t)dfa->state_count * dfa->class_count <= 8 * budget.entries ? dfa : NULL;
}

static Keywords choose_keywords(CUnit *unit, const Lexer *lexer, bool forced)
{
    const uint32_t least = forced ? 1 : WORTHWHILE_KEYWORDS;
    const Keywords possible = keywords_possible(unit->arena, lexer);
    if (has_assertion(lexer) || possible.list.count < least)
        return (Keywords){0};
    const ByteDfa *dfa = dfa_without(unit, lexer, possible);
    const Keywords hosted =
        dfa ? keywords_hosted(unit->arena, lexer, possible, dfa) : (Keywords){0};
    return hosted.list.count >= least ? hosted : (Keywords){0};
}

/* Whether a cycle without a match can follow a skipped token. States that nothing leads to any
 * more are peeled off; a cycle is what stays. */
static bool reads_far_ahead(Arena *arena, const LexerPlan *plan)
{
    const ByteDfa *dfa = plan->dfa;
    uint32_t *waiting = NEW_ARRAY(arena, uint32_t, dfa->state_count);
    Indices reached = {0}, ready = {0};
    for (uint32_t state = 1; state <= dfa->matching_count; state++) {
        if (!plan->lexer->rules.items[dfa->match[state]].name) {
            PUSH(arena, reached, state);
            PUSH(arena, ready, state);
        }
    }
    for (uint32_t i = 0; i < reached.count; i++) {
        for (uint32_t column = 0; column < dfa->class_count; column++) {
            const uint32_t to = dfa->next[reached.items[i] * dfa->class_count + column];
            if (to > dfa->matching_count && waiting[to]++ == 0)
                PUSH(arena, reached, to);
        }
    }
    for (uint32_t i = 0; i < ready.count; i++) {
        for (uint32_t column = 0; column < dfa->class_count; column++) {
            const uint32_t to = dfa->next[ready.items[i] * dfa->class_count + column];
            if (to > dfa->matching_count && --waiting[to] == 0)
                PUSH(arena, ready, to);
        }
    }
    return ready.count < reached.count;
}

/* Marks the states that get a label, and counts them. */
static uint32_t choose_code_states(Arena *arena, LexerPlan *plan)
{
    const ByteDfa *dfa = plan->dfa;
    const unsigned byte_end = dfa->state_count <= CODE_MOST_STATES ? 256 : 128;
    bool *is_code = NEW_ARRAY(arena, bool, dfa->state_count);
    Indices chosen = {0};
    PUSH(arena, chosen, dfa->start[BYTE_KIND_EDGE]);
    is_code[BYTE_DFA_DEAD] = is_code[chosen.items[0]] = true;
    for (uint32_t i = 0; i < chosen.count; i++) {
        for (unsigned byte = 0; byte < byte_end && chosen.count < CODE_MOST_STATES; byte++) {
            const uint32_t to = byte_dfa_step(dfa, chosen.items[i], (uint8_t)byte);
            if (!is_code[to])
                PUSH(arena, chosen, to);
            is_code[to] = true;
        }
    }
    plan->is_code = is_code;
    return chosen.count;
}

static void record(CUnit *unit, const LexerPlan *plan, uint32_t label_count)
{
    Text why = text_new(unit->arena);
    const uint32_t keyword_count = plan->keywords.list.count;
    text_format(&why, "the DFA has %u states; ", plan->dfa->state_count);
    if (plan->is_code)
        text_format(&why, "%u are labels, and vectors skip their loops", label_count);
    else
        text_add(&why, has_assertion(plan->lexer) ? "rules look at their neighbours"
                                                  : "a table is smaller than code");
    if (keyword_count > 0)
        text_format(&why, "; a hash finds %u keyword%s", keyword_count, plural(keyword_count));
    c_record_choice(unit, "next",
                    keyword_count > 0 ? "code, keywords"
                    : plan->is_code   ? "code"
                                      : "table",
                    "%s", text_string(&why));
}

LexerPlan lexer_plan(CUnit *unit, const Lexer *lexer)
{
    LexerPlan plan = {.lexer = lexer};
    number_kinds(unit->arena, &plan);
    if (c_simulation_is_forced(unit)) {
        plan.obstacle = "it was asked for";
        return plan;
    }

    const bool must_hash = c_strategy_is_forced(unit, "keywords");
    const bool must_code = c_strategy_is_forced(unit, "code");
    const bool must_table = c_strategy_is_forced(unit, "table");
    const bool as_code =
        !must_table && !has_assertion(lexer) && (must_code || must_hash || !unit->options->small);
    if (as_code && (must_hash || !must_code))
        plan.keywords = choose_keywords(unit, lexer, must_hash);
    plan.dfa = dfa_without(unit, lexer, plan.keywords);
    if (!plan.dfa) {
        plan.obstacle = "the DFA is too large";
        if (must_code || must_hash || must_table)
            c_fail_strategy(unit, "next",
                            must_table  ? "table"
                            : must_code ? "code"
                                        : "keywords",
                            plan.obstacle);
        return plan;
    }
    if (must_code && !as_code)
        c_fail_strategy(unit, "next", "code",
                        must_table ? "table is forced too" : "a rule has an anchor or a boundary");
    if (must_hash && plan.keywords.list.count == 0)
        c_fail_strategy(unit, "next", "keywords",
                        "it needs the strategy code, and a word that a later rule matches too");

    const uint32_t label_count = as_code ? choose_code_states(unit->arena, &plan) : 0;
    plan.reads_far_ahead = reads_far_ahead(unit->arena, &plan);
    plan.has_table = !as_code || label_count + 1 < plan.dfa->state_count || plan.reads_far_ahead;
    record(unit, &plan, label_count);
    return plan;
}

void c_list_lexer_strategies(Arena *arena, Names *names)
{
    PUSH(arena, *names, "code");
    PUSH(arena, *names, "keywords");
    PUSH(arena, *names, "table");
}
