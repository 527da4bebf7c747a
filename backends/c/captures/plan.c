/* Tries the methods from the fastest down, and takes the first that applies. */
#include "backends/c/captures/plan.h"

#include "backends/c/dfa/relax.h"
#include "backends/c/nfa/simulate.h"

enum {
    MOST_CODE_STATES = 150,

    MOST_TABLE_STATES = 2000,
    MOST_MINIMIZED_STATES = 500,
    MOST_TABLE_EDGES = 40000,
    MOST_SMALL_TABLE_EDGES = 1500,
    LEAST_RELAXED_SPREAD = 8,
    /* A pattern that spells out this many letters is rare, and quick to search for. */
    RARE_LETTERS = 3,
};

typedef struct {
    Arena *arena;
    const CUnit *unit;
    Language language;
    bool longest;
    CapturePlan plan;
} Planner;

/* Each gives NULL and fills in the plan, or says why it does not apply. */
typedef const char *Attempt(Planner *planner, bool forced);

static const char *try_offsets(Planner *planner, bool forced)
{
    (void)forced;
    const Offsets *offsets = &planner->plan.offsets;
    if (offsets->tracked.count > 1)
        return format_string(planner->arena,
                             "group %u lies at no fixed distance from an end of the match",
                             offsets->tracked.items[1] / 2);
    planner->plan.why = offsets->slot_count == 2
                            ? "there is no group but the match"
                            : "every group lies at a fixed distance from an end of the match";
    return NULL;
}

static const char *try_dfa(Planner *planner, Language language, uint32_t most_states,
                           uint32_t most_edges)
{
    Arena *arena = planner->arena;
    CapturePlan *plan = &planner->plan;
    const SymbolNfa *nfa = symbol_nfa_of(arena, language, (ByteNfaOptions){.captures = true});
    const TaggedDfa *dfa = tagged_dfa_of(arena, nfa, plan->offsets.tracked, planner->longest,
                                         MAX(most_states, MOST_MINIMIZED_STATES));
    if (dfa && dfa->state_count <= MOST_MINIMIZED_STATES)
        dfa = tagged_dfa_minimized(arena, dfa);
    if (!dfa || dfa->state_count > most_states ||
        (uint64_t)dfa->state_count * dfa->column_count > most_edges)
        return format_string(arena, "its tagged DFA would pass %u states or %u edges", most_states,
                             most_edges);

    plan->dfa = dfa;
    plan->anchored = true;
    for (uint32_t kind = BYTE_KIND_NEWLINE; kind < BYTE_KIND_COUNT; kind++)
        plan->anchored &= dfa->start[kind] == TAGGED_FAILED;
    plan->tries_first = plan->anchored || (plan->method != CAPTURE_RELAXED &&
                                           plan->offsets.literal_letters < RARE_LETTERS &&
                                           !planner->unit->options->small);
    const bool *copied = tagged_registers_copied(arena, dfa);
    uint32_t registers = dfa->slot_count;
    for (uint32_t i = REGISTER_FIRST_SLOT + dfa->slot_count; i < dfa->slot_of_register.count; i++)
        registers += copied[i];
    plan->why = format_string(arena, "a %s DFA of %u states and %u register%s, run %s",
                              registers > dfa->slot_count ? "tagged" : "one-pass", dfa->state_count,
                              registers, plural(registers),
                              plan->anchored      ? "from the start of the text"
                              : plan->tries_first ? "at `from`, and else where a search leads"
                                                  : "where a search leads");
    return NULL;
}

static const char *try_code(Planner *planner, bool forced)
{
    return try_dfa(planner, planner->language, forced ? MOST_MINIMIZED_STATES : MOST_CODE_STATES,
                   MOST_TABLE_EDGES);
}

static const char *try_relaxed(Planner *planner, bool forced)
{
    Relaxed relaxed = {0};
    if (planner->language.kind == KIND_REGEX)
        relaxed = regex_relaxed(planner->arena, planner->language.regex,
                                forced ? 1 : LEAST_RELAXED_SPREAD);
    if (!relaxed.regex)
        return "it has no counted repeat whose upper bound can be dropped";
    planner->plan.longest_exact = planner->plan.offsets.shortest + relaxed.leeway;
    return try_dfa(planner, LANGUAGE_REGEX(relaxed.regex),
                   forced ? MOST_MINIMIZED_STATES : MOST_CODE_STATES, MOST_TABLE_EDGES);
}

static const char *try_table(Planner *planner, bool forced)
{
    const bool small = planner->unit->options->small && !forced;
    return try_dfa(planner, planner->language, small ? MOST_MINIMIZED_STATES : MOST_TABLE_STATES,
                   small ? MOST_SMALL_TABLE_EDGES : MOST_TABLE_EDGES);
}

static const struct {
    const char *name;
    Attempt *attempt;
    bool is_small;
} methods[] = {
    [CAPTURE_OFFSETS] = {"offsets", try_offsets, true},
    [CAPTURE_CODE] = {"tagged", try_code, false},
    [CAPTURE_RELAXED] = {"tagged-relaxed", try_relaxed, false},
    [CAPTURE_TABLE] = {"tagged-table", try_table, true},
};

const char *capture_method_name(CaptureMethod method)
{
    return methods[method].name;
}

CapturePlan capture_plan_of(Arena *arena, const CUnit *unit, Language language, bool longest)
{
    Planner planner = {arena, unit, language, longest, {.offsets = offsets_of(arena, language)}};
    CapturePlan *plan = &planner.plan;
    for (plan->method = 0; plan->method < CAPTURE_NFA; plan->method++) {
        const char *name = methods[plan->method].name;
        if (!c_strategy_is_forced(unit, name))
            continue;
        const char *refusal = methods[plan->method].attempt(&planner, true);
        if (refusal)
            c_fail_strategy(unit, "captures", name, refusal);
        return *plan;
    }
    const char *refusal = "--strategy asks for it";
    for (plan->method = 0; plan->method < CAPTURE_NFA; plan->method++) {
        if (c_simulation_is_forced(unit) ||
            (unit->options->small && !methods[plan->method].is_small))
            continue;
        refusal = methods[plan->method].attempt(&planner, false);
        if (!refusal)
            return *plan;
    }
    plan->why = refusal;
    return *plan;
}
