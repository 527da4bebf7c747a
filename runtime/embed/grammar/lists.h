#ifndef P_GRAMMAR_LISTS_H
#define P_GRAMMAR_LISTS_H

#include "runtime/embed/compiler.h"

#include <stdlib.h>
#include <string.h>

/* A state of the automaton of some rule, and the list of what waits for that rule to end. With
 * `awaits` 0 it is live. Otherwise it will be live once that other rule has been read. */
typedef struct {
    uint32_t awaits, state, origin;
} P_item;

/* Lists of items, each kept once. A list is known by the index of its head, an item whose `awaits`
 * is the list's hash and whose `state` is its length. Index 0 is no list. */
typedef struct {
    P_item *items;
    uint32_t *slots;
    size_t used, capacity, list_count, slot_count;
} P_lists;

P_ALWAYS_INLINE uint32_t P_item_hash(P_item item)
{
    const uint64_t mixed = ((uint64_t)item.state << 32 | item.origin) * 0x9e3779b97f4a7c15u;
    return (uint32_t)(((mixed ^ mixed >> 32) + item.awaits) * 0x9e3779b97f4a7c15u >> 32);
}

static int P_item_compare(const void *left, const void *right)
{
    const P_item *a = (const P_item *)left, *b = (const P_item *)right;
    if (a->awaits != b->awaits)
        return a->awaits < b->awaits ? -1 : 1;
    if (a->state != b->state)
        return a->state < b->state ? -1 : 1;
    return (a->origin > b->origin) - (a->origin < b->origin);
}

/* Gives 0 if memory runs out, or the indices do. */
static int P_items_reserve(P_item **items, size_t *capacity, size_t needed)
{
    P_item *grown;
    if (needed <= *capacity)
        return 1;
    if (needed > UINT32_MAX / 2 || needed > SIZE_MAX / 2 / sizeof *grown)
        return 0;
    grown = (P_item *)realloc(*items, 2 * needed * sizeof *grown);
    if (!grown)
        return 0;
    *items = grown;
    *capacity = 2 * needed;
    return 1;
}

static int P_lists_add_slots(P_lists *lists)
{
    const size_t count = lists->slot_count > 0 ? 2 * lists->slot_count : 64;
    uint32_t *slots = (uint32_t *)calloc(count, sizeof *slots);
    if (!slots)
        return 0;
    for (size_t list = 1; list < lists->used; list += lists->items[list].state + 1) {
        size_t at = lists->items[list].awaits & (count - 1);
        while (slots[at] != 0)
            at = (at + 1) & (count - 1);
        slots[at] = (uint32_t)list;
    }
    free(lists->slots);
    lists->slots = slots;
    lists->slot_count = count;
    return 1;
}

/* The list of these items, or 0 if memory runs out. */
static uint32_t P_lists_keep(P_lists *lists, const P_item *items, size_t count)
{
    P_item head = {0, (uint32_t)count, 0};
    const size_t list = lists->used > 0 ? lists->used : 1;
    size_t at;
    if (2 * lists->list_count >= lists->slot_count && !P_lists_add_slots(lists))
        return 0;
    for (size_t i = 0; i < count; i++)
        head.awaits = head.awaits * 31 + P_item_hash(items[i]);
    for (at = head.awaits & (lists->slot_count - 1); lists->slots[at] != 0;
         at = (at + 1) & (lists->slot_count - 1)) {
        const P_item *known = lists->items + lists->slots[at];
        if (known->awaits == head.awaits && known->state == count &&
            memcmp(known + 1, items, count * sizeof *items) == 0)
            return lists->slots[at];
    }
    if (!P_items_reserve(&lists->items, &lists->capacity, list + 1 + count))
        return 0;
    lists->items[list] = head;
    memcpy(lists->items + list + 1, items, count * sizeof *items);
    lists->used = list + 1 + count;
    lists->list_count++;
    return lists->slots[at] = (uint32_t)list;
}

static void P_lists_clear(P_lists *lists)
{
    free(lists->items);
    free(lists->slots);
    memset(lists, 0, sizeof *lists);
}

#endif
