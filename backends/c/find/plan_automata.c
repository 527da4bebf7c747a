/* Builds the DFAs of a plan, each within a budget that depends on how much it is needed. */
#include "backends/c/dfa/relax.h"
#include "backends/c/find/cut.h"
#include "backends/c/find/planner.h"

/* Budgets, in entries of a table. A pattern that is itself large, as a word list is, gets more. */
enum {
    SMALL_TABLE = 6000,
    MEDIUM_TABLE = 24000,
    LARGE_TABLE = 70000,
    ENTRIES_PER_LITERAL = 64,
    TYPICAL_CLASS_COUNT = 8,
};

enum {
    LONGEST_UNGUARDED = 128, /* the bytes that an attempt may read if no fallback watches it */
    LARGE_NFA = 400000,
};

/* Spreads n - m from which x{m,n} is relaxed: first the wide ones alone. */
static const uint32_t spreads[] = {48, 16, 4};

static const ByteDfa *dfa_within(Planner *planner, const ByteNfa *nfa, ByteDfaOptions options,
                                 size_t entries)
{
    options.any_start = true;
    options.max_states = (uint32_t)MIN(entries / TYPICAL_CLASS_COUNT, UINT32_MAX);
    /* What a large pattern is allowed on top is enough only if its subsets stay small. */
    options.max_work = 60 * (uint64_t)MIN(entries, LARGE_TABLE) + 4 * (uint64_t)entries;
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

static void build_nfas(void *data)
{
    Planner *planner = data;
    planner->nfa = byte_nfa_of(planner->arena, planner->language, (ByteNfaOptions){0});
    Relaxed relaxed = relaxed_by(planner, spreads[0]);
    planner->loose = relaxed.regex ? nfa_of_relaxed(planner, relaxed) : planner->nfa;
}

bool planner_build_nfas(Planner *planner)
{
    Language language = planner->language;
    size_t written = language.kind == KIND_REGEX ? written_size(language.regex->root)
                                                 : language.automaton->edges.count;
    planner->large_table = MAX(planner->unit->options->small ? SMALL_TABLE : LARGE_TABLE,
                               ENTRIES_PER_LITERAL * written);
    return context_within_states(planner->arena->context,
                                 (uint32_t)MIN(LARGE_NFA + 8 * written, UINT32_MAX), build_nfas,
                                 planner);
}

Attempt planner_attempt(Planner *planner)
{
    if (!planner->attempt) {
        Attempt attempt = choose_attempt(planner);
        planner->attempt = COPY_ARRAY(planner->arena, Attempt, &attempt, 1);
    }
    return *planner->attempt;
}

bool planner_add_backward(Planner *planner)
{
    bool can_relax = planner->loose != planner->nfa && planner_is_free(planner);
    planner->plan.backward = backward_dfa(planner, can_relax ? MEDIUM_TABLE : planner->large_table);
    return planner->plan.backward != NULL;
}

bool planner_add_two_pass(Planner *planner, bool only_if_small)
{
    return add_two_pass(planner, only_if_small ? SMALL_TABLE : planner->large_table, false);
}

/* The rough DFA has two states, so it always fits. */
void planner_add_lead_in(Planner *planner)
{
    FindPlan *plan = &planner->plan;
    Indices cut = plan->scanner->fingerprint->cut;
    ByteSet loop = cut_leading_loop(planner->arena->context, planner->loose, cut);
    if (byte_set_size(loop) > 0 && planner->loose == planner->nfa &&
        attempt_is_exact(planner_attempt(planner)) && !planner->unit->options->small) {
        plan->leading_loop = COPY_ARRAY(planner->arena, ByteSet, &loop, 1);
        return;
    }
    ByteDfaOptions options = {.semantics = BYTE_DFA_LONGEST};
    for (int rough = 0; !plan->lead_in; rough++) {
        const ByteNfa *lead_in = cut_lead_in(planner->arena, planner->loose, cut, rough);
        plan->lead_in = dfa_within(planner, lead_in, options, MEDIUM_TABLE);
    }
}

/* Attempts that cannot read far are linear without help, so then the fallback is only for speed on
 * text that keeps raising false alarms, and is left out unless it is small. */
void planner_add_attempt_and_fallback(Planner *planner)
{
    FindPlan *plan = &planner->plan;
    plan->attempt = planner_attempt(planner);
    bool needed = !attempt_is_exact(plan->attempt) || plan->shape.max_length > LONGEST_UNGUARDED;
    size_t entries = planner->loose != planner->nfa ? SMALL_TABLE
                     : needed                       ? MIN(planner->large_table, LARGE_TABLE)
                                                    : MEDIUM_TABLE;
    if (!add_two_pass(planner, entries, true))
        plan->fallback = needed ? FALLBACK_SIMULATION : FALLBACK_NONE;
}
