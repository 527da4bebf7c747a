/* A regex for an automaton of any form, by state elimination.
 *
 * How readable it is depends on the order, and on the machine: the DFA for "ends in abb" gives a
 * thicket, while the reverse of its reverse's minimal DFA gives [ab]*abb. So that machine and the
 * minimal DFA are tried too where they are small, and the shortest regex wins. */
#include "lang/ir/regex_text.h"
#include "passes/regular/elimination.h"
#include "passes/regular/passes.h"
#include "runtime/regular/subsets.h"
#include "runtime/regular/working.h"

enum {
    MOST_STATES_REORDERED = 10,
    MOST_SUBSETS = 20000,
    MOST_STAND_IN_WORK = 20000000, /* subsets times the states that they are made of */
    COST_SLACK = 4,                /* a term on the way may be longer than the one at the end */
    COST_ALWAYS_ALLOWED = 2000,
};

typedef struct {
    Arena *arena;
    const char *title; /* NULL for the user's own machine */
    bool backwards;
    const Automaton *automaton;
    Indices order;
    Term term; /* or NONE */
} Attempt;

static uint64_t cost_of(const Terms *terms, Term term)
{
    return term == NONE ? UINT64_MAX : term_shape(terms, term).cost;
}

static uint32_t growth_to_give_up_at(const Terms *terms, Term best)
{
    const uint32_t limit = terms->arena->context->limits.states;
    if (best == NONE)
        return limit;
    return (uint32_t)MIN(limit, cost_of(terms, best) * COST_SLACK + COST_ALWAYS_ALLOWED);
}

static void swap(Indices order, uint32_t i, uint32_t j)
{
    const uint32_t state = order.items[i];
    order.items[i] = order.items[j];
    order.items[j] = state;
}

/* Keeps each swap of two steps that makes the regex shorter, and says whether there was one. */
static bool improve_order(Terms *terms, Attempt *attempt)
{
    const Term before = attempt->term;
    for (uint32_t i = 0; i < attempt->order.count; i++) {
        for (uint32_t j = i + 1; j < attempt->order.count; j++) {
            swap(attempt->order, i, j);
            const Term term = eliminate_states(terms, attempt->automaton, &attempt->order,
                                               growth_to_give_up_at(terms, attempt->term), NULL);
            if (cost_of(terms, term) < cost_of(terms, attempt->term))
                attempt->term = term;
            else
                swap(attempt->order, i, j);
        }
    }
    return attempt->term != before;
}

static void make_attempt(Terms *terms, Attempt *attempt, Term best)
{
    attempt->term = eliminate_states(terms, attempt->automaton, &attempt->order,
                                     growth_to_give_up_at(terms, best), NULL);
    bool may_improve = attempt->term != NONE && attempt->order.count <= MOST_STATES_REORDERED;
    while (may_improve)
        may_improve = improve_order(terms, attempt);
}

static bool has_few_subsets(Arena *arena, const Automaton *automaton)
{
    const uint32_t most = MIN(MOST_STAND_IN_WORK / automaton->states.count, MOST_SUBSETS);
    Arena *scratch = arena_new(arena->context);
    Subsets *subsets = subsets_new(scratch, automaton, SUBSETS_ESSENTIAL);
    subsets_add(subsets, automaton->states.starts);
    for (uint32_t next = 0; next < subsets_count(subsets) && subsets_count(subsets) <= most; next++)
        subsets_class_edges(subsets, next);
    const bool few = subsets_count(subsets) <= most;
    arena_free(scratch);
    return few;
}

/* Replaces the attempt's automaton, by NULL if the stand-in would be much larger. */
static void make_stand_in(void *data)
{
    Attempt *attempt = data;
    Arena *arena = attempt->arena;
    const Automaton *own = attempt->automaton;
    attempt->automaton = NULL;
    if (attempt->backwards)
        own = automaton_reverse(arena, own, NULL);
    if (!automaton_is_deterministic(own) && !has_few_subsets(arena, own))
        return;
    const Automaton *dfa = automaton_minimal_dfa(arena, own);
    if (dfa->states.count / 2 <= own->states.count)
        attempt->automaton = attempt->backwards ? automaton_reverse(arena, dfa, NULL) : dfa;
}

static Attempt best_stand_in(Arena *arena, Terms *terms, const Automaton *own)
{
    Attempt attempts[] = {
        {arena, "the reverse of the minimal DFA for the reversed words", true, own, {0}, NONE},
        {arena, "the minimal DFA", false, own, {0}, NONE},
    };
    Attempt best = {.term = NONE};
    for (size_t i = 0; i < COUNT_OF(attempts); i++) {
        if (!context_within_states(arena->context, NONE, make_stand_in, &attempts[i]) ||
            !attempts[i].automaton)
            continue;
        make_attempt(terms, &attempts[i], best.term);
        if (attempts[i].term != NONE &&
            cost_of(terms, attempts[i].term) <= cost_of(terms, best.term))
            best = attempts[i];
    }
    return best;
}

static void show_attempt(Trace *trace, Terms *terms, Attempt *attempt)
{
    if (attempt->title) {
        trace_heading(trace, "A shorter regex");
        trace_note(trace, "Another machine for the same language gives a shorter regex: %s.",
                   attempt->title);
    }
    if (attempt->term == NONE) {
        trace_note(trace, "Eliminating the states of this machine gives a very long regex.");
        return;
    }
    eliminate_states(terms, attempt->automaton, &attempt->order, UINT32_MAX, trace);
    const RegexNode *root = term_to_regex(terms->arena, terms, attempt->term);
    trace_note(trace, "What is left between start and final: %s",
               regex_node_text(terms->arena, &(Regex){0}, root));
}

const Regex *automaton_to_regex(Arena *arena, const Automaton *automaton, Trace *trace)
{
    Context *context = arena->context;
    Arena *scratch = arena_new(context);
    Terms *terms = terms_new(scratch);
    Attempt own = {.automaton = automaton_trim(scratch, automaton, NULL)};
    Attempt stand_in = best_stand_in(scratch, terms, own.automaton);
    make_attempt(terms, &own, stand_in.term);
    const bool stands_in = cost_of(terms, stand_in.term) < cost_of(terms, own.term);
    if (own.term == NONE && !stands_in)
        context_fail(context, STATUS_LIMIT, NOWHERE,
                     "the regex would be longer than the limit of %u symbols, or nest deeper than "
                     "%u; --max-states and --max-nesting move these",
                     context->limits.states, context->limits.nesting);

    if (own.automaton->states.count < automaton->states.count)
        trace_note(trace, "The states that no accepted word passes are dropped first.");
    if (trace)
        show_attempt(trace, terms, &own);
    if (trace && stands_in)
        show_attempt(trace, terms, &stand_in);

    Regex *regex = NEW(arena, Regex);
    regex->root = term_to_regex(arena, terms, stands_in ? stand_in.term : own.term);
    regex->alphabet = automaton->alphabet;
    PUSH(arena, regex->group_names, NULL);
    arena_free(scratch);
    return regex;
}
