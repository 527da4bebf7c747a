/* The picture is meant to be edited, so it keeps to the idiom of the automata library: states at
 * coordinates, and edges that are straight, bent or loops, as near to Graphviz's as those can be.
 */
#include "backends/text/tikz.h"

#include <math.h>
#include <stdlib.h>

#include "backends/graph/labels.h"
#include "backends/text/latex.h"

#define POINTS_PER_CENTIMETRE 28.35
/* TeX sets the labels at 10 points, and Graphviz made room for 14. */
#define SCALE 0.75
#define DEGREES_PER_RADIAN (180 / M_PI)

enum { LEAST_BEND = 8, PARALLEL_BEND = 15, MOST_BEND = 80, STATE_RADIUS = 20 };

static void add_label(Text *text, Names lines)
{
    text_add_char(text, '{');
    for (uint32_t i = 0; i < lines.count; i++) {
        text_add(text, i > 0 ? "\\\\{}" : "");
        latex_add_escaped(text, lines.items[i]);
    }
    text_add_char(text, '}');
}

static void add_states(Text *text, Arena *arena, const Diagram *diagram, const Position *positions)
{
    for (uint32_t i = 0; i < diagram->nodes.count; i++) {
        const DiagramNode *node = &diagram->nodes.items[i];
        text_format(text, "  \\node[state%s%s] (n%u) at (%.2f, %.2f) ",
                    node->start ? ", initial" : "", node->accepting ? ", accepting" : "", i,
                    positions[i].x * SCALE / POINTS_PER_CENTIMETRE,
                    -positions[i].y * SCALE / POINTS_PER_CENTIMETRE);
        add_label(text, node_label_lines(arena, node));
        text_add(text, ";\n");
    }
}

/* The angle of a `bend left` that rises as far from the straight way as `bend` is; a negative
 * angle is to the right. A bend of θ rises about (0.29 length + 0.4 radius) sin θ. */
static int bend_angle(Position from, Position to, Position bend)
{
    const double dx = to.x - from.x, dy = to.y - from.y, length = fmax(hypot(dx, dy), 1);
    const double rise = (dy * (bend.x - from.x) - dx * (bend.y - from.y)) / length;
    const double sine = fmax(-1, fmin(1, rise / (0.29 * length + 0.4 * STATE_RADIUS)));
    const int angle = (int)lround(asin(sine) * DEGREES_PER_RADIAN);
    return MAX(-MOST_BEND, MIN(angle, MOST_BEND));
}

/* By edge. Two edges between the same states must not lie on each other. */
static const int *bend_angles(Arena *arena, const Diagram *diagram, Placement placement)
{
    int *angles = NEW_ARRAY(arena, int, diagram->edges.count);
    Interner *pairs = interner_new(arena);
    for (uint32_t i = 0; i < diagram->edges.count; i++) {
        const DiagramEdge *edge = &diagram->edges.items[i];
        const int angle =
            bend_angle(placement.nodes[edge->from], placement.nodes[edge->to], placement.bends[i]);
        angles[i] = abs(angle) < LEAST_BEND ? 0 : angle;
        interner_add(pairs, (uint32_t[]){edge->from, edge->to}, 2 * sizeof(uint32_t));
        const uint32_t opposite =
            interner_find(pairs, (uint32_t[]){edge->to, edge->from}, 2 * sizeof(uint32_t));
        if (opposite < i && (angles[i] * angles[opposite] <= 0))
            angles[i] = angles[opposite] =
                angles[i] + angles[opposite] < 0 ? -PARALLEL_BEND : PARALLEL_BEND;
    }
    return angles;
}

/* By node: how many more edges come from above than from below. A loop takes the freer side. */
static const int *upward_excess(Arena *arena, const Diagram *diagram, Placement placement)
{
    int *excess = NEW_ARRAY(arena, int, diagram->nodes.count);
    for (uint32_t i = 0; i < diagram->edges.count; i++) {
        const uint32_t ends[] = {diagram->edges.items[i].from, diagram->edges.items[i].to};
        for (size_t end = 0; end < COUNT_OF(ends) && ends[0] != ends[1]; end++) {
            const Position here = placement.nodes[ends[end]],
                           there = placement.nodes[ends[1 - end]];
            if (fabs(there.y - here.y) > fabs(there.x - here.x) / 4)
                excess[ends[end]] += there.y < here.y ? 1 : -1;
        }
    }
    return excess;
}

static void add_edges(Text *text, Arena *arena, const Diagram *diagram, Placement placement)
{
    const int *angles = bend_angles(arena, diagram, placement);
    const int *excess = upward_excess(arena, diagram, placement);
    for (uint32_t i = 0; i < diagram->edges.count; i++) {
        const DiagramEdge *edge = &diagram->edges.items[i];
        text_format(text, "  \\path (n%u) edge", edge->from);
        if (edge->from == edge->to)
            text_add(text, excess[edge->from] > 0 ? "[loop below]" : "[loop above]");
        else if (angles[i] != 0)
            text_format(text, "[bend %s=%d]", angles[i] > 0 ? "left" : "right", abs(angles[i]));
        text_add(text, edge->from != edge->to && angles[i] < 0 ? " node[swap] " : " node ");
        add_label(text, edge_label_lines(arena, edge));
        text_format(text, " (n%u);\n", edge->to);
    }
}

void tikz_write(Text *text, const Diagram *diagram, const DrawOptions *options)
{
    Arena *scratch = arena_new(text->arena->context);
    const Placement placement = graph_placement(scratch, diagram, options);
    text_add(text, "% Needs \\usepackage{tikz} and \\usetikzlibrary{automata}.\n"
                   "\\begin{tikzpicture}[->, >=stealth, shorten >=1pt, auto, initial text={},\n"
                   "    every node/.style={align=center}");
    if (circled_name_width(diagram) == NONE)
        text_add(text, ",\n    every state/.style={rectangle, rounded corners, inner sep=5pt}");
    text_add(text, "]\n");
    add_states(text, scratch, diagram, placement.nodes);
    add_edges(text, scratch, diagram, placement);
    text_add(text, "\\end{tikzpicture}\n");
    arena_free(scratch);
}
