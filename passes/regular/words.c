/* Lists the words, shortest first and then by symbol.
 *
 * For each length it searches depth first through subsets, made as they are met, and enters only
 * those from which acceptance is near enough. So every prefix that it tries begins a listed word.
 * What it passes over tells it the next length that has words. */
#include "passes/regular/lengths.h"
#include "passes/regular/passes.h"
#include "passes/regular/questions.h"
#include "runtime/regular/subsets.h"

/* The edges of a subset that are still to be tried, from the symbol `next` on. */
typedef struct {
    const Edge *edge, *end;
    Symbol next;
} Frame;

typedef struct {
    Arena *arena, *scratch;
    Subsets *subsets;
    const uint32_t *state_distances;
    Indices distances; /* by subset */
    Indices members;
    VECTOR(Frame) frames;
    Word prefix;
    uint32_t length, next_length, most;
    WordList list;
} Lister;

static uint32_t distance_of(Lister *lister, uint32_t subset)
{
    while (lister->distances.count <= subset) {
        lister->members.count = 0;
        subsets_add_members(lister->scratch, lister->subsets, lister->distances.count,
                            &lister->members);
        PUSH(lister->scratch, lister->distances,
             distance_of_nearest(lister->state_distances, lister->members));
    }
    return lister->distances.items[subset];
}

static void add_prefix(Lister *lister)
{
    word_list_add(lister->arena, &lister->list, lister->most, lister->prefix);
    context_progress(lister->arena->context, "words", lister->list.words.count);
}

static void enter(Lister *lister, uint32_t subset)
{
    if (lister->prefix.count == lister->length)
        add_prefix(lister);
    const Edges edges = subsets_symbol_edges(lister->subsets, subset);
    PUSH(lister->scratch, lister->frames, (Frame){edges.items, edges.items + edges.count, 0});
}

static void list_one_length(Lister *lister, uint32_t start)
{
    lister->prefix.count = 0;
    enter(lister, start);
    while (lister->frames.count > 0 && !lister->list.cut_short) {
        Frame *top = &LAST(lister->frames);
        if (top->edge == top->end) {
            lister->frames.count--;
            continue;
        }
        const Edge edge = *top->edge;
        const uint32_t least_length = lister->frames.count + distance_of(lister, edge.to);
        if (least_length > lister->length) {
            lister->next_length = MIN(lister->next_length, least_length);
            top->edge++;
            continue;
        }
        const Symbol symbol = MAX(top->next, edge.on.first);
        top->next = symbol + 1;
        top->edge += symbol == edge.on.last;
        lister->prefix.count = lister->frames.count - 1;
        PUSH(lister->scratch, lister->prefix, symbol);
        enter(lister, edge.to);
    }
}

WordList regular_words(Arena *arena, Language language, WordQuery query)
{
    Arena *scratch = arena_new(arena->context);
    const Automaton *automaton = regular_trim_automaton(scratch, language);
    Lister lister = {
        .arena = arena,
        .scratch = scratch,
        .subsets = subsets_new(scratch, automaton, SUBSETS_ESSENTIAL),
        .state_distances = automaton_distances(scratch, automaton),
        .most = query.most,
    };
    const uint32_t start = subsets_add(lister.subsets, automaton->states.starts);
    lister.next_length = distance_of_nearest(lister.state_distances, automaton->states.starts);
    while (lister.next_length != NONE && lister.next_length <= query.max_length &&
           !lister.list.cut_short) {
        lister.length = lister.next_length;
        lister.next_length = NONE;
        list_one_length(&lister, start);
    }
    arena_free(scratch);
    return lister.list;
}
