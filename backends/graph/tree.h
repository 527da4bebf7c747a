/* The geometry of a DIAGRAM_TREE. */
#ifndef BACKENDS_GRAPH_TREE_H
#define BACKENDS_GRAPH_TREE_H

#include "backends/graph/draw.h"

typedef struct {
    const Indices *leaving; /* by node, its edges */
    Indices order;          /* the nodes, row by row from the root */
    const uint32_t *depth;  /* by node */
    uint32_t deepest;
    bool is_small; /* dot can bring its leaves down to one row in good time */
} TreeRows;

/* The tree must have a node. */
TreeRows tree_rows(Arena *arena, const Diagram *tree);

/* A plain layout in linear time: each subtree has a strip of its own, so the leaves are in order.
 */
const Position *tree_positions(Arena *arena, const Diagram *tree, TreeRows rows);

#endif
