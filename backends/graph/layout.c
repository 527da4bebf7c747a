/* In one graph, dot would give all stages the same direction and the same ranks, so that one wide
 * name stretches them all. So each stage is laid out alone, and then they are moved into place. */
#include "backends/graph/layout.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "backends/graph/tree.h"

#define DIGITS "-0123456789."

/* In points. */
enum {
    PANEL_MARGIN = 14,
    PANEL_GAP = 12,
    TITLE_HEIGHT = 20,
    LABEL_LIFT = 2,
    START_ARROW_LENGTH = 40
};

typedef VECTOR(Position) Points;

/* The other engines need telling to keep the nodes apart and the edges clear of them. */
static void suit_engine(Agraph_t *graph, Names given, const char *engine)
{
    if (strcmp(engine, "dot") == 0)
        return;
    /* sfdp crashes on curved edges. */
    sketch_suggest(graph, given,
                   STYLE({"overlap", "prism"}, {"sep", "+18"}, {"outputorder", "edgesfirst"},
                         {"splines", strcmp(engine, "sfdp") == 0 ? "line" : "true"}));
}

/* Gives false for a tree that is better left to dot. */
static bool place_tree(Arena *arena, const Diagram *tree, Sketch sketch)
{
    const TreeRows rows = tree_rows(arena, tree);
    if (rows.is_small)
        return false;
    const Position *positions = tree_positions(arena, tree, rows);
    for (uint32_t i = 0; i < sketch.nodes.count; i++) {
        /* A start arrow comes from above the root. */
        const Position at =
            i < tree->nodes.count ? positions[i] : (Position){positions[0].x, -START_ARROW_LENGTH};
        sketch_set(sketch.nodes.items[i], "pos", format_string(arena, "%.0f,%.0f", at.x, -at.y));
    }
    for (uint32_t i = 0; i < sketch.edges.count; i++)
        sketch_set(sketch.edges.items[i], "headport", "n");
    return true;
}

static const char *prepared_engine(const Layouter *layouter, const Diagram *diagram, Sketch sketch)
{
    const char *engine = layouter->options->layout;
    if (!engine && diagram->shape == DIAGRAM_TREE && diagram->nodes.count > 0 &&
        place_tree(layouter->arena, diagram, sketch))
        return "nop";
    if (!engine)
        engine = diagram_effort(layouter->arena->context, diagram) <= layouter->most_for_dot
                     ? "dot"
                     : "sfdp";
    suit_engine(sketch.graph, layouter->options->graph_attributes, engine);
    return engine;
}

/* dot sets a label right on its edge, where a tape's blank, _, would be lost in the line. */
static void lift_labels(Sketch sketch)
{
    for (uint32_t i = 0; i < sketch.edges.count; i++)
        if (ED_label(sketch.edges.items[i]))
            ED_label(sketch.edges.items[i])->pos.y += LABEL_LIFT;
}

static Sketch laid_out(const Layouter *layouter, Panel panel, bool whole_picture)
{
    const Sketch sketch = sketch_alone(layouter->arena, panel, layouter->options);
    const char *engine = prepared_engine(layouter, panel.diagram, sketch);
    if (!whole_picture)
        sketch_set(sketch.graph, "label", "");
    graphviz_lay_out(layouter->arena->context, layouter->graphviz, sketch.graph, engine);
    lift_labels(sketch);
    if (!whole_picture)
        attach_attrs(sketch.graph);
    return sketch;
}

/* Reads the next "x,y" of an attribute such as "e,54,18 27,18 36,18", and moves `text` past it. */
static Position read_point(const char **text)
{
    char *end;
    const double x = strtod(*text + strcspn(*text, DIGITS), &end);
    const double y = *end == ',' ? strtod(end + 1, &end) : 0;
    *text = end;
    return (Position){x, y};
}

static Points points_of(Arena *arena, void *object, const char *attribute)
{
    Points points = {0};
    for (const char *text = sketch_get(object, attribute); strpbrk(text, "0123456789");)
        PUSH(arena, points, read_point(&text));
    return points;
}

/* The size of a laid-out graph, whose lower left corner is at the origin. */
static Position size_of(Arena *arena, Agraph_t *graph)
{
    const Points corners = points_of(arena, graph, "bb");
    return corners.count == 2 ? corners.items[1] : (Position){0, 0};
}

static void copy_moved(Arena *arena, void *from, void *to, Position offset)
{
    static const char *const attributes[] = {"pos", "lp", "xlp", "head_lp", "tail_lp"};
    for (size_t i = 0; i < COUNT_OF(attributes); i++) {
        Text moved = text_new(arena);
        for (const char *text = sketch_get(from, attributes[i]); strpbrk(text, "0123456789");) {
            text_add_bytes(&moved, text, strcspn(text, DIGITS));
            const Position point = read_point(&text);
            text_format(&moved, "%.2f,%.2f", point.x + offset.x, point.y + offset.y);
        }
        if (moved.count > 0)
            sketch_set(to, attributes[i], text_string(&moved));
    }
}

static Agraph_t *stacked(const Layouter *layouter, const Panel *panels, uint32_t count)
{
    Arena *arena = layouter->arena;
    Sketch *alone = NEW_ARRAY(arena, Sketch, count);
    double width = 0;
    for (uint32_t i = 0; i < count; i++) {
        alone[i] = laid_out(layouter, (Panel){NULL, panels[i].diagram}, false);
        const double title_width =
            0.6 * SKETCH_TITLE_POINTS * (double)sketch_title_width(arena, panels[i].title);
        width = fmax(width, fmax(size_of(arena, alone[i].graph).x, title_width));
    }
    width += 2 * PANEL_MARGIN;

    const Sketch *clusters = sketch_together(arena, panels, count, layouter->options);
    double bottom = 0;
    for (uint32_t i = count; i-- > 0;) {
        const Position size = size_of(arena, alone[i].graph);
        const Position offset = {(width - size.x) / 2, bottom + PANEL_MARGIN};
        for (uint32_t j = 0; j < alone[i].nodes.count; j++)
            copy_moved(arena, alone[i].nodes.items[j], clusters[i].nodes.items[j], offset);
        for (uint32_t j = 0; j < alone[i].edges.count; j++)
            copy_moved(arena, alone[i].edges.items[j], clusters[i].edges.items[j], offset);
        const double top = bottom + size.y + 2 * PANEL_MARGIN + TITLE_HEIGHT;
        sketch_set(clusters[i].graph, "bb",
                   format_string(arena, "0,%.2f,%.2f,%.2f", bottom, width, top));
        bottom = top + PANEL_GAP;
    }
    Agraph_t *root = agroot(clusters[0].graph);
    sketch_set(root, "rankdir", "TB");
    graphviz_lay_out(layouter->arena->context, layouter->graphviz, root, "nop2");
    return root;
}

Agraph_t *layout_picture(const Layouter *layouter, const Panel *panels, uint32_t count)
{
    return count == 1 ? laid_out(layouter, panels[0], true).graph
                      : stacked(layouter, panels, count);
}

static double distance_from_way(Position point, Position from, Position to)
{
    const double length = hypot(to.x - from.x, to.y - from.y);
    if (length == 0)
        return hypot(point.x - from.x, point.y - from.y);
    return fabs((to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x)) /
           length;
}

Placement layout_placement(const Layouter *layouter, const Diagram *diagram)
{
    Arena *arena = layouter->arena;
    const Sketch sketch = laid_out(layouter, (Panel){NULL, diagram}, false);
    const double height = size_of(arena, sketch.graph).y;
    Position *nodes = NEW_ARRAY(arena, Position, diagram->nodes.count);
    for (uint32_t i = 0; i < diagram->nodes.count; i++) {
        const char *text = sketch_get(sketch.nodes.items[i], "pos");
        nodes[i] = read_point(&text);
        nodes[i].y = height - nodes[i].y;
    }
    Position *bends = NEW_ARRAY(arena, Position, diagram->edges.count);
    for (uint32_t i = 0; i < diagram->edges.count; i++) {
        const Position from = nodes[diagram->edges.items[i].from];
        const Position to = nodes[diagram->edges.items[i].to];
        const Points points = points_of(arena, sketch.edges.items[i], "pos");
        bends[i] = from;
        for (uint32_t j = 0; j < points.count; j++) {
            const Position point = {points.items[j].x, height - points.items[j].y};
            if (distance_from_way(point, from, to) > distance_from_way(bends[i], from, to))
                bends[i] = point;
        }
    }
    return (Placement){nodes, bends};
}
