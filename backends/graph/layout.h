/* Laying panels out with libgvc. Like sketch.h, this is for a child process only. */
#ifndef BACKENDS_GRAPH_LAYOUT_H
#define BACKENDS_GRAPH_LAYOUT_H

#include "backends/graph/effort.h"
#include "backends/graph/graphviz.h"

typedef struct {
    Arena *arena;
    GVC_t *graphviz;
    const DrawOptions *options;
    LayoutEffort most_for_dot; /* a harder diagram gets sfdp, unless the options name an engine */
} Layouter;

/* The graph of the whole picture, ready to render. */
Agraph_t *layout_picture(const Layouter *layouter, const Panel *panels, uint32_t count);

Placement layout_placement(const Layouter *layouter, const Diagram *diagram);

#endif
