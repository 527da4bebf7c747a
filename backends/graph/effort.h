/* How hard a diagram is to lay out. The engine is chosen by this and not by a clock, so that the
 * same diagram gives the same picture on any computer that is fast enough. */
#ifndef BACKENDS_GRAPH_EFFORT_H
#define BACKENDS_GRAPH_EFFORT_H

#include "lang/ir/diagram.h"

typedef enum {
    EFFORT_TRIVIAL,
    EFFORT_MODERATE,  /* dot should take a second or two at most */
    EFFORT_EXCESSIVE, /* only a force-directed layout will do */
} LayoutEffort;

LayoutEffort diagram_effort(Context *context, const Diagram *diagram);

#endif
