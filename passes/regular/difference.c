/* The shortest, then least, word that two automata disagree on.
 *
 * Hopcroft and Karp's search: breadth first over pairs of subsets, made as they are met. A pair is
 * skipped if earlier pairs already link its two sides. That loses nothing, as any word that tells
 * the pair apart tells one of those apart, after a smaller prefix.
 *
 * If the pairs far outnumber the states, the subsets are exploding, and antichains get a turn. */
#include "lang/base/digraph.h"
#include "passes/regular/antichains.h"
#include "passes/regular/questions.h"
#include "runtime/regular/subsets.h"

enum { PAIRS_BEFORE_ANTICHAINS = 10000 };

typedef struct {
    uint32_t first, second;    /* subsets */
    uint32_t parent, class_id; /* how the pair was reached */
} Pair;

typedef struct {
    Arena *scratch;
    Subsets *subsets;
    VECTOR(Pair) pairs;
    Indices leaders; /* union-find over subsets plus one, so that the empty one is 0 */
    Edges first_edges;
} Search;

static uint32_t leader_of(Search *search, uint32_t subset)
{
    uint32_t at = subset == NONE ? 0 : subset + 1;
    while (search->leaders.count <= at)
        PUSH(search->scratch, search->leaders, search->leaders.count);
    uint32_t *leaders = search->leaders.items;
    while (leaders[at] != at) {
        leaders[at] = leaders[leaders[at]];
        at = leaders[at];
    }
    return at;
}

/* Gives true if the pair disagrees on accepting. It is then the last one. */
static bool meet(Search *search, Pair pair)
{
    const uint32_t first = leader_of(search, pair.first), second = leader_of(search, pair.second);
    if (first == second)
        return false;
    search->leaders.items[MAX(first, second)] = MIN(first, second);
    PUSH(search->scratch, search->pairs, pair);
    return subsets_accepts(search->subsets, pair.first) !=
           subsets_accepts(search->subsets, pair.second);
}

static bool meet_successors(Search *search, uint32_t number)
{
    const Pair pair = search->pairs.items[number];
    Edges *first = &search->first_edges;
    const Edges fleeting = subsets_class_edges(search->subsets, pair.first);
    for (first->count = 0; first->count < fleeting.count;)
        PUSH(search->scratch, *first, fleeting.items[first->count]);
    const Edges second = subsets_class_edges(search->subsets, pair.second);

    for (uint32_t i = 0, j = 0; i < first->count || j < second.count;) {
        const uint32_t first_class = i < first->count ? first->items[i].on.first : NONE;
        const uint32_t second_class = j < second.count ? second.items[j].on.first : NONE;
        const uint32_t class_id = MIN(first_class, second_class);
        const Pair next = {first_class == class_id ? first->items[i++].to : NONE,
                           second_class == class_id ? second.items[j++].to : NONE, number,
                           class_id};
        if (meet(search, next))
            return true;
    }
    return false;
}

static Difference spell_last_pair(Arena *arena, const Search *search)
{
    const Pair *pairs = search->pairs.items, *last = &LAST(search->pairs);
    Word word = {0};
    for (const Pair *pair = last; pair->parent != NONE; pair = &pairs[pair->parent])
        PUSH(arena, word, symbol_classes_least(&search->subsets->nfa.classes, pair->class_id));
    indices_reverse((Indices){word.items, word.count, word.capacity});
    return (Difference){true, subsets_accepts(search->subsets, last->first), word};
}

Difference automaton_difference_word(Arena *arena, const Automaton *first, const Automaton *second,
                                     bool inclusion)
{
    Arena *scratch = arena_new(arena->context);
    Automaton *both = NEW(scratch, Automaton);
    Indices first_starts = automaton_append(scratch, both, first);
    const Indices second_starts = automaton_append(scratch, both, second);
    automaton_finish(scratch, both);
    /* The first is included in the second if their union equals the second. */
    for (uint32_t i = 0; inclusion && i < second_starts.count; i++)
        PUSH(scratch, first_starts, second_starts.items[i]);

    Search search = {.scratch = scratch, .subsets = subsets_new(scratch, both, SUBSETS_ESSENTIAL)};
    Pair start = {.first = subsets_add(search.subsets, first_starts), .parent = NONE};
    start.second = subsets_add(search.subsets, second_starts);
    Difference difference = {0};
    bool found = meet(&search, start);
    for (uint32_t next = 0; next < search.pairs.count && !found; next++) {
        if (next == both->states.count + PAIRS_BEFORE_ANTICHAINS &&
            antichains_find_difference(arena, first, second, inclusion, &difference))
            break;
        found = meet_successors(&search, next);
    }
    if (found)
        difference = spell_last_pair(arena, &search);
    arena_free(scratch);
    return difference;
}
