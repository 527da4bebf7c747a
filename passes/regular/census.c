/* Counts words exactly, and draws them so that each is equally likely.
 *
 * A word has one path through the subsets. So the subsets are laid out by the length of the prefix
 * that reaches them, and from the last layer back each gets the count of its completions. Only the
 * subsets within the length are ever made. */
#include "lang/base/natural.h"
#include "passes/regular/lengths.h"
#include "passes/regular/passes.h"
#include "passes/regular/questions.h"
#include "runtime/regular/subsets.h"

enum {
    LENGTH_PAST_SHORTEST = 20, /* how long a drawn word of an endless language may be by default */
    DIGITS_PER_STEP = 32,
    START = 0, /* the first subset to be made */
};

/* The subsets of a layer are entries[first] up to the next layer's, in rising order. */
typedef struct {
    uint32_t first;
    Natural *completions;
} Layer;

typedef struct {
    Arena *scratch;
    Subsets *subsets;
    VECTOR(Edges) edges; /* by subset, on classes */
    Indices entries;
    VECTOR(Layer) layers;
    uint64_t steps;
} Census;

static void spend(Census *census, uint64_t steps)
{
    census->steps += steps;
    context_check_steps(census->scratch->context, census->steps);
}

static Edges edges_of(Census *census, uint32_t subset)
{
    while (census->edges.count <= subset) {
        Edges edges = subsets_class_edges(census->subsets, census->edges.count);
        edges.items = COPY_ARRAY(census->scratch, Edge, edges.items, edges.count);
        PUSH(census->scratch, census->edges, edges);
    }
    return census->edges.items[subset];
}

static Indices subsets_at(const Census *census, uint32_t length)
{
    const uint32_t first = census->layers.items[length].first;
    const uint32_t end = length + 1 < census->layers.count ? census->layers.items[length + 1].first
                                                           : census->entries.count;
    return (Indices){census->entries.items + first, end - first, 0};
}

/* The edges that a word may still take after `length` symbols. */
static Edges edges_at(Census *census, uint32_t length, uint32_t subset)
{
    return length + 1 < census->layers.count ? edges_of(census, subset) : (Edges){0};
}

static void lay_out(Census *census, uint32_t start, uint32_t max_length)
{
    Indices next = {0};
    PUSH(census->scratch, next, start);
    while (next.count > 0) {
        PUSH(census->scratch, census->layers, (Layer){.first = census->entries.count});
        for (uint32_t i = 0; i < next.count; i++)
            PUSH(census->scratch, census->entries, next.items[i]);
        if (census->layers.count > max_length)
            return;
        next.count = 0;
        for (uint32_t i = LAST(census->layers).first; i < census->entries.count; i++) {
            const Edges edges = edges_of(census, census->entries.items[i]);
            for (uint32_t e = 0; e < edges.count; e++)
                PUSH(census->scratch, next, edges.items[e].to);
        }
        spend(census, next.count);
        next.count = indices_sort_unique(next.items, next.count);
    }
}

static SymbolSet symbols_of(const Census *census, const Edge *edge)
{
    return census->subsets->nfa.classes.members[edge->on.first];
}

static Natural completions_at(const Census *census, uint32_t length, uint32_t subset)
{
    const uint32_t place = sorted_states_find(subsets_at(census, length), subset);
    return census->layers.items[length].completions[place];
}

static void count_layer(Arena *arena, Census *census, uint32_t length)
{
    const Indices subsets = subsets_at(census, length);
    Natural *completions = NEW_ARRAY(arena, Natural, subsets.count);
    for (uint32_t i = 0; i < subsets.count; i++) {
        completions[i] = natural_from(arena, subsets_accepts(census->subsets, subsets.items[i]));
        const Edges edges = edges_at(census, length, subsets.items[i]);
        for (uint32_t e = 0; e < edges.count; e++) {
            const Natural onward = completions_at(census, length + 1, edges.items[e].to);
            natural_add_multiple(arena, &completions[i], onward,
                                 symbol_set_size(symbols_of(census, &edges.items[e])));
            spend(census, onward.count / DIGITS_PER_STEP);
        }
    }
    census->layers.items[length].completions = completions;
}

/* It has no layers if the language is empty. */
static Census census_new(Arena *scratch, const Automaton *trim, uint32_t max_length)
{
    Census census = {
        .scratch = scratch,
        .subsets = subsets_new(scratch, trim, SUBSETS_ESSENTIAL),
    };
    const uint32_t start = subsets_add(census.subsets, trim->states.starts);
    if (start != NONE)
        lay_out(&census, start, max_length);
    return census;
}

const char *regular_count(Arena *arena, Language language, uint32_t max_length)
{
    Arena *scratch = arena_new(arena->context);
    const Automaton *automaton = regular_trim_automaton(scratch, language);
    if (max_length == NONE && !automaton_is_finite(scratch, automaton, NULL)) {
        arena_free(scratch);
        return "infinite";
    }
    Census census = census_new(scratch, automaton, max_length);
    Arena *onward = arena_new(arena->context);
    for (uint32_t length = census.layers.count; length-- > 0;) {
        Arena *here = arena_new(arena->context);
        count_layer(here, &census, length);
        arena_free(onward);
        onward = here;
    }
    const char *count = natural_text(
        arena, census.layers.count > 0 ? census.layers.items[0].completions[0] : (Natural){0});
    arena_free(onward);
    arena_free(scratch);
    return count;
}

/* Picks an edge by its share of the completions. NULL ends the word. */
static const Edge *draw_edge(Census *census, Random *random, uint32_t length, uint32_t subset)
{
    Arena *scratch = arena_new(census->scratch->context);
    const Natural drawn =
        natural_random_below(scratch, random, completions_at(census, length, subset));
    const Edges edges = edges_at(census, length, subset);
    const Edge *chosen = NULL;
    Natural passed = {0};
    for (uint32_t e = 0; e < edges.count && !chosen; e++) {
        natural_add_multiple(scratch, &passed,
                             completions_at(census, length + 1, edges.items[e].to),
                             symbol_set_size(symbols_of(census, &edges.items[e])));
        if (natural_compare(drawn, passed) < 0)
            chosen = &edges.items[e];
    }
    arena_free(scratch);
    return chosen;
}

static Word draw_word(Arena *arena, Census *census, Random *random)
{
    Word word = {0};
    for (const Edge *edge = draw_edge(census, random, 0, START); edge;
         edge = draw_edge(census, random, word.count, edge->to))
        PUSH(arena, word, symbol_set_draw(random, symbols_of(census, edge)));
    return word;
}

WordList regular_sample(Arena *arena, Language language, SampleQuery query)
{
    Arena *scratch = arena_new(arena->context);
    const Automaton *automaton = regular_trim_automaton(scratch, language);
    const uint32_t shortest =
        distance_of_nearest(automaton_distances(scratch, automaton), automaton->states.starts);
    if (query.max_length == NONE && !automaton_is_finite(scratch, automaton, NULL))
        query.max_length = shortest + LENGTH_PAST_SHORTEST;

    Census census = census_new(scratch, automaton, query.max_length);
    for (uint32_t length = census.layers.count; length-- > 0;)
        count_layer(scratch, &census, length);
    WordList list = {0};
    Random random = {query.seed};
    while (census.layers.count > 0 && shortest <= query.max_length &&
           list.words.count < query.count)
        PUSH(arena, list.words, draw_word(arena, &census, &random));
    arena_free(scratch);
    return list;
}
