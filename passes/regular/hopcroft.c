/* Hopcroft's partition refinement, for partial DFAs. Every first block is a splitter, which makes
 * up for the missing moves. After that only the smaller half of a split is, so a state's incoming
 * edges are looked at O(log n) times. Taking the newest splitter first keeps most of them small.
 *
 * A splitter parts the states by their label: the set of symbols on which they enter it. Where
 * edges are narrow, going symbol by symbol comes to the same and is faster. The time then goes to
 * cache misses, hence the prefetches. */
#include "lang/ir/automaton_graph.h"
#include "passes/regular/partition.h"

enum { SMALL_SYMBOLS = 256, NARROW_WIDTH = 2 };

typedef struct {
    uint32_t from;
    Symbol on;
} Arrival;

/* Its states are order[first] up to order[end]. Those before `marked_end` are marked. */
typedef struct {
    uint32_t first, marked_end, end;
} Block;

typedef struct {
    Arena *scratch;
    const Automaton *dfa;
    uint32_t *order, *place, *block_of;
    VECTOR(Block) blocks;
    Indices splitters, marked_blocks;
    VECTOR(Indices) sources; /* by symbol or label: the states that enter the splitter on it */
    Indices in_use;          /* the symbols or labels that have sources */

    /* Symbol by symbol: */
    const uint32_t *first_arrival; /* by state */
    const Arrival *arrivals;       /* or NULL */

    /* By label: */
    Digraph incoming;
    Interner *labels;
    Indices entering; /* edges */
    SymbolRanges label;
} Refiner;

static bool are_narrow(Edges edges)
{
    uint64_t total = 0;
    for (uint32_t i = 0; i < edges.count; i++) {
        if (edges.items[i].on.last >= SMALL_SYMBOLS)
            return false;
        total += edges.items[i].on.last - edges.items[i].on.first + 1;
    }
    return total <= (uint64_t)edges.count * NARROW_WIDTH && total < NONE;
}

static void index_arrivals(Refiner *refiner)
{
    const Edges edges = refiner->dfa->edges;
    const uint32_t state_count = refiner->dfa->states.count;
    uint32_t *first = NEW_ARRAY(refiner->scratch, uint32_t, (size_t)state_count + 2);
    for (uint32_t i = 0; i < edges.count; i++)
        first[edges.items[i].to + 2] += edges.items[i].on.last - edges.items[i].on.first + 1;
    for (uint32_t state = 0; state < state_count; state++)
        first[state + 2] += first[state + 1];

    Arrival *arrivals = NEW_ARRAY(refiner->scratch, Arrival, first[state_count + 1]);
    for (uint32_t i = 0; i < edges.count; i++) {
        const Edge edge = edges.items[i];
        for (Symbol on = edge.on.first; on <= edge.on.last; on++)
            arrivals[first[edge.to + 1]++] = (Arrival){edge.from, on};
    }
    refiner->first_arrival = first;
    refiner->arrivals = arrivals;
    while (refiner->sources.count < SMALL_SYMBOLS)
        PUSH(refiner->scratch, refiner->sources, (Indices){0});
}

static void lay_out_blocks(Refiner *refiner, const Partition *partition, uint32_t state_count)
{
    Arena *scratch = refiner->scratch;
    const Digraph groups =
        states_by_key(scratch, partition->block_of, state_count, partition->count);
    refiner->order = groups.to;
    refiner->place = NEW_ARRAY(scratch, uint32_t, state_count);
    for (uint32_t i = 0; i < groups.first[partition->count]; i++)
        refiner->place[refiner->order[i]] = i;
    for (uint32_t block = 0; block < partition->count; block++) {
        const uint32_t first = groups.first[block];
        PUSH(scratch, refiner->blocks, (Block){first, first, groups.first[block + 1]});
        PUSH(scratch, refiner->splitters, block);
    }
}

static inline void add_source(Refiner *refiner, uint32_t state, uint32_t on)
{
    __builtin_prefetch(&refiner->block_of[state]);
    __builtin_prefetch(&refiner->place[state]);
    if (refiner->sources.items[on].count == 0)
        PUSH(refiner->scratch, refiner->in_use, on);
    PUSH(refiner->scratch, refiner->sources.items[on], state);
}

static void gather_by_symbol(Refiner *refiner, Block splitter)
{
    for (uint32_t i = splitter.first; i < splitter.end; i++) {
        const uint32_t *first = &refiner->first_arrival[refiner->order[i]];
        for (uint32_t a = first[0]; a < first[1]; a++)
            add_source(refiner, refiner->arrivals[a].from, refiner->arrivals[a].on);
    }
}

/* In the order of their numbers, edges come state by state and then by symbol. */
static void gather_by_label(Refiner *refiner, Block splitter)
{
    Indices *entering = &refiner->entering;
    entering->count = 0;
    for (uint32_t i = splitter.first; i < splitter.end; i++) {
        const uint32_t *first = &refiner->incoming.first[refiner->order[i]];
        for (uint32_t a = first[0]; a < first[1]; a++)
            PUSH(refiner->scratch, *entering, refiner->incoming.to[a]);
    }
    if (splitter.end - splitter.first > 1)
        indices_sort_unique(entering->items, entering->count);

    const Edge *edges = refiner->dfa->edges.items;
    SymbolRanges *label = &refiner->label;
    for (uint32_t i = 0; i < entering->count; i++) {
        const Edge edge = edges[entering->items[i]];
        if (label->count > 0 && LAST(*label).last + 1 == edge.on.first)
            LAST(*label).last = edge.on.last;
        else
            PUSH(refiner->scratch, *label, edge.on);
        if (i + 1 < entering->count && edges[entering->items[i + 1]].from == edge.from)
            continue;
        const uint32_t number =
            interner_add(refiner->labels, label->items, label->count * sizeof *label->items);
        if (number == refiner->sources.count)
            PUSH(refiner->scratch, refiner->sources, (Indices){0});
        add_source(refiner, edge.from, number);
        label->count = 0;
    }
}

/* A state is a source only once for each symbol or label, so it is never marked twice. */
static void mark(Refiner *refiner, uint32_t state)
{
    const uint32_t number = refiner->block_of[state];
    if (number == NONE)
        return;
    Block *block = &refiner->blocks.items[number];
    if (block->end - block->first == 1)
        return;
    if (block->marked_end == block->first)
        PUSH(refiner->scratch, refiner->marked_blocks, number);
    const uint32_t old_place = refiner->place[state], new_place = block->marked_end++;
    const uint32_t displaced = refiner->order[new_place];
    refiner->order[old_place] = displaced;
    refiner->place[displaced] = old_place;
    refiner->order[new_place] = state;
    refiner->place[state] = new_place;
}

static void split(Refiner *refiner, uint32_t number)
{
    Block *block = &refiner->blocks.items[number];
    const uint32_t cut = block->marked_end;
    block->marked_end = block->first;
    if (cut == block->end)
        return;
    const Block marked = {block->first, block->first, cut}, rest = {cut, cut, block->end};
    const bool marked_is_smaller = cut - block->first <= block->end - cut;
    const Block smaller = marked_is_smaller ? marked : rest;
    *block = marked_is_smaller ? rest : marked;
    for (uint32_t i = smaller.first; i < smaller.end; i++) {
        const uint32_t state = refiner->order[i];
        refiner->block_of[state] = refiner->blocks.count;
        if (refiner->arrivals)
            __builtin_prefetch(&refiner->arrivals[refiner->first_arrival[state]]);
    }
    PUSH(refiner->scratch, refiner->splitters, refiner->blocks.count);
    PUSH(refiner->scratch, refiner->blocks, smaller);
    context_progress(refiner->scratch->context, "classes", refiner->blocks.count);
}

void partition_refine(Arena *arena, const Automaton *dfa, Partition *partition)
{
    Arena *scratch = arena_new(arena->context);
    Refiner refiner = {.scratch = scratch, .dfa = dfa, .block_of = partition->block_of};
    if (are_narrow(dfa->edges)) {
        index_arrivals(&refiner);
    } else {
        refiner.incoming = automaton_incoming(scratch, dfa);
        refiner.labels = interner_new(scratch);
    }
    lay_out_blocks(&refiner, partition, dfa->states.count);
    while (refiner.splitters.count > 0) {
        const Block splitter = refiner.blocks.items[POP(refiner.splitters)];
        if (refiner.labels)
            gather_by_label(&refiner, splitter);
        else
            gather_by_symbol(&refiner, splitter);
        while (refiner.in_use.count > 0) {
            Indices *sources = &refiner.sources.items[POP(refiner.in_use)];
            for (uint32_t i = 0; i < sources->count; i++)
                mark(&refiner, sources->items[i]);
            sources->count = 0;
            while (refiner.marked_blocks.count > 0)
                split(&refiner, POP(refiner.marked_blocks));
        }
    }
    partition->count = refiner.blocks.count;
    arena_free(scratch);
}
