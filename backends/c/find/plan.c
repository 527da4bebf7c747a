/* Tries the methods from the most special to the most general, and takes the first that applies.
 * Scanners are compared by their estimated cycles. Each automaton has a budget, and is built only
 * when a method asks for it. */
#include "backends/c/find/plan.h"

#include "backends/c/dfa/tables.h"
#include "backends/c/find/cut.h"
#include "backends/c/find/relax.h"
#include "backends/c/writers.h"

/* Budgets, in entries of a table. A pattern that is itself large, as a word list is, gets more. */
enum {
    SMALL_TABLE = 6000,
    MEDIUM_TABLE = 24000,
    LARGE_TABLE = 70000,
    ENTRIES_PER_LITERAL = 64,
    TYPICAL_CLASS_COUNT = 8,
};

/* Spreads n - m from which x{m,n} is relaxed: first the wide ones alone. */
static const uint32_t spreads[] = {48, 16, 4};

/* Estimated cycles for each place that a scanner stops at, and for each byte of two-pass. */
#define ATTEMPT_CYCLES 40.0
#define LEAD_IN_CYCLES 50.0
#define WALK_CYCLES 4.0

/* An inner part that is commoner than this does not repay the walk back. */
#define MOST_INNER_RATE 0.1

const char *const find_method_names[FIND_METHOD_COUNT] = {
    "anchored", "end-anchored", "runs", "literals", "prefix", "inner", "two-pass", "nfa",
};

static const struct {
    const char *name;
    const Scanner *(*plan)(Arena *arena, const Fingerprint *fingerprint);
} scanners[] = {{"probes", scanner_probes}, {"teddy", scanner_teddy}, {"hash", scanner_hash}};

typedef struct {
    Arena *arena;
    const CUnit *unit;
    Language language;
    ByteDfaSemantics semantics;
    const ByteNfa *nfa;
    const ByteNfa *loose; /* with wide repeats relaxed, where there are any */
    size_t large_table;
    bool scanner_forced, relaxing_forced;
    FindMethod forced; /* FIND_METHOD_COUNT if none is */

    bool attempted, scanned;
    Attempt attempt;
    const Scanner *prefix, *inner;
    FindPlan plan;
} Planner;

/* ---- Automata */

static const ByteDfa *dfa_within(Planner *planner, const ByteNfa *nfa, ByteDfaOptions options,
                                 size_t entries)
{
    options.any_start = true;
    options.max_states = (uint32_t)MIN(entries / TYPICAL_CLASS_COUNT, UINT32_MAX);
    options.max_work = 60 * (uint64_t)entries;
    const ByteDfa *dfa = byte_dfa_of(planner->arena, nfa, options);
    return dfa && (size_t)dfa->state_count * dfa->class_count <= entries ? dfa : NULL;
}

static const ByteDfa *anchored_dfa(Planner *planner, const ByteNfa *nfa, size_t entries)
{
    return dfa_within(planner, nfa, (ByteDfaOptions){.semantics = planner->semantics}, entries);
}

static const ByteDfa *backward_dfa(Planner *planner, size_t entries)
{
    const ByteNfa *reversed =
        byte_nfa_of(planner->arena, planner->language, (ByteNfaOptions){.reversed = true});
    return dfa_within(planner, reversed, (ByteDfaOptions){.semantics = BYTE_DFA_LONGEST}, entries);
}

static Relaxed relaxed_by(const Planner *planner, uint32_t spread)
{
    if (planner->language.kind != KIND_REGEX)
        return (Relaxed){0};
    return regex_relaxed(planner->arena, planner->language.regex, spread);
}

static const ByteNfa *nfa_of_relaxed(const Planner *planner, Relaxed relaxed)
{
    return byte_nfa_of(planner->arena, LANGUAGE_REGEX(relaxed.regex), (ByteNfaOptions){0});
}

static Attempt relaxed_attempt(Planner *planner, uint32_t spread)
{
    Relaxed relaxed = relaxed_by(planner, spread);
    if (!relaxed.regex)
        return (Attempt){NULL, NONE};
    return (Attempt){anchored_dfa(planner, nfa_of_relaxed(planner, relaxed), planner->large_table),
                     planner->plan.shape.min_length + relaxed.leeway};
}

/* An exact DFA is best if it is small. Relaxing narrow repeats is the last resort, as more matches
 * then need the fallback. */
static Attempt choose_attempt(Planner *planner)
{
    if (planner->relaxing_forced)
        return relaxed_attempt(planner, 1);
    Attempt attempt = {NULL, NONE};
    if (planner->loose != planner->nfa) {
        attempt.dfa = anchored_dfa(planner, planner->nfa, MEDIUM_TABLE);
        if (!attempt.dfa)
            attempt = relaxed_attempt(planner, spreads[0]);
    } else {
        attempt.dfa = anchored_dfa(planner, planner->nfa, planner->large_table);
    }
    for (size_t i = 1; i < COUNT_OF(spreads) && !attempt.dfa; i++)
        attempt = relaxed_attempt(planner, spreads[i]);
    return attempt.dfa ? attempt : (Attempt){NULL, NONE};
}

static Attempt attempt_of(Planner *planner)
{
    if (!planner->attempted)
        planner->attempt = choose_attempt(planner);
    planner->attempted = true;
    return planner->attempt;
}

static bool attempt_is_exact(Attempt attempt)
{
    return attempt.dfa && attempt.sure_length == NONE;
}

static bool add_two_pass(Planner *planner, size_t entries, bool pausing)
{
    FindPlan *plan = &planner->plan;
    ByteDfaOptions options = {planner->semantics, .unanchored = true, .keep_starts = pausing};
    const ByteDfa *forward = dfa_within(planner, planner->nfa, options, entries), *backward = NULL;
    bool one_length = plan->shape.min_length == plan->shape.max_length;
    if (!forward || (!one_length && !(backward = backward_dfa(planner, entries))))
        return false;
    plan->fallback = FALLBACK_TWO_PASS;
    plan->forward = forward;
    plan->backward = backward;
    return true;
}

/* ---- Scanners */

static const Scanner *best_scanner(Planner *planner, Indices cut, double cycles_per_stop)
{
    const Fingerprint *fingerprint = fingerprint_of(planner->arena, planner->loose, cut);
    const Scanner *best = NULL;
    for (size_t i = 0; i < COUNT_OF(scanners) && fingerprint->columns.count > 0; i++) {
        if (planner->scanner_forced && !c_strategy_is_forced(planner->unit, scanners[i].name))
            continue;
        /* Nothing beats probes that are nearly free, and they also suit the most processors. */
        if (best && best->cycles + best->rate * cycles_per_stop < 0.075)
            break;
        const Scanner *scanner = scanners[i].plan(planner->arena, fingerprint);
        if (scanner && (!best || 1.15 * (scanner->cycles + scanner->rate * cycles_per_stop) <
                                     best->cycles + best->rate * cycles_per_stop))
            best = scanner;
    }
    return best;
}

static void find_scanners(Planner *planner)
{
    if (planner->scanned)
        return;
    planner->scanned = true;
    Indices start = {0}, cut = cut_rarest(planner->arena, planner->loose);
    PUSH(planner->arena, start, planner->loose->start);
    planner->prefix = best_scanner(planner, start, ATTEMPT_CYCLES);
    if (cut.count > 0)
        planner->inner = best_scanner(planner, cut, ATTEMPT_CYCLES + LEAD_IN_CYCLES);
}

static double prefix_cycles(const Planner *planner)
{
    const Scanner *scanner = planner->prefix;
    return scanner ? scanner->cycles + scanner->rate * ATTEMPT_CYCLES : 1000;
}

static double inner_cycles(const Planner *planner)
{
    const Scanner *scanner = planner->inner;
    return scanner && scanner->rate < MOST_INNER_RATE
               ? 1.15 * scanner->cycles + scanner->rate * (ATTEMPT_CYCLES + LEAD_IN_CYCLES)
               : 1000;
}

static bool is_free(const Planner *planner)
{
    return planner->forced == FIND_METHOD_COUNT;
}

static bool wants_scanner(const Planner *planner)
{
    return !is_free(planner) || planner->scanner_forced || planner->relaxing_forced ||
           !planner->unit->options->small;
}

/* ---- The methods. Each fills in the plan and gives NULL, or says why it cannot apply. */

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
    Attempt attempt = attempt_of(planner);
    if (!plan->shape.starts_text && !(attempt.dfa && matches_everywhere(attempt.dfa)))
        return obstacle;
    plan->attempt = attempt;
    plan->fallback = attempt_is_exact(attempt) ? FALLBACK_NONE : FALLBACK_SIMULATION;

    /* A look for a required literal is worth it if an attempt is slow to fail. */
    if (!attempt_is_exact(attempt) && wants_scanner(planner)) {
        find_scanners(planner);
        bool fails_early = attempt.dfa && planner->prefix && planner->prefix->rate < 0.01;
        if (!fails_early && inner_cycles(planner) < WALK_CYCLES)
            plan->scanner = planner->inner;
    }
    return NULL;
}

static const char *plan_end_anchored(Planner *planner)
{
    if (!planner->plan.shape.ends_text)
        return "a match may end at more than one place";
    bool counted = planner->loose != planner->nfa && is_free(planner);
    planner->plan.backward = backward_dfa(planner, counted ? SMALL_TABLE : planner->large_table);
    return planner->plan.backward ? NULL : "the reversed DFA is too large";
}

static const char *plan_runs(Planner *planner)
{
    const Run *run = run_of(planner->arena, planner->language);
    if (!run)
        return "the pattern is not a run of one class";
    if (is_free(planner) && wants_scanner(planner)) {
        /* Masks are for text that is thick with the class. A rare start is found faster alone. */
        uint32_t head_size = symbol_set_size(run->head);
        if (head_size <= 3 && (run->max == 1 || run->utf8 || run->min > 1))
            return "a scanner is faster";
    }
    planner->plan.run = run;
    return NULL;
}

static const char *plan_literals(Planner *planner)
{
    FindPlan *plan = &planner->plan;
    const char *obstacle = "the pattern is not a short literal or a list of them";
    if (planner->nfa->has_assertion || plan->shape.max_length == NONE || !wants_scanner(planner) ||
        planner->loose != planner->nfa || plan->shape.min_length == NONE)
        return obstacle;
    Attempt attempt = attempt_of(planner);
    find_scanners(planner);
    if (!attempt_is_exact(attempt) || !planner->prefix)
        return obstacle;
    const Columns *columns = &planner->prefix->fingerprint->columns;
    if (!columns_are_exact(attempt.dfa, columns)) {
        size_t most_bytes = 1024 + 8 * (size_t)planner->nfa->states.count;
        plan->words = word_list_of(planner->arena, attempt.dfa, columns, most_bytes);
        if (!plan->words)
            return obstacle;
    }
    if (is_free(planner) && 1.5 * inner_cycles(planner) < prefix_cycles(planner))
        return "a later part is rarer";
    plan->scanner = planner->prefix;
    return NULL;
}

/* Attempts that cannot read far are linear without help, so then the fallback is only for speed on
 * text that keeps raising false alarms, and is left out unless it is small. */
static void add_attempt_and_fallback(Planner *planner)
{
    FindPlan *plan = &planner->plan;
    plan->attempt = attempt_of(planner);
    bool needed = !attempt_is_exact(plan->attempt) || plan->shape.max_length == NONE;
    size_t entries = planner->loose != planner->nfa ? SMALL_TABLE
                     : needed                       ? MIN(planner->large_table, LARGE_TABLE)
                                                    : MEDIUM_TABLE;
    if (!add_two_pass(planner, entries, true))
        plan->fallback = needed ? FALLBACK_SIMULATION : FALLBACK_NONE;
}

/* Whether a scanner would stop every few bytes in any prose. For digits or another script there is
 * no telling, and scanning in vain costs far less than not scanning does. */
static bool stops_all_the_time(const Scanner *scanner, double cycles_per_stop)
{
    ByteSet prose = {0};
    byte_set_add_range(&prose, 'a', 'z');
    byte_set_add(&prose, ' ');
    const Columns *columns = &scanner->fingerprint->columns;
    for (uint32_t i = 0; i < columns->count; i++)
        if (byte_set_size(byte_set_intersection(columns->sets[i], prose)) == 0)
            return false;
    double doubt = columns->count > 2 ? 3 : 1;
    return scanner->rate * cycles_per_stop > doubt * WALK_CYCLES;
}

/* NULL if scanning is worth a try. */
static const char *obstacle_to_scanning(Planner *planner)
{
    if (!wants_scanner(planner))
        return "scanners are left out for size";
    find_scanners(planner);
    if (!is_free(planner) || planner->scanner_forced || planner->relaxing_forced ||
        !planner->prefix)
        return NULL;
    bool futile = inner_cycles(planner) < prefix_cycles(planner)
                      ? stops_all_the_time(planner->inner, ATTEMPT_CYCLES + LEAD_IN_CYCLES)
                      : stops_all_the_time(planner->prefix, ATTEMPT_CYCLES);
    return futile && add_two_pass(planner, SMALL_TABLE, false) ? "two-pass is faster" : NULL;
}

static const char *plan_prefix(Planner *planner)
{
    const char *obstacle = obstacle_to_scanning(planner);
    if (obstacle)
        return obstacle;
    if (!planner->prefix)
        return "a match may be empty";
    if (is_free(planner) && inner_cycles(planner) < prefix_cycles(planner))
        return "a later part is rarer";
    planner->plan.scanner = planner->prefix;
    add_attempt_and_fallback(planner);
    return NULL;
}

static const char *plan_inner(Planner *planner)
{
    const char *obstacle = obstacle_to_scanning(planner);
    if (obstacle)
        return obstacle;
    if (!planner->inner)
        return "no part of the pattern is required";
    FindPlan *plan = &planner->plan;
    plan->scanner = planner->inner;
    ByteDfaOptions options = {.semantics = BYTE_DFA_LONGEST};
    for (int rough = 0; !plan->lead_in; rough++) {
        Indices cut = plan->scanner->fingerprint->cut;
        const ByteNfa *lead_in = cut_lead_in(planner->arena, planner->loose, cut, rough);
        plan->lead_in = dfa_within(planner, lead_in, options, MEDIUM_TABLE);
    }
    add_attempt_and_fallback(planner);
    return NULL;
}

static const char *plan_two_pass(Planner *planner)
{
    return add_two_pass(planner, planner->large_table, false) ? NULL : "its DFAs are too large";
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

/* ---- Choosing */

static _Noreturn void fail_forced(const Planner *planner, const char *name, const char *obstacle)
{
    context_fail(planner->arena->context, STATUS_BAD_INPUT, planner->unit->at,
                 "--strategy %s cannot apply to %s_find: %s", name, planner->unit->prefix,
                 obstacle);
}

static void read_forced(Planner *planner)
{
    planner->forced = FIND_METHOD_COUNT;
    for (FindMethod method = 0; method < FIND_METHOD_COUNT; method++) {
        if (!c_strategy_is_forced(planner->unit, find_method_names[method]))
            continue;
        if (!is_free(planner))
            fail_forced(planner, find_method_names[method],
                        format_string(planner->arena, "%s is forced too",
                                      find_method_names[planner->forced]));
        planner->forced = method;
    }
    for (size_t i = 0; i < COUNT_OF(scanners); i++)
        planner->scanner_forced |= c_strategy_is_forced(planner->unit, scanners[i].name);
    planner->relaxing_forced = c_strategy_is_forced(planner->unit, "relaxed");
}

/* The forced part that the plan lacks, or NULL. */
static const char *missing_part(const Planner *planner)
{
    const FindPlan *plan = &planner->plan;
    if (planner->relaxing_forced && (!plan->attempt.dfa || plan->attempt.sure_length == NONE))
        return "relaxed";
    for (size_t i = 0; i < COUNT_OF(scanners) && !plan->scanner; i++)
        if (c_strategy_is_forced(planner->unit, scanners[i].name))
            return scanners[i].name;
    return NULL;
}

/* The leaves of a regex, with each repeat counted once. */
static size_t written_size(const RegexNode *node)
{
    if (node->children.count == 0 || (node->op == REGEX_REPEAT && node->max == 0))
        return 1;
    size_t size = 0;
    for (uint32_t i = 0; i < node->children.count; i++)
        size += written_size(node->children.items[i]);
    return size;
}

static size_t large_table_for(const CUnit *unit, Language language, const ByteNfa *nfa)
{
    size_t written = nfa->states.count;
    if (language.kind == KIND_REGEX)
        written = written_size(language.regex->root);
    return MAX(unit->options->small ? SMALL_TABLE : LARGE_TABLE, ENTRIES_PER_LITERAL * written);
}

FindPlan find_plan_of(Arena *arena, const CUnit *unit, Language language, bool longest)
{
    Planner planner = {
        .arena = arena,
        .unit = unit,
        .language = language,
        .semantics = longest ? BYTE_DFA_LONGEST : BYTE_DFA_FIRST,
        .nfa = byte_nfa_of(arena, language, (ByteNfaOptions){0}),
    };
    read_forced(&planner);
    Relaxed relaxed = relaxed_by(&planner, spreads[0]);
    planner.loose = relaxed.regex ? nfa_of_relaxed(&planner, relaxed) : planner.nfa;
    planner.large_table = large_table_for(unit, language, planner.nfa);

    Shape shape = shape_of(arena->context, planner.nfa);
    for (FindMethod method = 0; method < FIND_METHOD_COUNT; method++) {
        if (!is_free(&planner) && method != planner.forced)
            continue;
        planner.plan = (FindPlan){.method = method, .shape = shape, .attempt = {NULL, NONE}};
        const char *obstacle = methods[method](&planner);
        if (!obstacle && !missing_part(&planner))
            return planner.plan;
        if (obstacle && !is_free(&planner))
            fail_forced(&planner, find_method_names[method], obstacle);
    }
    fail_forced(&planner, missing_part(&planner),
                !is_free(&planner) ? format_string(arena, "it is no part of %s here",
                                                   find_method_names[planner.forced])
                : planner.relaxing_forced
                    ? "the pattern has no counted repeat to relax, or none that gives a small DFA"
                    : "the pattern has no required bytes that it can look for");
}

void c_list_find_strategies(Arena *arena, Names *names)
{
    for (FindMethod method = 0; method < FIND_METHOD_COUNT; method++)
        PUSH(arena, *names, find_method_names[method]);
    for (size_t i = 0; i < COUNT_OF(scanners); i++)
        PUSH(arena, *names, scanners[i].name);
    PUSH(arena, *names, "relaxed");
}
