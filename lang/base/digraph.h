/* Directed graphs over numbers. Nothing here recurses. */
#ifndef LANG_BASE_DIGRAPH_H
#define LANG_BASE_DIGRAPH_H

#include "lang/base/vector.h"

typedef struct {
    uint32_t from, to;
} Arc;

typedef VECTOR(Arc) Arcs;

/* Where arcs lead to numbers of another kind, it serves as an index: the rules of each variable. */
typedef struct {
    uint32_t node_count;
    uint32_t *first, *to;
} Digraph;

/* Strongly connected components. An arc never leads to a component with a higher number. */
typedef struct {
    uint32_t count;
    const uint32_t *of; /* by node */
    Digraph members;    /* by component, rising */
} StrongComponents;

/* The arcs of a node keep their order. */
Digraph digraph_of(Arena *arena, uint32_t node_count, Arcs arcs);

static inline Indices digraph_next(const Digraph *graph, uint32_t node)
{
    const uint32_t count = graph->first[node + 1] - graph->first[node];
    return (Indices){graph->to + graph->first[node], count, count};
}

StrongComponents digraph_components(Arena *arena, const Digraph *graph);

/* The nodes of a shortest cycle through the first node that is on one. None if none is. */
Indices digraph_first_cycle(Arena *arena, const Digraph *graph);

/* Adds to each node's bit set, of `word_count` words, those of all the nodes that it reaches. */
void digraph_gather_sets(Context *context, const Digraph *graph, uint64_t *sets, size_t word_count);

void indices_reverse(Indices indices);

#endif
