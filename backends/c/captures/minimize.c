/* Moore's refinement: states stay together while their edges make the same assignments and lead to
 * states that are together. Tagged DFAs are small, so its quadratic worst case does no harm. */
#include "backends/c/captures/tagged_dfa.h"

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
    uint32_t *block = NEW_ARRAY(arena, uint32_t, dfa->state_count), count = 0;
    block[TAGGED_MATCHED] = TAGGED_MATCHED;
    for (uint32_t refined = 0; (refined = refine(arena->context, dfa, block)) != count;)
        count = refined;

    TaggedDfa *result = COPY_ARRAY(arena, TaggedDfa, dfa, 1);
    TaggedEdge *edges = NEW_ARRAY(arena, TaggedEdge, (size_t)count * dfa->column_count);
    Indices *held = NEW_ARRAY(arena, Indices, count);
    for (uint32_t state = dfa->state_count; state-- > 0;) {
        const TaggedEdge *row = tagged_row(dfa, state);
        for (uint32_t column = 0; column < dfa->column_count; column++)
            edges[block[state] * dfa->column_count + column] =
                (TaggedEdge){block[row[column].to], row[column].assignments};
        held[block[state]] = dfa->held[state];
    }
    for (uint32_t kind = 0; kind < BYTE_KIND_COUNT; kind++)
        result->start[kind] = block[dfa->start[kind]];
    result->state_count = count;
    result->edges = edges;
    result->held = held;
    return result;
}
