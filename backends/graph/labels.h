/* What is written on a node or an edge of a picture. */
#ifndef BACKENDS_GRAPH_LABELS_H
#define BACKENDS_GRAPH_LABELS_H

#include "lang/ir/diagram.h"

/* Visible lines, wrapped and shortened so that no label swamps the picture. */
Names node_label_lines(Arena *arena, const DiagramNode *node);
Names edge_label_lines(Arena *arena, const DiagramEdge *edge);

/* The width of the widest name, if all are short enough to be drawn in circles; else NONE. */
uint32_t circled_name_width(const Diagram *diagram);

#endif
