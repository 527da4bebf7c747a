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
    double children_width;
} Strip;

const Position *tree_positions(Arena *arena, const Diagram *tree, TreeRows rows)
{
    Strip *strips = NEW_ARRAY(arena, Strip, tree->nodes.count);
    uint32_t most_lines = 1;
    for (uint32_t i = rows.order.count; i-- > 0;) {
        const uint32_t node = rows.order.items[i];
        Strip *strip = &strips[node];
        for (uint32_t j = 0; j < rows.leaving[node].count; j++)
            strip->children_width +=
                strips[tree->edges.items[rows.leaving[node].items[j]].to].width;
        const Names lines = node_label_lines(arena, &tree->nodes.items[node]);
        size_t columns = 0;
        for (uint32_t j = 0; j < lines.count; j++)
            columns = MAX(columns, lettering_width(lines.items[j]));
        strip->width = fmax(strip->children_width, (double)columns * COLUMN_WIDTH + NODE_PADDING);
        most_lines = MAX(most_lines, lines.count);
    }

    const double row_height = most_lines * LINE_HEIGHT + ROW_GAP;
    Position *positions = NEW_ARRAY(arena, Position, tree->nodes.count);
    for (uint32_t i = 0; i < rows.order.count; i++) {
        const uint32_t node = rows.order.items[i];
        const Strip strip = strips[node];
        positions[node] = (Position){strip.left + strip.width / 2, rows.depth[node] * row_height};
        double left = strip.left + (strip.width - strip.children_width) / 2;
        for (uint32_t j = 0; j < rows.leaving[node].count; j++) {
            Strip *child = &strips[tree->edges.items[rows.leaving[node].items[j]].to];
            child->left = left;
            left += child->width;
        }
    }
    return positions;
}
