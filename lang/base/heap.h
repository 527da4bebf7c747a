/* A binary heap of indices, whose order the caller gives. A zeroed vector is an empty heap. */
#ifndef LANG_BASE_HEAP_H
#define LANG_BASE_HEAP_H

#include "lang/base/vector.h"

typedef bool ComesBefore(void *data, uint32_t left, uint32_t right);

static inline void heap_push(Arena *arena, Indices *heap, uint32_t item, ComesBefore *before,
                             void *data)
{
    uint32_t at = heap->count;
    PUSH(arena, *heap, item);
    for (; at > 0 && before(data, item, heap->items[(at - 1) / 2]); at = (at - 1) / 2)
        heap->items[at] = heap->items[(at - 1) / 2];
    heap->items[at] = item;
}

/* Takes the item that comes first. */
static inline uint32_t heap_pop(Indices *heap, ComesBefore *before, void *data)
{
    uint32_t *items = heap->items, at = 0;
    const uint32_t first = items[0], moved = POP(*heap);
    for (uint32_t child = 1; child < heap->count; at = child, child = 2 * child + 1) {
        child += child + 1 < heap->count && before(data, items[child + 1], items[child]);
        if (!before(data, items[child], moved))
            break;
        items[at] = items[child];
    }
    items[at] = moved;
    return first;
}

#endif
