/* Hopcroft's partition refinement, for partial DFAs. Every first block is a splitter, which makes
 * up for the missing moves. After that only the smaller half of a split is, so a state's incoming
 * edges are looked at O(log n) times. Taking the newest splitter first keeps most of them small.
 * The time goes to cache misses, hence the prefetches. */
#include "lang/ir/automaton_graph.h"
#include "lang/ir/class_automaton.h"
#include "passes/regular/partition.h"

enum { SMALL_SYMBOLS = 256, NARROW_WIDTH = 2 };

typedef struct {
    uint32_t from, class_id;
} Arrival;

/* Its states are order[first] up to order[end]. Those before `marked_end` are marked. */
typedef struct {
    uint32_t first, marked_end, end;
} Block;

typedef struct {
    Arena *scratch;
    uint32_t *first_arrival; /* by state */
    Arrival *arrivals;
    uint32_t *order, *place, *block_of;
    VECTOR(Block) blocks;
    Indices splitters, marked_blocks;
    Indices *sources; /* by class: the states that enter the splitter on it */
    Indices classes;  /* those with sources */
} Refiner;

/* Small symbols on narrow edges can serve as their own classes, which saves finding the classes. */
static bool symbols_will_do(Edges edges)
{
    uint64_t total = 0;
    for (uint32_t i = 0; i < edges.count; i++) {
        if (edges.items[i].on.last >= SMALL_SYMBOLS)
            return false;
        total += edges.items[i].on.last - edges.items[i].on.first + 1;
    }
    return total <= (uint64_t)edges.count * NARROW_WIDTH;
}

static void index_arrivals(Refiner *refiner, const Automaton *dfa)
{
    Arena *temporary = arena_new(refiner->scratch->context);
    Edges edges = dfa->edges;
    uint32_t class_count = SMALL_SYMBOLS;
    if (!symbols_will_do(edges)) {
        const ClassAutomaton on_classes = class_automaton_of(temporary, dfa, NULL, 0);
        edges = on_classes.automaton->edges;
        class_count = on_classes.classes.count;
    }
    size_t total = 0;
    uint32_t *first = NEW_ARRAY(refiner->scratch, uint32_t, (size_t)dfa->states.count + 2);
    for (uint32_t i = 0; i < edges.count; i++) {
        const uint32_t width = edges.items[i].on.last - edges.items[i].on.first + 1;
        first[edges.items[i].to + 2] += width;
        total += width;
    }
    for (uint32_t state = 0; state < dfa->states.count; state++)
        first[state + 2] += first[state + 1];

    VECTOR(Arrival) arrivals = {0};
    VECTOR_RESERVE(refiner->scratch, arrivals, total + 1);
    for (uint32_t i = 0; i < edges.count; i++) {
        const Edge edge = edges.items[i];
        for (uint32_t class_id = edge.on.first; class_id <= edge.on.last; class_id++)
            arrivals.items[first[edge.to + 1]++] = (Arrival){edge.from, class_id};
    }
    refiner->first_arrival = first;
    refiner->arrivals = arrivals.items;
    refiner->sources = NEW_ARRAY(refiner->scratch, Indices, class_count);
    arena_free(temporary);
}

static void lay_out_blocks(Refiner *refiner, const Partition *partition, uint32_t state_count)
{
    Arena *scratch = refiner->scratch;
    const Groups groups =
        groups_by_key(scratch, partition->block_of, state_count, partition->count);
    refiner->order = (uint32_t *)groups.items;
    refiner->place = NEW_ARRAY(scratch, uint32_t, state_count);
    for (uint32_t i = 0; i < groups.first[partition->count]; i++)
        refiner->place[refiner->order[i]] = i;
    for (uint32_t block = 0; block < partition->count; block++) {
        const uint32_t first = groups.first[block];
        PUSH(scratch, refiner->blocks, (Block){first, first, groups.first[block + 1]});
        PUSH(scratch, refiner->splitters, block);
    }
}

static void gather_sources(Refiner *refiner, Block splitter)
{
    for (uint32_t i = splitter.first; i < splitter.end; i++) {
        const uint32_t state = refiner->order[i];
        for (uint32_t a = refiner->first_arrival[state]; a < refiner->first_arrival[state + 1];
             a++) {
            const Arrival arrival = refiner->arrivals[a];
            __builtin_prefetch(&refiner->block_of[arrival.from]);
            __builtin_prefetch(&refiner->place[arrival.from]);
            if (refiner->sources[arrival.class_id].count == 0)
                PUSH(refiner->scratch, refiner->classes, arrival.class_id);
            PUSH(refiner->scratch, refiner->sources[arrival.class_id], arrival.from);
        }
    }
}

/* A state has one move on a class, so it is never marked twice. */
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
        __builtin_prefetch(&refiner->arrivals[refiner->first_arrival[state]]);
    }
    PUSH(refiner->scratch, refiner->splitters, refiner->blocks.count);
    PUSH(refiner->scratch, refiner->blocks, smaller);
    context_progress(refiner->scratch->context, "classes", refiner->blocks.count);
}

void partition_refine(Arena *arena, const Automaton *dfa, Partition *partition)
{
    Refiner refiner = {.scratch = arena_new(arena->context), .block_of = partition->block_of};
    index_arrivals(&refiner, dfa);
    lay_out_blocks(&refiner, partition, dfa->states.count);
    while (refiner.splitters.count > 0) {
        gather_sources(&refiner, refiner.blocks.items[POP(refiner.splitters)]);
        while (refiner.classes.count > 0) {
            Indices *sources = &refiner.sources[POP(refiner.classes)];
            for (uint32_t i = 0; i < sources->count; i++)
                mark(&refiner, sources->items[i]);
            sources->count = 0;
            while (refiner.marked_blocks.count > 0)
                split(&refiner, POP(refiner.marked_blocks));
        }
    }
    partition->count = refiner.blocks.count;
    arena_free(refiner.scratch);
}
