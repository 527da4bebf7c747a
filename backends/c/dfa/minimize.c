/* Hopcroft's algorithm, with the classes as symbols and the dead state left out.
 *
 * States start out apart if they report different patterns, which keeps a lexer's rules apart.
 * Equal columns are merged before, to save work, and after, when more of them are equal. */
#include "backends/c/dfa/minimize.h"

#include <string.h>

#include "lang/ir/automaton_graph.h"
#include "passes/regular/partition.h"

/* For each class, the first whose column is the same. It goes by rows, as memory does. */
static void find_twins(const ByteDfa *dfa, uint32_t twin[256])
{
    memset(twin, 0, 256 * sizeof *twin);
    for (size_t state = 0; state < dfa->state_count; state++) {
        const uint32_t *row = dfa->next + state * dfa->class_count;
        for (uint32_t column = 0; column < dfa->class_count; column++) {
            uint32_t old = twin[column];
            if (row[column] == row[old])
                continue;
            for (uint32_t later = column; later < dfa->class_count; later++)
                if (twin[later] == old && row[later] == row[column])
                    twin[later] = column;
        }
    }
}

static ByteDfa *with_merged_classes(Arena *arena, const ByteDfa *dfa)
{
    uint32_t twin[256], merged[256] = {0}, count = 0;
    find_twins(dfa, twin);
    for (uint32_t column = 0; column < dfa->class_count; column++)
        merged[column] = twin[column] == column ? count++ : merged[twin[column]];

    ByteDfa *result = COPY_ARRAY(arena, ByteDfa, dfa, 1);
    result->class_count = count;
    for (unsigned byte = 0; byte < 256; byte++)
        result->class_of[byte] = (uint8_t)merged[dfa->class_of[byte]];
    uint32_t *next = NEW_ARRAY(arena, uint32_t, (size_t)dfa->state_count * count);
    for (size_t state = 0; state < dfa->state_count; state++)
        for (uint32_t column = 0; column < dfa->class_count; column++)
            next[state * count + merged[column]] = dfa->next[state * dfa->class_count + column];
    result->next = next;
    return result;
}

static const Automaton *automaton_over_classes(Arena *arena, const ByteDfa *dfa)
{
    Automaton *automaton = NEW(arena, Automaton);
    for (uint32_t state = 0; state < dfa->state_count; state++) {
        states_add(arena, &automaton->states,
                   dfa->match[state] != NONE || dfa->match_at_end[state] != NONE);
        const uint32_t *row = dfa->next + (size_t)state * dfa->class_count;
        for (uint32_t first = 0, last = 0; first < dfa->class_count; first = ++last) {
            while (last + 1 < dfa->class_count && row[last + 1] == row[first])
                last++;
            if (row[first] != BYTE_DFA_DEAD)
                automaton_add_edge(arena, automaton, state, row[first], (SymbolRange){first, last});
        }
    }
    return automaton_finish(arena, automaton);
}

/* States that are as good as dead take no part. */
static Partition equivalent_states(Arena *arena, const ByteDfa *dfa, bool keep_starts)
{
    const Automaton *automaton = automaton_over_classes(arena, dfa);
    const bool *live = automaton_live(arena, automaton);
    Interner *reports = interner_new(arena);
    Partition partition = {0, NEW_ARRAY(arena, uint32_t, dfa->state_count)};
    for (uint32_t state = 0; state < dfa->state_count; state++) {
        bool kept = keep_starts && byte_dfa_is_start(dfa, state);
        uint32_t report[] = {kept, dfa->match[state], dfa->match_at_end[state]};
        partition.block_of[state] =
            live[state] ? interner_add(reports, report, sizeof report) : NONE;
    }
    partition.count = interner_count(reports);
    partition_refine(arena, automaton, &partition);
    return partition;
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

/* Numbers the blocks after the dead state: those with a match, then the rest. */
static const ByteDfa *quotient(Arena *arena, const ByteDfa *dfa, Partition partition)
{
    uint32_t *block_numbers = NEW_ARRAY(arena, uint32_t, partition.count);
    uint32_t *numbers = NEW_ARRAY(arena, uint32_t, dfa->state_count);
    uint32_t last = BYTE_DFA_DEAD;
    for (uint32_t state = 0; state < dfa->state_count; state++)
        if (dfa->match[state] != NONE && !block_numbers[partition.block_of[state]])
            block_numbers[partition.block_of[state]] = ++last;
    uint32_t matching_count = last;
    for (uint32_t state = 0; state < dfa->state_count; state++) {
        uint32_t block = partition.block_of[state];
        if (block != NONE && !block_numbers[block])
            block_numbers[block] = ++last;
        numbers[state] = block == NONE ? BYTE_DFA_DEAD : block_numbers[block];
    }
    ByteDfa *result = renumbered(arena, dfa, numbers, last + 1);
    result->matching_count = matching_count;
    return result;
}

const ByteDfa *byte_dfa_minimized(Arena *arena, const ByteDfa *dfa, bool keep_starts)
{
    Arena *scratch = arena_new(arena->context);
    dfa = with_merged_classes(scratch, dfa);
    Partition partition = equivalent_states(scratch, dfa, keep_starts);
    ByteDfa *result = with_merged_classes(arena, quotient(scratch, dfa, partition));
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
