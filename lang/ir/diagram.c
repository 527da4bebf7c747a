#include "lang/ir/diagram.h"

const Indices *diagram_leaving_edges(Arena *arena, const Diagram *diagram)
{
    Indices *leaving = NEW_ARRAY(arena, Indices, diagram->nodes.count);
    for (uint32_t edge = 0; edge < diagram->edges.count; edge++)
        PUSH(arena, leaving[diagram->edges.items[edge].from], edge);
    return leaving;
}
