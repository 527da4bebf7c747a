/* The state diagram of any kind that has states. */
#ifndef BACKENDS_GRAPH_MACHINE_DIAGRAM_H
#define BACKENDS_GRAPH_MACHINE_DIAGRAM_H

#include "runtime/run.h"

/* It has one edge for each pair of states. `run` may be NULL. */
const Diagram *machine_diagram(Arena *arena, Language machine, const Run *run);

#endif
