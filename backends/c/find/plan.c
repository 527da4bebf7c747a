/* Tries the methods from the most special to the most general, and takes the first that applies.
 * Each fills in the plan and gives NULL, or says why it cannot apply. Unless something is forced, a
 * method also declines where a later one would be faster. */
#include "backends/c/find/planner.h"
#include "backends/c/nfa/simulate.h"
#include "backends/c/writers.h"

/* A share of the places in a text. */
#define RARE 0.02

const char *const find_method_names[FIND_METHOD_COUNT] = {
    "anchored", "end-anchored", "runs", "literals", "prefix", "inner", "two-pass", "nfa",
};

static bool may_scan(const Planner *planner)
{
    return !planner_is_free(planner) || !planner->unit->options->small;
}

static bool matches_everywhere(const ByteDfa *dfa)
{
    for (ByteKind kind = 0; kind < BYTE_KIND_COUNT; kind++)
        if (dfa->delayed || dfa->match[dfa->start[kind]] == NONE)
            return false;
    return true;
}

static const char *plan_anchored(Planner *planner)
{
    FindPlan *plan = &planner->plan;
    const char *obstacle = "a match may start at more than one place";
    if (!plan->shape.starts_text && plan->shape.min_length > 0)
        return obstacle;
    Attempt attempt = planner_attempt(planner);
    if (!plan->shape.starts_text && !(attempt.dfa && matches_everywhere(attempt.dfa)))
        return obstacle;
    plan->attempt = attempt;
    if (attempt_is_exact(attempt))
        return NULL;

    /* A look for a required literal is worth it if an attempt is slow to fail. */
    plan->fallback = FALLBACK_SIMULATION;
    if (may_scan(planner)) {
        const ScannerChoice *scanners = planner_scanners(planner);
        bool fails_early = attempt.dfa && scanners->prefix && scanners->prefix->rate < RARE;
        if (!fails_early && scanners->inner && scanners->inner->rate < RARE)
            plan->scanner = scanners->inner;
    }
    return NULL;
}

static const char *plan_end_anchored(Planner *planner)
{
    if (!planner->plan.shape.ends_text)
        return "a match may end at more than one place";
    return planner_add_backward(planner) ? NULL : "the reversed DFA is too large";
}

static const char *plan_runs(Planner *planner)
{
    const Run *run = run_of(planner->arena, planner->language);
    if (!run)
        return "the pattern is not a run of one class";
    bool is_literal =
        symbol_set_size(run->head) <= 3 && (run->max == 1 || run->utf8 || run->min > 1);
    if (planner_is_free(planner) && may_scan(planner) && is_literal)
        return "a scanner is faster";
    planner->plan.run = run;
    return NULL;
}

static const char *plan_literals(Planner *planner)
{
    FindPlan *plan = &planner->plan;
    const char *obstacle = "the pattern is not a short literal or a list of them";
    if (planner->nfa->has_assertion || plan->shape.min_length == NONE ||
        plan->shape.max_length == NONE || planner->loose != planner->nfa || !may_scan(planner))
        return obstacle;
    Attempt attempt = planner_attempt(planner);
    const ScannerChoice *scanners = planner_scanners(planner);
    if (!attempt_is_exact(attempt) || !scanners->prefix)
        return obstacle;
    if (planner_is_free(planner) && 1.5 * scanners->inner_cycles < scanners->prefix_cycles)
        return "a later part is much rarer";
    plan->scanner = scanners->prefix;
    const Columns *columns = &plan->scanner->fingerprint->columns;
    if (columns_are_exact(attempt.dfa, columns))
        return NULL;
    size_t most_bytes = 1024 + 8 * (size_t)planner->nfa->states.count;
    plan->words = word_list_of(planner->arena, attempt.dfa, columns, most_bytes);
    return plan->words ? NULL : obstacle;
}

/* NULL if no scanner is worth its cost. */
static const ScannerChoice *useful_scanners(Planner *planner)
{
    if (!may_scan(planner))
        return NULL;
    const ScannerChoice *scanners = planner_scanners(planner);
    bool futile = planner_is_free(planner) && scanners->futile;
    return futile && planner_add_two_pass(planner, true) ? NULL : scanners;
}

static const char *plan_prefix(Planner *planner)
{
    const ScannerChoice *scanners = useful_scanners(planner);
    if (!scanners || !scanners->prefix)
        return "a match may be empty, or start in too many ways";
    if (planner->forced != FIND_PREFIX && scanners->inner_cycles < scanners->prefix_cycles)
        return "a later part is rarer";
    planner->plan.scanner = scanners->prefix;
    planner_add_attempt_and_fallback(planner);
    return NULL;
}

static const char *plan_inner(Planner *planner)
{
    const ScannerChoice *scanners = useful_scanners(planner);
    if (!scanners || !scanners->inner)
        return "no part of the pattern is required";
    planner->plan.scanner = scanners->inner;
    planner_add_lead_in(planner);
    planner_add_attempt_and_fallback(planner);
    return NULL;
}

static const char *plan_two_pass(Planner *planner)
{
    return planner_add_two_pass(planner, false) ? NULL : "its DFAs are too large";
}

static const char *plan_simulated(Planner *planner)
{
    planner->plan.fallback = FALLBACK_SIMULATION;
    return NULL;
}

static const char *(*const methods[FIND_METHOD_COUNT])(Planner *) = {
    plan_anchored, plan_end_anchored, plan_runs,     plan_literals,
    plan_prefix,   plan_inner,        plan_two_pass, plan_simulated,
};

static FindMethod forced_method(const Planner *planner)
{
    FindMethod forced = FIND_METHOD_COUNT;
    for (FindMethod method = 0; method < FIND_METHOD_COUNT; method++) {
        if (method == FIND_SIMULATED
                ? !c_simulation_is_forced(planner->unit)
                : !c_strategy_is_forced(planner->unit, find_method_names[method]))
            continue;
        if (forced != FIND_METHOD_COUNT)
            c_fail_strategy(
                planner->unit, "find", find_method_names[method],
                format_string(planner->arena, "%s is forced too", find_method_names[forced]));
        forced = method;
    }
    return forced;
}

/* The forced part that the plan lacks, or NULL. */
static const char *missing_part(const Planner *planner)
{
    if (planner->relaxing_forced && !attempt_is_relaxed(planner->plan.attempt))
        return "relaxed";
    return planner->plan.scanner ? NULL : forced_scanner(planner->unit);
}

/* These two methods work on characters, and need no NFA over bytes. */
static FindPlan plan_without_nfa(Planner *planner)
{
    const char *obstacle = "the pattern is too large";
    const Run *run =
        planner->forced == FIND_SIMULATED ? NULL : run_of(planner->arena, planner->language);
    planner->plan = run ? (FindPlan){FIND_RUNS, .run = run}
                        : (FindPlan){FIND_SIMULATED, .fallback = FALLBACK_SIMULATION};
    planner->plan.attempt.sure_length = NONE;
    if (planner->forced != FIND_METHOD_COUNT && planner->forced != planner->plan.method)
        c_fail_strategy(planner->unit, "find", find_method_names[planner->forced], obstacle);
    if (missing_part(planner))
        c_fail_strategy(planner->unit, "find", missing_part(planner), obstacle);
    return planner->plan;
}

FindPlan find_plan_of(Arena *arena, const CUnit *unit, Language language, bool longest)
{
    Planner planner = {
        .arena = arena,
        .unit = unit,
        .language = language,
        .semantics = longest ? BYTE_DFA_LONGEST : BYTE_DFA_FIRST,
        .scanner_forced = forced_scanner(unit) != NULL,
        .relaxing_forced = c_strategy_is_forced(unit, "relaxed"),
    };
    planner.forced = forced_method(&planner);
    if (!planner_build_nfas(&planner))
        return plan_without_nfa(&planner);

    Shape shape = shape_of(arena->context, planner.nfa);
    for (FindMethod method = 0; method < FIND_METHOD_COUNT; method++) {
        if (planner.forced != FIND_METHOD_COUNT && method != planner.forced)
            continue;
        planner.plan = (FindPlan){.method = method, .shape = shape, .attempt = {NULL, NONE}};
        const char *obstacle = methods[method](&planner);
        if (!obstacle && !missing_part(&planner))
            return planner.plan;
        if (method == planner.forced && obstacle)
            c_fail_strategy(planner.unit, "find", find_method_names[method], obstacle);
        if (method == planner.forced)
            c_fail_strategy(
                unit, "find", missing_part(&planner),
                format_string(arena, "%s has no use for it here", find_method_names[method]));
    }
    c_fail_strategy(
        planner.unit, "find", missing_part(&planner),
        planner.relaxing_forced
            ? "the pattern has no counted repeat to relax, or none that gives a small DFA"
            : "the pattern has no required bytes that it can look for");
}

void c_list_find_strategies(Arena *arena, Names *names)
{
    for (FindMethod method = 0; method < FIND_SIMULATED; method++)
        PUSH(arena, *names, find_method_names[method]);
    c_list_simulation_strategies(arena, names);
    list_scanners(arena, names);
    PUSH(arena, *names, "relaxed");
}
