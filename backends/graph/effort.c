/* dot puts the nodes in ranks, and a dummy node wherever an edge crosses a rank. Its time goes
 * with the number of those, so this ranks the nodes roughly as dot does and counts them. */
#include "backends/graph/effort.h"

enum { MOST_TRIVIAL_SPAN = 200, MOST_MODERATE_SPAN = 2500 };

typedef struct {
    uint32_t node, next_edge;
} Visit;

/* The nodes in the order that a depth-first search leaves them. */
static Indices postorder(Arena *arena, const Diagram *diagram, const Indices *leaving)
{
    bool *seen = NEW_ARRAY(arena, bool, diagram->nodes.count);
    Indices order = {0};
    VECTOR(Visit) path = {0};
    for (uint32_t root = 0; root < diagram->nodes.count; root++) {
        if (!seen[root])
            PUSH(arena, path, (Visit){root, 0});
        seen[root] = true;
        while (path.count > 0) {
            Visit *visit = &LAST(path);
            if (visit->next_edge == leaving[visit->node].count) {
                PUSH(arena, order, POP(path).node);
                continue;
            }
            const uint32_t next =
                diagram->edges.items[leaving[visit->node].items[visit->next_edge++]].to;
            if (!seen[next])
                PUSH(arena, path, (Visit){next, 0});
            seen[next] = true;
        }
    }
    return order;
}

static uint64_t total_span(Arena *arena, const Diagram *diagram)
{
    const Indices *leaving = diagram_leaving_edges(arena, diagram);
    Indices order = postorder(arena, diagram, leaving);
    uint32_t *rank = NEW_ARRAY(arena, uint32_t, diagram->nodes.count);
    bool *ranked = NEW_ARRAY(arena, bool, diagram->nodes.count);
    while (order.count > 0) {
        const uint32_t node = POP(order);
        ranked[node] = true;
        for (uint32_t i = 0; i < leaving[node].count; i++) {
            const uint32_t next = diagram->edges.items[leaving[node].items[i]].to;
            if (!ranked[next])
                rank[next] = MAX(rank[next], rank[node] + 1);
        }
    }
    uint64_t span = 0;
    for (uint32_t i = 0; i < diagram->edges.count; i++) {
        const uint32_t from = rank[diagram->edges.items[i].from];
        const uint32_t to = rank[diagram->edges.items[i].to];
        span += MAX(from, to) - MIN(from, to);
    }
    return MAX(span, diagram->nodes.count);
}

LayoutEffort diagram_effort(Context *context, const Diagram *diagram)
{
    /* A large one is placed without an engine. */
    if (diagram->shape == DIAGRAM_TREE)
        return EFFORT_TRIVIAL;
    Arena *scratch = arena_new(context);
    const uint64_t span = total_span(scratch, diagram);
    arena_free(scratch);
    if (span <= MOST_TRIVIAL_SPAN)
        return EFFORT_TRIVIAL;
    return span <= MOST_MODERATE_SPAN ? EFFORT_MODERATE : EFFORT_EXCESSIVE;
}
