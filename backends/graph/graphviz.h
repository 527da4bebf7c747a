/* The calls of libgvc that differ between its versions or hide their failures. Like sketch.h, this
 * is for a child process only. */
#ifndef BACKENDS_GRAPH_GRAPHVIZ_H
#define BACKENDS_GRAPH_GRAPHVIZ_H

#include "backends/graph/sketch.h"

/* After our own headers, since it replaces their MIN and MAX. */
#include <gvc.h>

/* Must come before any graph is made. It takes longer than all the rest of a small job. Fails with
 * STATUS_BAD_INPUT if Graphviz lacks the format or the engine; either may be NULL. */
GVC_t *graphviz_start(Arena *arena, const char *format, const char *engine);

void graphviz_lay_out(Context *context, GVC_t *graphviz, Agraph_t *graph, const char *engine);

/* Both write to the child's output. DOT needs no layout. */
void graphviz_write_rendered(Context *context, GVC_t *graphviz, Agraph_t *graph,
                             const char *format);
void graphviz_write_dot(Context *context, Agraph_t *graph);

#endif
