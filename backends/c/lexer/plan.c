/* Tokens are short, and what comes next is often predictable, so a lexer is fastest as code: a
 * label for each state. A table serves where that would be too long, or where rules look at their
 * neighbours. */
#include "backends/c/lexer/plan.h"

#include "backends/c/match/budget.h"
#include "backends/c/nfa/simulate.h"
#include "backends/c/writers.h"

enum { CODE_MOST_STATES = 600, WORTHWHILE_KEYWORDS = 3 };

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
        if (plan->kinds.items[dfa->match[state]] == 0) {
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

static void record(CUnit *unit, const LexerPlan *plan)
{
    const uint32_t keyword_count = plan->keywords.list.count;
    const char *why = plan->as_code                ? "each is a label, and vectors skip its loop"
                      : has_assertion(plan->lexer) ? "rules look at their neighbours"
                                                   : "a table is smaller than code";
    c_record_choice(unit, "next",
                    plan->as_code ? keyword_count > 0 ? "code, keywords" : "code" : "table",
                    "the DFA has %u states; %s%s", plan->dfa->state_count, why,
                    keyword_count > 0 ? format_string(unit->arena, "; a hash finds %u keyword%s",
                                                      keyword_count, plural(keyword_count))
                                      : "");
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
    const bool may_code =
        !must_table && !has_assertion(lexer) && (must_code || must_hash || !unit->options->small);
    if (may_code && (must_hash || !must_code))
        plan.keywords = choose_keywords(unit, lexer, must_hash);
    plan.dfa = dfa_without(unit, lexer, plan.keywords);
    plan.as_code = may_code && plan.dfa && plan.dfa->state_count <= CODE_MOST_STATES;
    if (!plan.as_code && plan.keywords.list.count > 0) {
        plan.keywords = (Keywords){0};
        plan.dfa = dfa_without(unit, lexer, plan.keywords);
    }

    if (must_hash && plan.keywords.list.count == 0)
        c_fail_strategy(unit, "next", "keywords",
                        "it needs the strategy code, and a word that a later rule matches too");
    if (must_code && !plan.as_code)
        c_fail_strategy(unit, "next", "code",
                        "it needs a DFA of at most 600 states, without anchors or boundaries");
    if (!plan.dfa) {
        plan.obstacle = "the DFA is too large";
        if (must_table)
            c_fail_strategy(unit, "next", "table", plan.obstacle);
        return plan;
    }
    plan.reads_far_ahead = reads_far_ahead(unit->arena, &plan);
    record(unit, &plan);
    return plan;
}

void c_list_lexer_strategies(Arena *arena, Names *names)
{
    PUSH(arena, *names, "code");
    PUSH(arena, *names, "keywords");
    PUSH(arena, *names, "table");
}
