/* Diagrams as libcgraph graphs, in the style of a textbook. Only a child process (child.h) makes
 * these, so nothing is ever closed.
 *
 * Users' text goes only into attributes. Node i is called "ni", and "sk_ni" in cluster k. */
#ifndef BACKENDS_GRAPH_SKETCH_H
#define BACKENDS_GRAPH_SKETCH_H

#include <cgraph.h>

#include "backends/graph/draw.h"

/* The objects of one diagram. The start arrows and their tails come after the diagram's own. */
typedef struct {
    Agraph_t *graph; /* a root, or a cluster */
    VECTOR(Agnode_t *) nodes;
    VECTOR(Agedge_t *) edges;
} Sketch;

typedef struct {
    const char *name, *value;
} Attribute;

/* A list of attributes that ends with a null name. */
#define STYLE(...) ((const Attribute[]){__VA_ARGS__, {NULL, NULL}})

enum { SKETCH_TITLE_POINTS = 16 };

/* A root graph for one panel. */
Sketch sketch_alone(Arena *arena, Panel panel, const DrawOptions *options);

/* One root graph with a cluster for each panel. */
const Sketch *sketch_together(Arena *arena, const Panel *panels, uint32_t count,
                              const DrawOptions *options);

/* The columns that a title takes. */
size_t sketch_title_width(Arena *arena, const char *title);

/* Sets an attribute of a graph, a node or an edge. */
void sketch_set(void *object, const char *name, const char *value);
/* Sets those attributes that are not among the user's, which win over matters of taste. */
void sketch_suggest(void *object, Names given, const Attribute *style);
/* "" if it is not set. */
const char *sketch_get(void *object, const char *name);

/* The last value that a list of "name=value" gives to `name`, or NULL. */
const char *attribute_given(Names attributes, const char *name);

#endif
