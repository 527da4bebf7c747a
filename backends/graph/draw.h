/* Pictures, through libcgraph and libgvc. */
#ifndef BACKENDS_GRAPH_DRAW_H
#define BACKENDS_GRAPH_DRAW_H

#include "runtime/run.h"

typedef struct {
    const char *format; /* "dot", "svg", "png"... */
    const char *layout; /* --layout, or NULL to choose by size */
    Names graph_attributes, node_attributes, edge_attributes; /* "name=value", from -G, -N, -E */
} DrawOptions;

typedef struct {
    const char *title; /* or NULL */
    const Diagram *diagram;
} Panel;

typedef struct {
    double x, y; /* in points, from the top left */
} Position;

/* The picture of any kind. For a machine, node i is state i. A traced `run`, if given, has its
 * path marked, or its parse tree drawn. */
const Diagram *diagram_of(Arena *arena, Language language, const Run *run);

/* One picture: a titled cluster for each panel in order, or just the diagram if there is one. */
void graph_render(Text *output, const Panel *panels, uint32_t count, const DrawOptions *options);

/* An SVG document for each diagram, all within one time limit, and NULL for those that are too
 * large. In that of diagram d, node i has the id "fd-ni" and an edge to node j "fd-ni-nj". */
Names graph_render_figures(Arena *arena, const Diagram *const *diagrams, uint32_t count,
                           const DrawOptions *options);

typedef struct {
    const Position *nodes;
    const Position *bends; /* by edge: the point where it is farthest from the straight way */
} Placement;

/* Where the layout puts everything. */
Placement graph_placement(Arena *arena, const Diagram *diagram, const DrawOptions *options);

#endif
