#include "backends/graph/tree.h"

#include <math.h>

#include "backends/graph/labels.h"
#include "backends/graph/lettering.h"

enum { MOST_ALIGNED_CELLS = 2000 };

/* In points, and generous, since the font is not known here. */
enum { COLUMN_WIDTH = 10, NODE_PADDING = 28, LINE_HEIGHT = 16, ROW_GAP = 36 };

TreeRows tree_rows(Arena *arena, const Diagram *tree)
{
    uint32_t *depth = NEW_ARRAY(arena, uint32_t, tree->nodes.count);
    TreeRows rows = {diagram_leaving_edges(arena, tree), .depth = depth};
    PUSH(arena, rows.order, 0);
    for (uint32_t i = 0; i < rows.order.count; i++) {
        const uint32_t parent = rows.order.items[i];
        for (uint32_t j = 0; j < rows.leaving[parent].count; j++) {
            const uint32_t child = tree->edges.items[rows.leaving[parent].items[j]].to;
            depth[child] = rows.deepest = depth[parent] + 1;
            PUSH(arena, rows.order, child);
        }
    }
    rows.is_small = (uint64_t)rows.deepest * tree->nodes.count <= MOST_ALIGNED_CELLS;
    return rows;
}

typedef struct {
    double left, width;
    double label_width, children_width;
} Strip;

static uint32_t child_of(const Diagram *tree, TreeRows rows, uint32_t node, uint32_t index)
{
    return tree->edges.items[rows.leaving[node].items[index]].to;
}

/* Gives the most lines in any label. */
static uint32_t measure_strips(Arena *arena, const Diagram *tree, TreeRows rows, Strip *strips)
{
    uint32_t most_lines = 1;
    for (uint32_t i = rows.order.count; i-- > 0;) {
        const uint32_t node = rows.order.items[i];
        Strip *strip = &strips[node];
        for (uint32_t j = 0; j < rows.leaving[node].count; j++)
            strip->children_width += strips[child_of(tree, rows, node, j)].width;
        const Names lines = node_label_lines(arena, &tree->nodes.items[node]);
        size_t columns = 0;
        for (uint32_t j = 0; j < lines.count; j++)
            columns = MAX(columns, lettering_width(lines.items[j]));
        strip->label_width = (double)columns * COLUMN_WIDTH + NODE_PADDING;
        strip->width = fmax(strip->label_width, strip->children_width);
        most_lines = MAX(most_lines, lines.count);
    }
    return most_lines;
}

static void arrange_strips(const Diagram *tree, TreeRows rows, Strip *strips)
{
    for (uint32_t i = 0; i < rows.order.count; i++) {
        const uint32_t node = rows.order.items[i];
        double left = strips[node].left + (strips[node].width - strips[node].children_width) / 2;
        for (uint32_t j = 0; j < rows.leaving[node].count; j++) {
            Strip *child = &strips[child_of(tree, rows, node, j)];
            child->left = left;
            left += child->width;
        }
    }
}

const Position *tree_positions(Arena *arena, const Diagram *tree, TreeRows rows)
{
    Strip *strips = NEW_ARRAY(arena, Strip, tree->nodes.count);
    const double row_height = measure_strips(arena, tree, rows, strips) * LINE_HEIGHT + ROW_GAP;
    arrange_strips(tree, rows, strips);

    /* A node is over its middle children, as far as its label stays within its strip. */
    Position *positions = NEW_ARRAY(arena, Position, tree->nodes.count);
    for (uint32_t i = rows.order.count; i-- > 0;) {
        const uint32_t node = rows.order.items[i], count = rows.leaving[node].count;
        const Strip strip = strips[node];
        const double wanted = count == 0
                                  ? 0
                                  : (positions[child_of(tree, rows, node, (count - 1) / 2)].x +
                                     positions[child_of(tree, rows, node, count / 2)].x) /
                                        2;
        const double margin = strip.label_width / 2;
        positions[node] =
            (Position){fmin(fmax(wanted, strip.left + margin), strip.left + strip.width - margin),
                       rows.depth[node] * row_height};
    }
    return positions;
}
