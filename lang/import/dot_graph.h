/* The nodes and edges of a DOT file, with the attributes that a state diagram has use for. */
#ifndef LANG_IMPORT_DOT_GRAPH_H
#define LANG_IMPORT_DOT_GRAPH_H

#include "lang/base/vector.h"

typedef struct {
    const char *text;
    bool is_html;
} DotLabel;

/* An attribute that is not set is "". */
typedef struct {
    const char *name, *shape, *style, *peripheries;
    DotLabel label;
} DotNode;

typedef struct {
    uint32_t tail, head;
    const char *style, *dir;
    DotLabel label; /* the first that is set of `symbols`, `label` and `xlabel` */
} DotEdge;

typedef struct {
    VECTOR(DotNode) nodes;
    VECTOR(DotEdge) edges;
} DotGraph;

/* Fails unless the text is a digraph. */
DotGraph dot_graph_read(Arena *arena, const Source *source);

#endif
