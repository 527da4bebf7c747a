/* Picks the fastest way through a DFA from its counts of states and classes, its loops and the
 * lengths that it accepts. In falling order of speed:
 *
 *   fixed     every byte has its own place, so vectors check them all at once
 *   shuffle   16 states: vectors classify the text, and shuffles compose the moves
 *   pairs     a small table has a row for each two classes; vectors classify here too
 *   table     a row for each class
 *   compact   only the live moves, for a large sparse machine
 *
 * Without vectors, 10 states still fit a shift DFA. */
#include "backends/c/match/plan.h"

#include "backends/c/match/budget.h"

const char *const match_strategy_names[MATCH_STRATEGY_COUNT] = {
    "shift", "pairs", "table", "compact", "fixed", "shuffle", "ascii", "skip", "lanes",
};

enum {
    LEAPS_MOST_BYTES = 32768, /* a first-level cache, of which a text touches only a part */
    LEAPS_MOST_CLASSES = 127, /* vectors multiply by it as a signed byte */
    FOUR_LEAPS_MOST_ROWS = 1296,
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

/* A DFA in the plan's order, with its part for ASCII. */
typedef struct {
    const ByteDfa *dfa, *ascii;
    uint32_t first_undecided;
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

static Leaps leaps_of(const ByteDfa *dfa, bool shuffled)
{
    if (!dfa || dfa->state_count > (shuffled ? SHUFFLE_MOST_STATES : 256))
        return (Leaps){0};
    const uint32_t row_size = shuffled ? SHUFFLE_MOST_STATES : dfa->state_count;
    const uint32_t pairs = (dfa->class_count + 1) * (dfa->class_count + 1);
    if (dfa->class_count >= LEAPS_MOST_CLASSES || pairs * row_size > LEAPS_MOST_BYTES)
        return (Leaps){0};
    const bool fours = (uint64_t)pairs * pairs <= FOUR_LEAPS_MOST_ROWS &&
                       pairs * pairs * row_size <= LEAPS_MOST_BYTES;
    return (Leaps){dfa, fours ? 4 : 2, row_size};
}

static Candidate candidate_of(Arena *arena, const ByteDfa *dfa)
{
    Candidate candidate = {0};
    uint32_t first_inner;
    candidate.dfa = outline_ordered(arena, dfa, &candidate.first_undecided, &first_inner);
    if (first_inner < dfa->state_count && first_inner <= 256)
        candidate.ascii = outline_ascii_part(arena, candidate.dfa, first_inner);
    return candidate;
}

/* 2 for shuffles, 1 for other leaps, 0 for neither. */
static int speed_rank(Candidate candidate)
{
    if (leaps_of(candidate.dfa, true).dfa || leaps_of(candidate.ascii, true).dfa)
        return 2;
    return leaps_of(candidate.dfa, false).dfa || leaps_of(candidate.ascii, false).dfa;
}

/* A fixed start is cut off the DFA, which may leave few enough states for a faster walk. A stream
 * needs them all. */
static Candidate choose_fixed_start(Planner *planner, bool with_stream)
{
    MatchPlan *plan = &planner->plan;
    const Candidate all = candidate_of(planner->arena, plan->whole);
    const FixedStart fixed = outline_fixed_start(planner->arena, all.dfa);
    const uint32_t length = fixed.sets.count;
    plan->start = outline_start(all.dfa);
    require(planner, MATCH_FIXED, length > 0,
            "it needs a start whose bytes each lie in at most four ranges");
    if (!planner->forced[MATCH_FIXED] && (!planner->is_free || length < FIXED_LEAST_BYTES))
        return all;

    const bool is_all = length == plan->lengths.most;
    const Candidate rest =
        with_stream
            ? all
            : candidate_of(planner->arena, outline_restarted(planner->arena, all.dfa, fixed.state));
    if (!planner->forced[MATCH_FIXED] && !is_all && length < FIXED_WORTHWHILE_BYTES &&
        speed_rank(rest) <= speed_rank(all))
        return all;
    plan->uses[MATCH_FIXED] = true;
    plan->fixed = fixed;
    plan->start = with_stream ? fixed.state : outline_start(rest.dfa);
    return rest;
}

static bool fixed_start_is_all(const Planner *planner)
{
    for (MatchStrategy strategy = 0; strategy < MATCH_STRATEGY_COUNT; strategy++)
        if (strategy != MATCH_FIXED && planner->forced[strategy])
            return false;
    return planner->plan.uses[MATCH_FIXED] &&
           planner->plan.fixed.sets.count == planner->plan.lengths.most;
}

static void choose_leaps(Planner *planner, Candidate candidate)
{
    MatchPlan *plan = &planner->plan;
    const bool *forced = planner->forced;
    const bool any = planner->is_free || forced[MATCH_ASCII];
    /* Of all bytes and then of ASCII: first for shuffles, then for loads. */
    for (int choice = 0; choice < 4 && !plan->leaps.dfa; choice++) {
        const bool ascii = choice % 2, shuffled = choice < 2;
        if ((ascii ? any : !forced[MATCH_ASCII]) &&
            (shuffled ? any || forced[MATCH_SHUFFLE]
                      : (any || forced[MATCH_PAIRS]) && !forced[MATCH_SHUFFLE]))
            plan->leaps = leaps_of(ascii ? candidate.ascii : candidate.dfa, shuffled);
        plan->uses[MATCH_ASCII] = plan->leaps.dfa && ascii;
        plan->uses[MATCH_SHUFFLE] = plan->leaps.dfa && shuffled;
    }
    require(planner, MATCH_SHUFFLE, plan->uses[MATCH_SHUFFLE],
            "it needs a DFA of at most 16 states and 44 classes of bytes");
    require(planner, MATCH_ASCII, plan->uses[MATCH_ASCII],
            "it needs a small DFA with some states that only other characters reach");
}

static size_t entry_bytes(size_t largest)
{
    return largest <= UINT8_MAX ? 1 : largest <= UINT16_MAX ? 2 : 4;
}

static size_t dense_entries(const ByteDfa *dfa)
{
    return (size_t)dfa->state_count * dfa->class_count;
}

static bool compact_is_better(const Planner *planner, const ByteDfa *dfa)
{
    if (!planner->unit->options->small && dense_entries(dfa) <= SMALL_TABLE_ENTRIES)
        return false;
    const size_t entries = comb_count_moves(dfa) + dfa->state_count + dfa->class_count;
    if (!planner->unit->options->small)
        return entries * 2 < dense_entries(dfa);
    return entries * entry_bytes(entries * dfa->class_count * 2) <
           dense_entries(dfa) * entry_bytes(dfa->state_count - 1);
}

static MatchStrategy choose_walk(const Planner *planner)
{
    const MatchPlan *plan = &planner->plan;
    const bool fits_shift = plan->dfa->state_count <= SHIFT_MOST_STATES;
    const bool fits_pairs = plan->leaps.dfa == plan->dfa;
    const bool has_part =
        plan->leaps.dfa || planner->forced[MATCH_SKIP] || planner->forced[MATCH_LANES];
    require(planner, MATCH_SHIFT, fits_shift, "it needs a DFA of at most 10 states");
    require(planner, MATCH_PAIRS, fits_pairs, "its table would pass 32 KiB");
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
    if (c_strategy_is_forced(planner->unit, "nfa")) {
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

    const bool is_large = plan->obstacle || dfa->state_count > LARGE_STATE_COUNT;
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
    plan->fixed_is_all = fixed_start_is_all(&planner);
    if (plan->fixed_is_all && !with_stream)
        return *plan;
    plan->dfa = candidate.dfa;
    plan->first_undecided = candidate.first_undecided;
    choose_leaps(&planner, candidate);
    plan->uses[choose_walk(&planner)] = true;
    if (plan->uses[MATCH_COMPACT])
        plan->comb = comb_of(unit->arena, plan->dfa);
    choose_long_text_parts(&planner);
    return *plan;
}
