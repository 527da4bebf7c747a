/* Picks the fastest way through a DFA from its counts of states and classes, its loops and the
 * lengths that it accepts. In falling order of speed:
 *
 *   fixed     every byte has its own place, so vectors check them all at once
 *   words     a perfect hash finds one of a few short words
 *   shuffle   vectors find the classes of 32 bytes, and a step reads four or two of them
 *   shift     with 10 states, a step is a shift
 *   pairs     a step reads two bytes
 *   table     a row for each class
 *   compact   only the live moves, for a large sparse machine */
#include "backends/c/match/plan.h"

#include "backends/c/dfa/budget.h"
#include "backends/c/nfa/simulate.h"

const char *const match_strategy_names[MATCH_STRATEGY_COUNT] = {
    "shift", "pairs", "table", "compact", "words", "fixed", "shuffle", "ascii", "skip", "lanes",
};

enum {
    SHUFFLE_MOST_LAYERS = 6,
    ASCII_MOST_ENTRIES = 131072, /* of the table for other text, which cannot be compact */
    SMALL_TABLE_ENTRIES = 32768,
    FIXED_LEAST_BYTES = 4,
    FIXED_WORTHWHILE_BYTES = 8,
    LARGE_STATE_COUNT = 100,
};

typedef struct {
    CUnit *unit;
    Arena *arena;
    MatchPlan plan;
    bool forced[MATCH_STRATEGY_COUNT];
    bool is_free; /* no walk is forced, nor is size the aim: parts are added where they pay */
} Planner;

/* A DFA in the plan's order, with its longest leaps. */
typedef struct {
    const ByteDfa *dfa;
    uint32_t first_undecided;
    const Leaps *leaps, *ascii_leaps;
} Candidate;

static void require(const Planner *planner, MatchStrategy strategy, bool holds, const char *needs)
{
    if (planner->forced[strategy] && !holds)
        c_fail_strategy(planner->unit, "match", match_strategy_names[strategy], needs);
}

static void read_forced(Planner *planner)
{
    uint32_t walk_count = 0;
    for (MatchStrategy strategy = 0; strategy < MATCH_STRATEGY_COUNT; strategy++) {
        planner->forced[strategy] =
            c_strategy_is_forced(planner->unit, match_strategy_names[strategy]);
        if (strategy <= MATCH_COMPACT && planner->forced[strategy])
            require(planner, strategy, walk_count++ == 0,
                    "only one of shift, pairs, table and compact can be used");
    }
    planner->is_free = walk_count == 0 && !planner->unit->options->small;
}

static size_t dense_entries(const ByteDfa *dfa)
{
    return (size_t)dfa->state_count * dfa->class_count;
}

static const Leaps *longest_leaps(Arena *arena, const ByteDfa *dfa)
{
    const Leaps *fours = leaps_of(arena, dfa, 4);
    return fours ? fours : leaps_of(arena, dfa, 2);
}

static uint32_t leap_bytes(const Leaps *leaps)
{
    return leaps ? leaps->bytes : 1;
}

static Candidate candidate_of(const Planner *planner, const ByteDfa *dfa)
{
    Arena *arena = planner->arena;
    Candidate candidate = {0};
    uint32_t first_inner;
    candidate.dfa = outline_ordered(arena, dfa, &candidate.first_undecided, &first_inner);
    candidate.leaps = longest_leaps(arena, candidate.dfa);
    if (first_inner == dfa->state_count || dense_entries(dfa) > ASCII_MOST_ENTRIES)
        return candidate;
    /* Text for a pattern that needs other characters will not be ASCII. */
    const ByteDfa *ascii = outline_ascii_part(arena, candidate.dfa, first_inner);
    if (planner->forced[MATCH_ASCII] ||
        (leap_bytes(candidate.leaps) < 4 && outline_lengths(arena, ascii).most > 0))
        candidate.ascii_leaps = longest_leaps(arena, ascii);
    return candidate;
}

static const Leaps *best_leaps(Candidate candidate)
{
    return leap_bytes(candidate.ascii_leaps) > leap_bytes(candidate.leaps) ? candidate.ascii_leaps
                                                                           : candidate.leaps;
}

/* In either case. Such a start rejects most other texts, and cheaply. */
static bool is_literal(const FixedStart *fixed)
{
    for (uint32_t set = 0; set < fixed->set_count; set++)
        if (byte_set_size(fixed->sets[set]) > 2)
            return false;
    return true;
}

/* A fixed start is cut off the DFA, which may leave few enough classes for longer leaps. A stream
 * needs them all. */
static Candidate choose_fixed_start(Planner *planner, bool with_stream)
{
    MatchPlan *plan = &planner->plan;
    const Candidate all = candidate_of(planner, plan->whole);
    const FixedStart fixed = outline_fixed_start(planner->arena, all.dfa);
    const uint32_t length = fixed.places.count;
    plan->start = outline_start(all.dfa);
    require(planner, MATCH_FIXED, length > 0,
            "it needs a start whose bytes each lie in at most four ranges");
    if (!planner->forced[MATCH_FIXED] && (!planner->is_free || length < FIXED_LEAST_BYTES))
        return all;

    const bool is_all = length == plan->lengths.most;
    const Candidate rest =
        with_stream
            ? all
            : candidate_of(planner, outline_restarted(planner->arena, all.dfa, fixed.state));
    if (!planner->forced[MATCH_FIXED] && !is_all && length < FIXED_WORTHWHILE_BYTES &&
        !is_literal(&fixed) && leap_bytes(best_leaps(rest)) <= leap_bytes(best_leaps(all)))
        return all;
    plan->uses[MATCH_FIXED] = true;
    plan->fixed = fixed;
    plan->start = with_stream ? fixed.state : outline_start(rest.dfa);
    return rest;
}

static bool forces_another(const Planner *planner, MatchStrategy own)
{
    for (MatchStrategy strategy = 0; strategy < MATCH_STRATEGY_COUNT; strategy++)
        if (strategy != own && planner->forced[strategy])
            return true;
    return false;
}

static bool fixed_start_is_all(const Planner *planner)
{
    return planner->plan.uses[MATCH_FIXED] && !forces_another(planner, MATCH_FIXED) &&
           planner->plan.fixed.places.count == planner->plan.lengths.most;
}

static void choose_words(Planner *planner)
{
    MatchPlan *plan = &planner->plan;
    const bool pays = planner->is_free && !fixed_start_is_all(planner);
    if ((pays || planner->forced[MATCH_WORDS]) && !forces_another(planner, MATCH_WORDS))
        plan->words = outline_short_words(planner->arena, plan->whole);
    plan->uses[MATCH_WORDS] = plan->words.count > 0;
    plan->uses[MATCH_FIXED] &= !plan->uses[MATCH_WORDS];
    require(planner, MATCH_WORDS, plan->uses[MATCH_WORDS],
            "it needs at most 255 words of up to 16 bytes, and goes with no other strategy");
}

static void choose_leaps(Planner *planner, Candidate candidate)
{
    MatchPlan *plan = &planner->plan;
    const bool *forced = planner->forced;
    const Leaps *leaps = forced[MATCH_ASCII]   ? candidate.ascii_leaps
                         : forced[MATCH_PAIRS] ? candidate.leaps
                                               : best_leaps(candidate);
    require(planner, MATCH_ASCII, leaps,
            "it needs a small DFA with some states that only other characters reach");
    require(planner, MATCH_SHUFFLE, leaps, "the DFA is too large");
    const bool must_shuffle = forced[MATCH_SHUFFLE] || forced[MATCH_ASCII];
    const bool is_trivial = candidate.first_undecided == candidate.dfa->state_count;
    if (leaps && (must_shuffle || (planner->is_free && !is_trivial))) {
        uint8_t classes[256];
        for (unsigned byte = 0; byte < 256; byte++)
            classes[byte] = (uint8_t)(leaps->dfa->class_of[byte] + 1);
        plan->nibbles = nibbles_of(planner->arena, classes);
        plan->uses[MATCH_SHUFFLE] =
            must_shuffle || plan->nibbles.layers.count <= SHUFFLE_MOST_LAYERS;
    }
    if (plan->uses[MATCH_SHUFFLE]) {
        plan->leaps = leaps;
        plan->uses[MATCH_ASCII] = leaps->dfa != candidate.dfa;
    } else if (forced[MATCH_PAIRS] ||
               (planner->is_free && candidate.dfa->state_count > SHIFT_MOST_STATES)) {
        plan->leaps = leaps_of(planner->arena, candidate.dfa, 2);
    }
}

static bool compact_is_better(const Planner *planner, const ByteDfa *dfa)
{
    if (!planner->unit->options->small && dense_entries(dfa) <= SMALL_TABLE_ENTRIES)
        return false;
    const size_t entries = comb_count_moves(dfa) + dfa->state_count + dfa->class_count;
    if (!planner->unit->options->small)
        return entries * 2 < dense_entries(dfa);
    return entries * c_entry_bytes(entries * dfa->class_count * 2) <
           dense_entries(dfa) * c_entry_bytes(dfa->state_count - 1);
}

static MatchStrategy choose_walk(const Planner *planner)
{
    const MatchPlan *plan = &planner->plan;
    const bool fits_shift = plan->dfa->state_count <= SHIFT_MOST_STATES;
    const bool fits_pairs = plan->leaps && plan->leaps->dfa == plan->dfa;
    const bool has_part =
        plan->leaps || planner->forced[MATCH_SKIP] || planner->forced[MATCH_LANES];
    require(planner, MATCH_SHIFT, fits_shift, "it needs a DFA of at most 10 states");
    require(planner, MATCH_PAIRS, fits_pairs, "it needs small tables for all bytes");
    require(planner, MATCH_COMPACT, !has_part, "it goes with no other strategy but fixed");
    for (MatchStrategy walk = 0; walk <= MATCH_COMPACT; walk++)
        if (planner->forced[walk])
            return walk;
    if (planner->is_free && (fits_shift || fits_pairs))
        return fits_shift ? MATCH_SHIFT : MATCH_PAIRS;
    return !has_part && compact_is_better(planner, plan->dfa) ? MATCH_COMPACT : MATCH_TABLE;
}

static bool has_self_loop(const MatchPlan *plan)
{
    for (uint32_t state = plan->first_undecided; state < plan->dfa->state_count; state++)
        for (uint32_t column = 0; column < plan->dfa->class_count; column++)
            if (outline_next(plan->dfa, state, column) == state)
                return true;
    return false;
}

static void choose_long_text_parts(Planner *planner)
{
    MatchPlan *plan = &planner->plan;
    const bool pays = planner->is_free && plan->lengths.most == NONE && !plan->uses[MATCH_COMPACT];
    require(planner, MATCH_SKIP, has_self_loop(plan), "no state loops to itself");
    require(planner, MATCH_LANES, plan->lengths.most == NONE, "no long text can match");
    plan->uses[MATCH_SKIP] = planner->forced[MATCH_SKIP] || (pays && has_self_loop(plan));
    plan->uses[MATCH_LANES] = planner->forced[MATCH_LANES] || (pays && !plan->uses[MATCH_SHIFT]);
}

/* Leaves the DFA in the plan, or else the obstacle. */
static void build_dfa(Planner *planner, Language language)
{
    MatchPlan *plan = &planner->plan;
    if (c_simulation_is_forced(planner->unit)) {
        plan->obstacle = "it was asked for";
        return;
    }
    const DfaBudget budget = budget_for(planner->unit, language);
    const ByteNfa *nfa = byte_nfa_of(planner->arena, language, (ByteNfaOptions){0});
    const ByteDfa *dfa = plan->whole =
        byte_dfa_of(planner->arena, nfa,
                    (ByteDfaOptions){.semantics = BYTE_DFA_WHOLE, .max_states = budget.states});
    if (!dfa)
        plan->obstacle = format_string(planner->arena, "the DFA passes %u states", budget.states);
    else if (MIN(dense_entries(dfa), 2 * comb_count_moves(dfa)) > budget.entries)
        plan->obstacle =
            format_string(planner->arena, "the DFA's table passes %zu entries", budget.entries);

    const bool is_large = !dfa || plan->obstacle || dfa->state_count > LARGE_STATE_COUNT;
    const char *culprit = is_large ? budget_culprit(planner->arena, language) : NULL;
    if (culprit && plan->obstacle)
        plan->obstacle = format_string(planner->arena, "%s, as %s", plan->obstacle, culprit);
    else if (culprit)
        trace_note(planner->unit->plan, "The DFA is large because %s.", culprit);
    for (MatchStrategy strategy = 0; strategy < MATCH_STRATEGY_COUNT; strategy++)
        require(planner, strategy, !plan->obstacle, plan->obstacle);
}

MatchPlan match_plan(CUnit *unit, Language language, bool with_stream)
{
    Planner planner = {.unit = unit, .arena = unit->arena};
    MatchPlan *plan = &planner.plan;
    read_forced(&planner);
    build_dfa(&planner, language);
    if (plan->obstacle)
        return *plan;

    plan->lengths = outline_lengths(unit->arena, plan->whole);
    const Candidate candidate = choose_fixed_start(&planner, with_stream);
    choose_words(&planner);
    plan->needs_no_walk = plan->uses[MATCH_WORDS] || fixed_start_is_all(&planner);
    if (plan->needs_no_walk && !with_stream)
        return *plan;
    plan->dfa = candidate.dfa;
    plan->first_undecided = candidate.first_undecided;
    choose_leaps(&planner, candidate);
    plan->uses[choose_walk(&planner)] = true;
    plan->leaps_shift = plan->leaps && plan->leaps->dfa->state_count <= SHIFT_MOST_STATES &&
                        !plan->uses[MATCH_PAIRS];
    if (plan->uses[MATCH_COMPACT])
        plan->comb = comb_of(unit->arena, plan->dfa);
    choose_long_text_parts(&planner);
    return *plan;
}
