#include "lang/base/digraph.h"

#include "lang/base/bitset.h"

Digraph digraph_of(Arena *arena, uint32_t node_count, Arcs arcs)
{
    Digraph graph = {node_count, NEW_ARRAY(arena, uint32_t, (size_t)node_count + 2),
                     NEW_ARRAY(arena, uint32_t, arcs.count)};
    for (uint32_t i = 0; i < arcs.count; i++)
        graph.first[arcs.items[i].from + 2]++;
    for (uint32_t node = 0; node < node_count; node++)
        graph.first[node + 2] += graph.first[node + 1];
    for (uint32_t i = 0; i < arcs.count; i++)
        graph.to[graph.first[arcs.items[i].from + 1]++] = arcs.items[i].to;
    return graph;
}

/* Tarjan's algorithm, with its own stack. */
typedef struct {
    Arena *scratch;
    const Digraph *graph;
    uint32_t *number, *low, *next_arc, *component;
    uint32_t visited_count, component_count;
    Indices path, open;
} Tarjan;

static void enter(Tarjan *tarjan, uint32_t node)
{
    tarjan->number[node] = tarjan->low[node] = ++tarjan->visited_count;
    tarjan->next_arc[node] = tarjan->graph->first[node];
    PUSH(tarjan->scratch, tarjan->path, node);
    PUSH(tarjan->scratch, tarjan->open, node);
}

static void leave(Tarjan *tarjan)
{
    const uint32_t node = POP(tarjan->path);
    if (tarjan->low[node] < tarjan->number[node]) {
        uint32_t *parent_low = &tarjan->low[LAST(tarjan->path)];
        *parent_low = MIN(*parent_low, tarjan->low[node]);
        return;
    }
    while (tarjan->component[node] == NONE)
        tarjan->component[POP(tarjan->open)] = tarjan->component_count;
    tarjan->component_count++;
}

static void search_from(Tarjan *tarjan, uint32_t root)
{
    enter(tarjan, root);
    while (tarjan->path.count > 0) {
        const uint32_t node = LAST(tarjan->path);
        if (tarjan->next_arc[node] == tarjan->graph->first[node + 1]) {
            leave(tarjan);
            continue;
        }
        const uint32_t next = tarjan->graph->to[tarjan->next_arc[node]++];
        if (tarjan->number[next] == 0)
            enter(tarjan, next);
        else if (tarjan->component[next] == NONE)
            tarjan->low[node] = MIN(tarjan->low[node], tarjan->number[next]);
    }
}

StrongComponents digraph_components(Arena *arena, const Digraph *graph)
{
    Arena *scratch = arena_new(arena->context);
    const uint32_t count = graph->node_count;
    Tarjan tarjan = {.scratch = scratch,
                     .graph = graph,
                     .number = NEW_ARRAY(scratch, uint32_t, count),
                     .low = NEW_ARRAY(scratch, uint32_t, count),
                     .next_arc = NEW_ARRAY(scratch, uint32_t, count),
                     .component = indices_filled(arena, count, NONE)};
    Arcs members = {0};
    for (uint32_t node = 0; node < count; node++) {
        if (tarjan.number[node] == 0)
            search_from(&tarjan, node);
        PUSH(scratch, members, (Arc){tarjan.component[node], node});
    }
    const StrongComponents components = {tarjan.component_count, tarjan.component,
                                         digraph_of(arena, tarjan.component_count, members)};
    arena_free(scratch);
    return components;
}

static Indices cycle_through(Arena *arena, const Digraph *graph, uint32_t node)
{
    uint32_t *parent = indices_filled(arena, graph->node_count, NONE);
    Indices queue = {0}, cycle = {0};
    PUSH(arena, queue, node);
    for (uint32_t done = 0; done < queue.count && parent[node] == NONE; done++) {
        const Indices next = digraph_next(graph, queue.items[done]);
        for (uint32_t i = 0; i < next.count; i++) {
            if (parent[next.items[i]] == NONE) {
                parent[next.items[i]] = queue.items[done];
                PUSH(arena, queue, next.items[i]);
            }
        }
    }
    for (uint32_t at = parent[node]; at != NONE; at = at == node ? NONE : parent[at])
        PUSH(arena, cycle, at);
    indices_reverse(cycle);
    return cycle;
}

Indices digraph_first_cycle(Arena *arena, const Digraph *graph)
{
    const uint32_t *component = digraph_components(arena, graph).of;
    for (uint32_t node = 0; node < graph->node_count; node++) {
        const Indices next = digraph_next(graph, node);
        for (uint32_t i = 0; i < next.count; i++)
            if (component[next.items[i]] == component[node])
                return cycle_through(arena, graph, node);
    }
    return (Indices){0};
}

void digraph_gather_sets(Context *context, const Digraph *graph, uint64_t *sets, size_t word_count)
{
    Arena *scratch = arena_new(context);
    const StrongComponents components = digraph_components(scratch, graph);
    for (uint32_t component = 0; component < components.count; component++) {
        const Indices members = digraph_next(&components.members, component);
        uint64_t *shared = sets + members.items[0] * word_count;
        for (uint32_t m = 0; m < members.count; m++) {
            const Indices next = digraph_next(graph, members.items[m]);
            for (uint32_t i = 0; i < next.count; i++)
                bitset_merge(shared, sets + next.items[i] * word_count, word_count);
        }
        for (uint32_t m = 1; m < members.count; m++)
            bitset_merge(sets + members.items[m] * word_count, shared, word_count);
    }
    arena_free(scratch);
}

void indices_reverse(Indices indices)
{
    for (uint32_t low = 0, high = indices.count; low + 1 < high; low++) {
        const uint32_t item = indices.items[low];
        indices.items[low] = indices.items[--high];
        indices.items[high] = item;
    }
}
