#include "lang/ir/automaton_graph.h"

/* Counts go two places up in `first`. This sums them, and filling then moves each one down. */
static void sum_counts(const Digraph *index)
{
    for (uint32_t key = 0; key < index->node_count; key++)
        index->first[key + 2] += index->first[key + 1];
}

static Digraph index_new(Arena *arena, uint32_t key_count, uint32_t item_count)
{
    return (Digraph){key_count, NEW_ARRAY(arena, uint32_t, (size_t)key_count + 2),
                     NEW_ARRAY(arena, uint32_t, item_count)};
}

Digraph states_by_key(Arena *arena, const uint32_t *keys, uint32_t state_count, uint32_t key_count)
{
    const Digraph index = index_new(arena, key_count, state_count);
    for (uint32_t state = 0; state < state_count; state++)
        if (keys[state] != NONE)
            index.first[keys[state] + 2]++;
    sum_counts(&index);
    for (uint32_t state = 0; state < state_count; state++)
        if (keys[state] != NONE)
            index.to[index.first[keys[state] + 1]++] = state;
    return index;
}

/* It lists the edges by their numbers, or else by their sources. */
static Digraph index_by_target(Arena *arena, const Automaton *automaton, bool numbers)
{
    const Edges edges = automaton->edges;
    const Digraph index = index_new(arena, automaton->states.count, edges.count);
    for (uint32_t i = 0; i < edges.count; i++)
        index.first[edges.items[i].to + 2]++;
    sum_counts(&index);
    for (uint32_t i = 0; i < edges.count; i++)
        index.to[index.first[edges.items[i].to + 1]++] = numbers ? i : edges.items[i].from;
    return index;
}

Digraph automaton_incoming(Arena *arena, const Automaton *automaton)
{
    return index_by_target(arena, automaton, true);
}

typedef struct {
    Arena *scratch;
    bool *seen;
    Indices queue;
} Search;

static Search search_new(Arena *arena, const Automaton *automaton)
{
    return (Search){
        arena_new(arena->context), NEW_ARRAY(arena, bool, automaton->states.count), {0}};
}

static void visit(Search *search, uint32_t state)
{
    if (!search->seen[state])
        PUSH(search->scratch, search->queue, state);
    search->seen[state] = true;
}

bool *automaton_reachable(Arena *arena, const Automaton *automaton)
{
    Search search = search_new(arena, automaton);
    for (uint32_t i = 0; i < automaton->states.starts.count; i++)
        visit(&search, automaton->states.starts.items[i]);
    for (uint32_t next = 0; next < search.queue.count; next++) {
        const Edges edges = automaton_edges_from(automaton, search.queue.items[next]);
        for (uint32_t i = 0; i < edges.count; i++)
            visit(&search, edges.items[i].to);
    }
    arena_free(search.scratch);
    return search.seen;
}

bool *automaton_live(Arena *arena, const Automaton *automaton)
{
    Search search = search_new(arena, automaton);
    const Digraph backwards = index_by_target(search.scratch, automaton, false);
    for (uint32_t state = 0; state < automaton->states.count; state++)
        if (states_accepts(&automaton->states, state))
            visit(&search, state);
    for (uint32_t next = 0; next < search.queue.count; next++) {
        const Indices sources = digraph_next(&backwards, search.queue.items[next]);
        for (uint32_t i = 0; i < sources.count; i++)
            visit(&search, sources.items[i]);
    }
    arena_free(search.scratch);
    return search.seen;
}

StrongComponents automaton_components(Arena *arena, const Automaton *automaton,
                                      bool by_epsilon_only)
{
    Arena *scratch = arena_new(arena->context);
    Arcs arcs = {0};
    for (uint32_t i = 0; i < automaton->edges.count; i++) {
        const Edge *edge = &automaton->edges.items[i];
        if (!by_epsilon_only || edge_is_epsilon(edge))
            PUSH(scratch, arcs, (Arc){edge->from, edge->to});
    }
    const Digraph graph = digraph_of(scratch, automaton->states.count, arcs);
    const StrongComponents components = digraph_components(arena, &graph);
    arena_free(scratch);
    return components;
}
