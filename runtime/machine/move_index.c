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

void move_index_finish_ranges(Arena *arena, MoveIndex *index, uint32_t state_count,
                              const Symbol *last)
{
    move_index_finish(arena, index, state_count);
    Symbol *reach = NEW_ARRAY(arena, Symbol, index->entries.count);
    for (uint32_t i = 0; i < index->entries.count; i++) {
        const IndexedMove entry = index->entries.items[i];
        reach[i] = MAX(last[entry.move], i > index->first[entry.state] ? reach[i - 1] : 0);
    }
    index->reach = reach;
}

MoveIndex move_index_of(Arena *arena, Language machine)
{
    MoveIndex index = {0};
    Symbol *last = NEW_ARRAY(arena, Symbol, machine_move_count(machine));
    for (uint32_t move = 0; move < machine_move_count(machine); move++) {
        const Edge edge = machine_move_edge(machine, move);
        PUSH(arena, index.entries, (IndexedMove){edge.from, edge.on.first, move});
        last[move] = edge.on.last;
    }
    move_index_finish_ranges(arena, &index, language_states(machine)->count, last);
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

MoveSpan move_index_reading(const MoveIndex *index, uint32_t state, Symbol symbol)
{
    MoveSpan span = move_index_from(index, state);
    span.begin = span.end = first_not_below(span, (uint64_t)symbol + 1);
    const IndexedMove *const entries = index->entries.items;
    while (span.begin > entries + index->first[state] &&
           index->reach[span.begin - entries - 1] >= symbol)
        span.begin--;
    return span;
}
