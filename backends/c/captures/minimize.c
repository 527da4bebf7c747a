/* Moore's refinement: states stay together while their edges make the same assignments and lead to
 * states that are together. Tagged DFAs are small, so its quadratic worst case does no harm. */
#include <string.h>

#include "backends/c/captures/tagged_dfa.h"
#include "lang/base/bitset.h"

/* ---- Assignments that nothing reads */

/* Turns what is live after the edge into what is live before it. The assignments that matter are
 * left at the end of `kept`, which has room for all; gives how many they are. */
static uint32_t trace_back(Assignments assignments, uint64_t *live, Assignment *kept)
{
    uint32_t count = 0;
    for (uint32_t i = assignments.count; i-- > 0;) {
        const Assignment assignment = assignments.items[i];
        if (!bitset_has(live, assignment.to))
            continue;
        live[assignment.to / 64] &= ~((uint64_t)1 << assignment.to % 64);
        bitset_add(live, assignment.from);
        kept[assignments.count - ++count] = assignment;
    }
    return count;
}

static TaggedDfa *without_dead_assignments(Arena *arena, const TaggedDfa *dfa)
{
    const uint32_t registers = dfa->slot_of_register.count;
    const size_t words = bitset_words(registers),
                 count = (size_t)dfa->state_count * dfa->column_count;
    uint64_t **live = NEW_ARRAY(arena, uint64_t *, dfa->state_count);
    uint64_t *before = bitset_new(arena, registers);
    Assignment *kept = NEW_ARRAY(arena, Assignment, 2 * (size_t)registers);
    for (uint32_t state = 0; state < dfa->state_count; state++)
        live[state] = bitset_new(arena, registers);
    for (uint32_t i = 0; i < dfa->slot_count; i++)
        bitset_add(live[TAGGED_MATCHED], REGISTER_FIRST_SLOT + i);

    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = count; i-- > 0;) {
            memcpy(before, live[dfa->edges[i].to], words * sizeof *before);
            trace_back(tagged_assignments(dfa, dfa->edges[i]), before, kept);
            changed |= bitset_merge(live[i / dfa->column_count], before, words);
        }
    }

    TaggedDfa *result = COPY_ARRAY(arena, TaggedDfa, dfa, 1);
    TaggedEdge *edges = COPY_ARRAY(arena, TaggedEdge, dfa->edges, count);
    result->assignment_lists = interner_new(arena);
    interner_add(result->assignment_lists, "", 0);
    for (size_t i = 0; i < count; i++) {
        const Assignments all = tagged_assignments(dfa, edges[i]);
        memcpy(before, live[edges[i].to], words * sizeof *before);
        const uint32_t left = trace_back(all, before, kept);
        edges[i].assignments =
            interner_add(result->assignment_lists, kept + all.count - left, left * sizeof *kept);
    }
    result->edges = edges;
    result->live = (const uint64_t *const *)live;
    return result;
}

bool *tagged_registers_copied(Arena *arena, const TaggedDfa *dfa)
{
    bool *copied = NEW_ARRAY(arena, bool, dfa->slot_of_register.count);

    for (uint32_t list = 0; list < interner_count(dfa->assignment_lists); list++) {
        const Assignments assignments = tagged_assignments(dfa, (TaggedEdge){0, list});
        for (uint32_t i = 0; i < assignments.count; i++)
            copied[assignments.items[i].from] = true;
    }
    return copied;
}

/* ---- States */

/* Numbers blocks in the order of their first states, so the two that stop a run keep theirs. */
static uint32_t refine(Context *context, const TaggedDfa *dfa, uint32_t *block)
{
    Arena *scratch = arena_new(context);
    const uint32_t columns = dfa->column_count;
    const uint32_t *old = COPY_ARRAY(scratch, uint32_t, block, dfa->state_count);
    TaggedEdge *signature = NEW_ARRAY(scratch, TaggedEdge, columns + 1);
    Interner *signatures = interner_new(scratch);
    for (uint32_t state = 0; state < dfa->state_count; state++) {
        const TaggedEdge *row = tagged_row(dfa, state);
        for (uint32_t column = 0; column < columns; column++)
            signature[column] = (TaggedEdge){old[row[column].to], row[column].assignments};
        signature[columns].to = old[state];
        block[state] = interner_add(signatures, signature, (columns + 1) * sizeof *signature);
    }
    const uint32_t count = interner_count(signatures);
    arena_free(scratch);
    return count;
}

const TaggedDfa *tagged_dfa_minimized(Arena *arena, const TaggedDfa *dfa)
{
    dfa = without_dead_assignments(arena, dfa);
    uint32_t *block = NEW_ARRAY(arena, uint32_t, dfa->state_count), count = 0;
    block[TAGGED_MATCHED] = TAGGED_MATCHED;
    for (uint32_t refined = 0; (refined = refine(arena->context, dfa, block)) != count;)
        count = refined;

    TaggedDfa *result = COPY_ARRAY(arena, TaggedDfa, dfa, 1);
    TaggedEdge *edges = NEW_ARRAY(arena, TaggedEdge, (size_t)count * dfa->column_count);
    const uint64_t **live = NEW_ARRAY(arena, const uint64_t *, count);
    for (uint32_t state = dfa->state_count; state-- > 0;) {
        const TaggedEdge *row = tagged_row(dfa, state);
        for (uint32_t column = 0; column < dfa->column_count; column++)
            edges[block[state] * dfa->column_count + column] =
                (TaggedEdge){block[row[column].to], row[column].assignments};
        live[block[state]] = dfa->live[state];
    }
    for (uint32_t kind = 0; kind < BYTE_KIND_COUNT; kind++)
        result->start[kind] = block[dfa->start[kind]];
    result->state_count = count;
    result->edges = edges;
    result->live = live;
    return result;
}
