/* The search goes backwards from acceptance, a level for each length of suffix. A witness is a
 * state of one side that accepts a suffix, with all the states of the other side that accept it
 * too. Fewer of those make a better witness, so one whose set holds another's is dropped.
 *
 * The first level with a start state whose set has no start state gives the length. The least word
 * is then spelled forwards: each symbol is the least after which a witness still fits. */
#include "passes/regular/antichains.h"

#include "passes/regular/passes.h"
#include "runtime/regular/subsets.h"

enum { MOST_WORK = 200000000, MOST_SUBSETS = 200000, COST_OF_A_COPY = 8 };

typedef struct {
    uint32_t state, length;
    Indices rivals;
    uint32_t subset; /* the same states, by number */
    bool beaten;
} Witness;

typedef struct {
    Arena *scratch;
    ClassAutomaton both; /* side by side, without ε-edges */
    const Automaton *reversed;
    uint32_t border; /* the first state of the second side */
    Subsets *subsets;
    VECTOR(Witness) witnesses;
    Indices *unbeaten; /* by state: numbers of witnesses */
    uint64_t work;
} Search;

static bool is_within(Search *search, Indices small, Indices large)
{
    uint32_t i = 0, j = 0;
    for (; i < small.count && j < large.count && small.items[i] >= large.items[j]; j++)
        i += small.items[i] == large.items[j];
    search->work += j + 1;
    return i == small.count;
}

static bool fits(const Witness *witness, Indices live)
{
    bool fitting = sorted_states_have(live, witness->state);
    for (uint32_t i = 0; i < witness->rivals.count && fitting; i++)
        fitting = !sorted_states_have(live, witness->rivals.items[i]);
    return fitting;
}

static void offer(Search *search, Witness witness)
{
    Indices *known = &search->unbeaten[witness.state];
    PUSH(search->scratch, search->witnesses, witness);
    for (uint32_t i = 0; i < known->count; i++) {
        if (is_within(search, search->witnesses.items[known->items[i]].rivals, witness.rivals)) {
            search->witnesses.count--;
            return;
        }
    }
    uint32_t kept = 0;
    for (uint32_t i = 0; i < known->count; i++) {
        Witness *other = &search->witnesses.items[known->items[i]];
        if (!is_within(search, witness.rivals, other->rivals))
            known->items[kept++] = known->items[i];
        else /* one with a shorter suffix must still be followed, for the shortest word's sake */
            other->beaten = other->length == witness.length;
    }
    known->count = kept;
    PUSH(search->scratch, *known, search->witnesses.count - 1);
}

static Witness witness_against(Search *search, uint32_t subset, uint32_t length)
{
    Witness witness = {.length = length, .subset = subset};
    subsets_add_members(search->scratch, search->subsets, subset, &witness.rivals);
    search->work += ((uint64_t)witness.rivals.count + 1) * COST_OF_A_COPY;
    return witness;
}

static void offer_accepting_states(Search *search, bool of_first)
{
    const States *states = &search->both.automaton->states;
    Indices rivals = {0};
    for (uint32_t state = 0; state < states->count; state++)
        if (states_accepts(states, state) && (state < search->border) != of_first)
            PUSH(search->scratch, rivals, state);
    Witness witness = witness_against(search, subsets_add(search->subsets, rivals), 0);
    for (witness.state = 0; witness.state < states->count; witness.state++)
        if (states_accepts(states, witness.state) && (witness.state < search->border) == of_first)
            offer(search, witness);
}

static void offer_predecessors(Search *search, Witness witness)
{
    const Edges edges = automaton_edges_from(search->reversed, witness.state);
    const Edges rival_edges = subsets_class_edges(search->subsets, witness.subset);
    for (uint32_t i = 0; i < edges.count; i++) {
        for (uint32_t class_id = edges.items[i].on.first; class_id <= edges.items[i].on.last;
             class_id++) {
            Witness next =
                witness_against(search, edges_target(rival_edges, class_id), witness.length + 1);
            next.state = edges.items[i].to;
            offer(search, next);
        }
    }
}

/* One of the witnesses from `first` up to `end` that fits, or NULL. */
static const Witness *find_fitting(const Search *search, uint32_t first, uint32_t end, Indices live)
{
    for (uint32_t i = first; i < end; i++)
        if (fits(&search->witnesses.items[i], live))
            return &search->witnesses.items[i];
    return NULL;
}

/* `levels` holds where the witnesses of each length start, up to the length of the word. */
static Difference spell(Arena *arena, const Search *search, Indices levels, const Witness *fitting)
{
    const Automaton *both = search->both.automaton;
    StateSet sets[2] = {state_set_new(search->scratch, both->states.count),
                        state_set_new(search->scratch, both->states.count)};
    Indices live = both->states.starts;
    Word word = {0};
    for (uint32_t left = levels.count - 1; left > 0; left--) {
        const Indices before = live;
        uint32_t class_id = 0;
        for (fitting = NULL; !fitting; class_id++) {
            state_set_add_targets(&sets[left % 2], both, before, class_id);
            live = state_set_take(&sets[left % 2]);
            fitting = find_fitting(search, levels.items[left - 1], levels.items[left], live);
        }
        PUSH(arena, word, symbol_classes_least(&search->both.classes, class_id - 1));
    }
    return (Difference){true, fitting->state < search->border, word};
}

static bool search_levels(Arena *arena, Search *search, Difference *difference)
{
    Indices levels = {0};
    for (uint32_t first = 0, end; first < search->witnesses.count; first = end) {
        end = search->witnesses.count;
        PUSH(search->scratch, levels, first);
        const Witness *fitting =
            find_fitting(search, first, end, search->both.automaton->states.starts);
        if (fitting) {
            *difference = spell(arena, search, levels, fitting);
            return true;
        }
        for (uint32_t i = first; i < end; i++) {
            if (search->work > MOST_WORK || subsets_count(search->subsets) > MOST_SUBSETS)
                return false;
            if (!search->witnesses.items[i].beaten)
                offer_predecessors(search, search->witnesses.items[i]);
        }
    }
    *difference = (Difference){0};
    return true;
}

static void add_side(Arena *scratch, Automaton *both, const Automaton *side)
{
    side = automaton_trim(scratch, automaton_remove_epsilon(scratch, side, NULL), NULL);
    const Indices starts = automaton_append(scratch, both, side);
    for (uint32_t i = 0; i < starts.count; i++)
        PUSH(scratch, both->states.starts, starts.items[i]);
}

bool antichains_find_difference(Arena *arena, const Automaton *first, const Automaton *second,
                                bool inclusion, Difference *difference)
{
    Arena *scratch = arena_new(arena->context);
    Search search = {.scratch = scratch};
    Automaton *both = NEW(scratch, Automaton);
    add_side(scratch, both, first);
    search.border = both->states.count;
    add_side(scratch, both, second);
    search.both = class_automaton_of(scratch, automaton_finish(scratch, both), NULL, 0);
    search.reversed = automaton_reverse(scratch, search.both.automaton, NULL);
    search.subsets = subsets_on_classes(
        scratch, (ClassAutomaton){search.both.classes, search.reversed}, SUBSETS_WHOLE);
    search.unbeaten = NEW_ARRAY(scratch, Indices, both->states.count);

    offer_accepting_states(&search, true);
    if (!inclusion)
        offer_accepting_states(&search, false);
    const bool decided = search_levels(arena, &search, difference);
    arena_free(scratch);
    return decided;
}
