/* Hopcroft's algorithm on a dense table, in O(states × classes × log states).
 *
 * States start out apart if they report different patterns, which keeps a lexer's rules apart.
 * Equal columns are merged before, to save work, and after, when more of them are equal. */
#include "backends/c/dfa/minimize.h"

#include <string.h>

#include "lang/base/interner.h"

/* A block is a stretch of `members`, with its marked states in front. */
typedef struct {
    uint32_t first, marked_end, end;
} Block;

typedef struct {
    Arena *arena;
    const ByteDfa *dfa;
    uint32_t *members, *place, *block_of;
    VECTOR(Block) blocks;
    Indices touched;
    /* What leads to a state on a class: sources[first_source[state * class_count + class]...] */
    uint32_t *first_source, *sources;
} Refinement;

static ByteDfa *with_merged_classes(Arena *arena, const ByteDfa *dfa)
{
    Arena *scratch = arena_new(arena->context);
    Interner *columns = interner_new(scratch);
    uint32_t *values = NEW_ARRAY(scratch, uint32_t, dfa->state_count);
    uint32_t merged[256];
    for (uint32_t column = 0; column < dfa->class_count; column++) {
        for (size_t state = 0; state < dfa->state_count; state++)
            values[state] = dfa->next[state * dfa->class_count + column];
        merged[column] = interner_add(columns, values, dfa->state_count * sizeof *values);
    }

    ByteDfa *result = COPY_ARRAY(arena, ByteDfa, dfa, 1);
    result->class_count = interner_count(columns);
    for (unsigned byte = 0; byte < 256; byte++)
        result->class_of[byte] = (uint8_t)merged[dfa->class_of[byte]];
    uint32_t *next = NEW_ARRAY(arena, uint32_t, (size_t)dfa->state_count * result->class_count);
    for (size_t state = 0; state < dfa->state_count; state++)
        for (uint32_t column = 0; column < dfa->class_count; column++)
            next[state * result->class_count + merged[column]] =
                dfa->next[state * dfa->class_count + column];
    result->next = next;
    arena_free(scratch);
    return result;
}

/* Edges into the dead state are most of a table. They are left out: its block never splits others.
 */
static void invert_edges(Refinement *refinement)
{
    const ByteDfa *dfa = refinement->dfa;
    size_t width = dfa->class_count, size = dfa->state_count * width;
    uint32_t *first = NEW_ARRAY(refinement->arena, uint32_t, size + 1);
    for (size_t edge = 0; edge < size; edge += width)
        for (size_t column = 0; column < width; column++)
            if (dfa->next[edge + column] != BYTE_DFA_DEAD)
                first[dfa->next[edge + column] * width + column]++;
    for (size_t i = 1; i <= size; i++)
        first[i] += first[i - 1];
    uint32_t *sources = NEW_ARRAY(refinement->arena, uint32_t, first[size]);
    for (uint32_t state = 0; state < dfa->state_count; state++) {
        const uint32_t *row = dfa->next + state * width;
        for (size_t column = 0; column < width; column++)
            if (row[column] != BYTE_DFA_DEAD)
                sources[--first[row[column] * width + column]] = state;
    }
    refinement->first_source = first;
    refinement->sources = sources;
}

/* By state: whether a match can be reached from it. */
static bool *find_live_states(const Refinement *refinement)
{
    const ByteDfa *dfa = refinement->dfa;
    bool *live = NEW_ARRAY(refinement->arena, bool, dfa->state_count);
    Indices pending = {0};
    for (uint32_t state = 0; state < dfa->state_count; state++) {
        live[state] = dfa->match[state] != NONE || dfa->match_at_end[state] != NONE;
        if (live[state])
            PUSH(refinement->arena, pending, state);
    }
    while (pending.count > 0) {
        const uint32_t *first = refinement->first_source + (size_t)POP(pending) * dfa->class_count;
        for (uint32_t i = first[0]; i < first[dfa->class_count]; i++) {
            uint32_t source = refinement->sources[i];
            if (!live[source])
                PUSH(refinement->arena, pending, source);
            live[source] = true;
        }
    }
    return live;
}

/* Block 0 gets all the states that are as good as dead, so nothing can split it. */
static void make_first_blocks(Refinement *refinement, bool keep_starts)
{
    const ByteDfa *dfa = refinement->dfa;
    const bool *live = find_live_states(refinement);
    Interner *reports = interner_new(refinement->arena);
    for (uint32_t state = 0; state < dfa->state_count; state++) {
        bool kept = keep_starts && live[state] && byte_dfa_is_start(dfa, state);
        uint32_t report[] = {live[state], kept, dfa->match[state], dfa->match_at_end[state]};
        uint32_t block = refinement->block_of[state] = interner_add(reports, report, sizeof report);
        if (block == refinement->blocks.count)
            PUSH(refinement->arena, refinement->blocks, (Block){0});
        refinement->blocks.items[block].end++;
    }
    for (uint32_t i = 0, first = 0; i < refinement->blocks.count; i++) {
        uint32_t size = refinement->blocks.items[i].end;
        refinement->blocks.items[i] = (Block){first, first, first};
        first += size;
    }
    for (uint32_t state = 0; state < dfa->state_count; state++) {
        refinement->place[state] = refinement->blocks.items[refinement->block_of[state]].end++;
        refinement->members[refinement->place[state]] = state;
    }
}

static void mark(Refinement *refinement, uint32_t state)
{
    Block *block = &refinement->blocks.items[refinement->block_of[state]];
    if (block->marked_end == block->first)
        PUSH(refinement->arena, refinement->touched, refinement->block_of[state]);
    uint32_t from = refinement->place[state], to = block->marked_end++;
    uint32_t displaced = refinement->members[to];
    refinement->members[from] = displaced;
    refinement->place[displaced] = from;
    refinement->members[to] = state;
    refinement->place[state] = to;
}

/* The smaller half of each touched block becomes a new block, and so a splitter to come. */
static void split_touched(Refinement *refinement)
{
    while (refinement->touched.count > 0) {
        Block *block = &refinement->blocks.items[POP(refinement->touched)];
        uint32_t first = block->first, middle = block->marked_end, end = block->end;
        Block marked = {first, first, middle}, rest = {middle, middle, end};
        bool few_marked = middle - first <= end - middle;
        Block smaller = few_marked ? marked : rest;
        *block = few_marked ? rest : marked;
        if (smaller.first == smaller.end)
            continue;
        for (uint32_t i = smaller.first; i < smaller.end; i++)
            refinement->block_of[refinement->members[i]] = refinement->blocks.count;
        PUSH(refinement->arena, refinement->blocks, smaller);
    }
}

static void refine(Refinement *refinement)
{
    size_t width = refinement->dfa->class_count;
    uint32_t *splitter = NEW_ARRAY(refinement->arena, uint32_t, refinement->dfa->state_count);
    for (uint32_t number = 1; number < refinement->blocks.count; number++) {
        Block block = refinement->blocks.items[number];
        uint32_t size = block.end - block.first;
        memcpy(splitter, refinement->members + block.first, size * sizeof *splitter);
        for (size_t column = 0; column < width; column++) {
            for (uint32_t i = 0; i < size; i++) {
                const uint32_t *first = refinement->first_source + splitter[i] * width + column;
                for (uint32_t j = first[0]; j < first[1]; j++)
                    mark(refinement, refinement->sources[j]);
            }
            split_touched(refinement);
        }
    }
}

/* The DFA in which each state has become numbers[state]. */
static ByteDfa *renumbered(Arena *arena, const ByteDfa *dfa, const uint32_t *numbers,
                           uint32_t count)
{
    size_t width = dfa->class_count;
    uint32_t *next = NEW_ARRAY(arena, uint32_t, count * width);
    uint32_t *match = NEW_ARRAY(arena, uint32_t, count);
    uint32_t *match_at_end = NEW_ARRAY(arena, uint32_t, count);
    for (uint32_t state = 0; state < dfa->state_count; state++) {
        for (size_t column = 0; column < width; column++)
            next[numbers[state] * width + column] = numbers[dfa->next[state * width + column]];
        match[numbers[state]] = dfa->match[state];
        match_at_end[numbers[state]] = dfa->match_at_end[state];
    }
    ByteDfa *result = COPY_ARRAY(arena, ByteDfa, dfa, 1);
    result->state_count = count;
    result->next = next;
    result->match = match;
    result->match_at_end = match_at_end;
    for (ByteKind kind = 0; kind < BYTE_KIND_COUNT; kind++)
        result->start[kind] = numbers[dfa->start[kind]];
    return result;
}

/* Numbers the blocks: the dead one, those with a match, the rest; each by its earliest state. */
static const ByteDfa *quotient(const Refinement *refinement)
{
    const ByteDfa *dfa = refinement->dfa;
    uint32_t *block_numbers = indices_filled(refinement->arena, refinement->blocks.count, NONE);
    uint32_t *numbers = NEW_ARRAY(refinement->arena, uint32_t, dfa->state_count);
    uint32_t count = 0;
    block_numbers[0] = count++;
    for (uint32_t state = 0; state < dfa->state_count; state++)
        if (dfa->match[state] != NONE && block_numbers[refinement->block_of[state]] == NONE)
            block_numbers[refinement->block_of[state]] = count++;
    uint32_t matching_count = count - 1;
    for (uint32_t state = 0; state < dfa->state_count; state++) {
        uint32_t *number = &block_numbers[refinement->block_of[state]];
        if (*number == NONE)
            *number = count++;
        numbers[state] = *number;
    }
    ByteDfa *result = renumbered(refinement->arena, dfa, numbers, count);
    result->matching_count = matching_count;
    return result;
}

const ByteDfa *byte_dfa_minimized(Arena *arena, const ByteDfa *dfa, bool keep_starts)
{
    Arena *scratch = arena_new(arena->context);
    Refinement refinement = {
        .arena = scratch,
        .dfa = with_merged_classes(scratch, dfa),
        .members = NEW_ARRAY(scratch, uint32_t, dfa->state_count),
        .place = NEW_ARRAY(scratch, uint32_t, dfa->state_count),
        .block_of = NEW_ARRAY(scratch, uint32_t, dfa->state_count),
    };
    invert_edges(&refinement);
    make_first_blocks(&refinement, keep_starts);
    refine(&refinement);
    ByteDfa *result = with_merged_classes(arena, quotient(&refinement));
    result->match = COPY_ARRAY(arena, uint32_t, result->match, result->state_count);
    result->match_at_end = COPY_ARRAY(arena, uint32_t, result->match_at_end, result->state_count);
    arena_free(scratch);
    return result;
}

typedef struct {
    uint32_t rank, state;
} RankedState;

static int compare_ranked(const void *left, const void *right)
{
    const RankedState *a = left, *b = right;
    return a->rank != b->rank ? ORDER(a->rank, b->rank) : ORDER(a->state, b->state);
}

const ByteDfa *byte_dfa_sorted(Arena *arena, const ByteDfa *dfa, const uint32_t *rank)
{
    Arena *scratch = arena_new(arena->context);
    RankedState *order = NEW_ARRAY(scratch, RankedState, dfa->state_count);
    for (uint32_t state = 0; state < dfa->state_count; state++)
        order[state] = (RankedState){rank[state], state};
    sort_items(order, dfa->state_count, sizeof *order, compare_ranked);
    uint32_t *numbers = NEW_ARRAY(scratch, uint32_t, dfa->state_count);
    for (uint32_t i = 0; i < dfa->state_count; i++)
        numbers[order[i].state] = i;
    const ByteDfa *result = renumbered(arena, dfa, numbers, dfa->state_count);
    arena_free(scratch);
    return result;
}
