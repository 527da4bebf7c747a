/* Breadth-first search. Configurations are arrays of numbers, kept once each and numbered as they
 * are found, so counting upwards visits every branch fairly. */
#ifndef P_SEARCH_H
#define P_SEARCH_H

#include <stdlib.h>
#include <string.h>

#include "runtime/embed/machine/reader.h"

typedef struct {
    uint32_t *items;
    size_t count, capacity;
} P_vector;

/* Key k is the items of `keys` from starts[k] up to starts[k + 1]. A slot is 0, or k + 1. */
typedef struct {
    P_vector keys, starts, slots;
    uint32_t count;
} P_set;

typedef struct {
    P_set nodes;
    P_set cells;        /* of the shared stacks */
    P_vector now, next; /* the node being expanded, and its successor */
    P_vector word;
    uint64_t steps;
    size_t memory;
    int stopped; /* by a limit */
} P_search;

P_NEVER_INLINE void P_search_free(P_search *search)
{
    free(search->nodes.keys.items);
    free(search->nodes.starts.items);
    free(search->nodes.slots.items);
    free(search->cells.keys.items);
    free(search->cells.starts.items);
    free(search->cells.slots.items);
    free(search->now.items);
    free(search->next.items);
    free(search->word.items);
}

/* Sets the vector's count, or stops the search and gives 0. */
P_NEVER_INLINE int P_resize(P_search *search, P_vector *vector, size_t count)
{
    if (count >= vector->capacity) {
        const size_t capacity = count + count / 2 + 16;
        const size_t added = capacity - vector->capacity;
        void *items = NULL;
        if (count < UINT32_MAX / 2 && added <= (P_MAX_MEMORY - search->memory) / sizeof(uint32_t))
            items = realloc(vector->items, capacity * sizeof(uint32_t));
        if (!items) {
            search->stopped = 1;
            return 0;
        }
        search->memory += added * sizeof(uint32_t);
        vector->items = (uint32_t *)items;
        vector->capacity = capacity;
    }
    vector->count = count;
    return 1;
}

/* Gives 0 once a limit is reached. */
P_ALWAYS_INLINE int P_spend(P_search *search, uint64_t steps)
{
    search->steps += steps;
    if (search->steps > P_MAX_STEPS || search->nodes.count > P_MAX_CONFIGURATIONS)
        search->stopped = 1;
    return !search->stopped;
}

P_ALWAYS_INLINE const uint32_t *P_key(const P_set *set, uint32_t number)
{
    return set->keys.items + set->starts.items[number];
}

P_ALWAYS_INLINE size_t P_key_length(const P_set *set, uint32_t number)
{
    return set->starts.items[number + 1] - set->starts.items[number];
}

P_NEVER_INLINE uint32_t *P_find_slot(const P_set *set, const uint32_t *key, size_t length)
{
    uint64_t hash = length;
    size_t i;
    for (i = 0; i < length; i++)
        hash = ((hash ^ hash >> 29) + key[i]) * UINT64_C(0x9e3779b97f4a7c15);
    for (i = (size_t)(hash >> 32);; i++) {
        uint32_t *slot = &set->slots.items[i & (set->slots.count - 1)];
        if (*slot == 0 || (P_key_length(set, *slot - 1) == length &&
                           memcmp(P_key(set, *slot - 1), key, length * sizeof *key) == 0))
            return slot;
    }
}

/* The key's number. It means nothing once the search has stopped. */
P_NEVER_INLINE uint32_t P_add(P_search *search, P_set *set, const uint32_t *key, size_t length)
{
    const size_t start = set->keys.count;
    uint32_t *slot, number;
    if (search->stopped)
        return 0;
    if (set->count >= set->slots.count / 2) {
        if (!P_resize(search, &set->slots, set->count ? set->slots.count * 2 : 32))
            return 0;
        memset(set->slots.items, 0, set->slots.count * sizeof(uint32_t));
        for (number = 0; number < set->count; number++)
            *P_find_slot(set, P_key(set, number), P_key_length(set, number)) = number + 1;
    }
    slot = P_find_slot(set, key, length);
    if (*slot != 0)
        return *slot - 1;
    if (!P_resize(search, &set->keys, start + length) ||
        !P_resize(search, &set->starts, (size_t)set->count + 2))
        return 0;
    memcpy(set->keys.items + start, key, length * sizeof *key);
    set->starts.items[set->count] = (uint32_t)start;
    set->starts.items[set->count + 1] = (uint32_t)(start + length);
    *slot = ++set->count;
    return *slot - 1;
}

#endif
