#include "backends/graph/labels.h"

#include <string.h>

#include "backends/graph/lettering.h"

enum { WIDEST_CIRCLED_NAME = 5, WIDEST_LINE = 120 };

typedef struct {
    size_t wrap_width;
    uint32_t most_wrapped_lines; /* for each line of the label */
    uint32_t most_lines;
} Fit;

static Names fitted_lines(Arena *arena, const char *label, Fit fit)
{
    const Names given = lettering_lines(arena, label ? label : "");
    Names lines = {0};
    uint32_t i = 0;
    for (; i < given.count && lines.count < fit.most_lines; i++) {
        const uint32_t end = lines.count + fit.most_wrapped_lines;
        lettering_wrap(arena, &lines, given.items[i], fit.wrap_width);
        if (lines.count > end) {
            lines.count = end;
            LAST(lines) = format_string(arena, "%s …", LAST(lines));
        }
    }
    if (i < given.count)
        PUSH(arena, lines, format_string(arena, "… and %u more", given.count - i));
    for (i = 0; i < lines.count; i++)
        lines.items[i] = lettering_shortened(arena, lines.items[i], WIDEST_LINE);
    return lines;
}

Names node_label_lines(Arena *arena, const DiagramNode *node)
{
    return fitted_lines(arena, node->label,
                        (Fit){.wrap_width = 44, .most_wrapped_lines = 6, .most_lines = 30});
}

Names edge_label_lines(Arena *arena, const DiagramEdge *edge)
{
    return fitted_lines(arena, edge->label,
                        (Fit){.wrap_width = 36, .most_wrapped_lines = 3, .most_lines = 30});
}

uint32_t circled_name_width(const Diagram *diagram)
{
    size_t widest = 0;
    for (uint32_t i = 0; i < diagram->nodes.count; i++) {
        const char *label = diagram->nodes.items[i].label;
        widest = MAX(widest, lettering_width(label));
        if (widest > WIDEST_CIRCLED_NAME || strchr(label, '\n'))
            return NONE;
    }
    return (uint32_t)widest;
}
