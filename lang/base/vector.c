#include "lang/base/vector.h"

#include <stdlib.h>

enum { FIRST_CAPACITY = 4, INSERTION_SORT_LIMIT = 32 };

void *vector_grow(Arena *arena, void *items, uint32_t *capacity, size_t needed, size_t item_size)
{
    if (needed >= NONE)
        context_fail(arena->context, STATUS_LIMIT, NOWHERE, "a table outgrew its 32-bit indices");
    size_t grown = MAX((size_t)*capacity * 2, FIRST_CAPACITY);
    grown = MIN(MAX(grown, needed), NONE - 1);
    items = arena_grow(arena, items, *capacity * item_size, grown * item_size);
    *capacity = (uint32_t)grown;
    return items;
}

void sort_items(void *items, size_t count, size_t size, int (*compare)(const void *, const void *))
{
    if (count > 1)
        qsort(items, count, size, compare);
}

static int compare_indices(const void *left, const void *right)
{
    return ORDER(*(const uint32_t *)left, *(const uint32_t *)right);
}

static void insertion_sort(uint32_t *items, uint32_t count)
{
    for (uint32_t i = 1; i < count; i++) {
        uint32_t item = items[i], at = i;
        for (; at > 0 && items[at - 1] > item; at--)
            items[at] = items[at - 1];
        items[at] = item;
    }
}

uint32_t indices_sort_unique(uint32_t *items, uint32_t count)
{
    if (count <= INSERTION_SORT_LIMIT)
        insertion_sort(items, count);
    else
        qsort(items, count, sizeof *items, compare_indices);

    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++)
        if (kept == 0 || items[i] != items[kept - 1])
            items[kept++] = items[i];
    return kept;
}

uint32_t *indices_filled(Arena *arena, size_t count, uint32_t value)
{
    uint32_t *items = NEW_ARRAY(arena, uint32_t, count);
    for (size_t i = 0; i < count; i++)
        items[i] = value;
    return items;
}
