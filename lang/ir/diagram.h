/* A labelled graph with no layout: what every picture is made from. */
#ifndef LANG_IR_DIAGRAM_H
#define LANG_IR_DIAGRAM_H

#include "lang/base/vector.h"

typedef enum {
    DIAGRAM_MACHINE, /* states, from left to right */
    DIAGRAM_TREE,    /* from node 0 down; children keep the order of their edges */
    DIAGRAM_GRAPH,   /* boxes, from the top down */
    DIAGRAM_ROW,     /* tiles side by side, with no edges */
} DiagramShape;

typedef struct {
    const char *label; /* any text; a newline breaks the line */
    bool start, accepting;
    bool marked;   /* on the path, the cycle or the conflict that the picture points out */
    bool terminal; /* a leaf that is a symbol of the word */
} DiagramNode;

typedef struct {
    uint32_t from, to;
    const char *label; /* or NULL */
    bool marked;
} DiagramEdge;

typedef struct {
    DiagramShape shape;
    VECTOR(DiagramNode) nodes;
    VECTOR(DiagramEdge) edges;
} Diagram;

static inline Diagram *diagram_new(Arena *arena, DiagramShape shape)
{
    Diagram *diagram = NEW(arena, Diagram);
    diagram->shape = shape;
    return diagram;
}

static inline uint32_t diagram_add_node(Arena *arena, Diagram *diagram, DiagramNode node)
{
    PUSH(arena, diagram->nodes, node);
    return diagram->nodes.count - 1;
}

/* By node, the numbers of the edges that leave it, in order. */
const Indices *diagram_leaving_edges(Arena *arena, const Diagram *diagram);

#endif
