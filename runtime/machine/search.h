/* Breadth-first search through configurations, under the limits. Nodes are numbered as they are
 * found, so the caller visits them fairly by counting upwards from 0, the start. */
#ifndef RUNTIME_MACHINE_SEARCH_H
#define RUNTIME_MACHINE_SEARCH_H

#include "lang/base/interner.h"

typedef struct {
    uint32_t parent, move;
} SearchOrigin;

typedef struct {
    Arena *arena;
    Interner *nodes; /* each is an array of 32-bit numbers */
    VECTOR(SearchOrigin) origins;
    Interner *cells; /* of the shared stacks */
    uint64_t steps, step_limit;
    const char *open; /* the limit that stopped it, or NULL */
} Search;

Search search_new(Arena *arena, uint64_t step_limit);

/* Takes the steps if every limit allows. Otherwise sets `open` and gives false. */
bool search_spend(Search *search, uint64_t steps);

/* Gives whether the node is new. */
bool search_add(Search *search, const uint32_t *node, uint32_t length, SearchOrigin origin);

static inline uint32_t search_count(const Search *search)
{
    return interner_count(search->nodes);
}

static inline const uint32_t *search_node(const Search *search, uint32_t node)
{
    return search->nodes->keys.items[node].key;
}

static inline uint32_t search_node_length(const Search *search, uint32_t node)
{
    return search->nodes->keys.items[node].size / (uint32_t)sizeof(uint32_t);
}

/* The moves from the start to `node`. */
Indices search_moves_to(Arena *arena, const Search *search, uint32_t node);

/* A shared stack is one number, and equal stacks have equal numbers. So a configuration stays
 * small however deep its stacks are. */
enum { EMPTY_STACK = 0 };

typedef struct {
    uint32_t top, below;
} StackCell;

uint32_t search_push(Search *search, uint32_t stack, uint32_t top);

/* The empty stack has NONE on top, and itself below. */
static inline StackCell search_pop(const Search *search, uint32_t stack)
{
    return *(const StackCell *)search->cells->keys.items[stack].key;
}

/* For work that always ends. A low --max-steps is meant for runs that may not, so it can only raise
 * this limit above its default. */
uint64_t patient_step_limit(const Context *context);

/* Why a run stays open. */
const char *step_limit_reason(Arena *arena, uint64_t limit);
/* NULL while there is room for the largest table to double. */
const char *memory_limit_reason(Arena *arena);

/* NULL if a run that has made `steps` may make another. */
static inline const char *run_limit_reason(Arena *arena, uint64_t steps, uint64_t limit)
{
    return steps == limit ? step_limit_reason(arena, limit) : memory_limit_reason(arena);
}

#endif
