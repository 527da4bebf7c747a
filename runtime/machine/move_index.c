#include "runtime/machine/move_index.h"

static int compare_entries(const void *left, const void *right)
{
    const IndexedMove *a = left, *b = right;
    if (a->state != b->state)
        return ORDER(a->state, b->state);
    return a->key != b->key ? ORDER(a->key, b->key) : ORDER(a->move, b->move);
}

void move_index_finish(Arena *arena, MoveIndex *index, uint32_t state_count)
{
    VECTOR_RESERVE(arena, index->entries, 1); /* so that an empty span points somewhere */
    sort_items(index->entries.items, index->entries.count, sizeof(IndexedMove), compare_entries);
    uint32_t *first = NEW_ARRAY(arena, uint32_t, (size_t)state_count + 1);
    for (uint32_t i = 0; i < index->entries.count; i++)
        first[index->entries.items[i].state + 1]++;
    for (uint32_t state = 0; state < state_count; state++)
        first[state + 1] += first[state];
    index->first = first;
}

MoveIndex move_index_of(Arena *arena, Language machine)
{
    MoveIndex index = {0};
    for (uint32_t move = 0; move < machine_move_count(machine); move++) {
        const Edge edge = machine_move_edge(machine, move);
        PUSH(arena, index.entries, (IndexedMove){edge.from, edge.on.first, move});
    }
    move_index_finish(arena, &index, language_states(machine)->count);
    return index;
}

static const IndexedMove *first_not_below(MoveSpan span, uint64_t key)
{
    while (span.begin < span.end) {
        const IndexedMove *middle = span.begin + (span.end - span.begin) / 2;
        if (middle->key < key)
            span.begin = middle + 1;
        else
            span.end = middle;
    }
    return span.begin;
}

MoveSpan move_index_between(const MoveIndex *index, uint32_t state, uint32_t least, uint32_t most)
{
    MoveSpan span = move_index_from(index, state);
    span.begin = first_not_below(span, least);
    span.end = first_not_below(span, (uint64_t)most + 1);
    return span;
}
