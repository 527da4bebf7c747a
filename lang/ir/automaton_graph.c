#include "lang/ir/automaton_graph.h"

Groups groups_by_key(Arena *arena, const uint32_t *keys, uint32_t count, uint32_t key_count)
{
    /* Counts go two places up. Filling then moves each group's start one place down. */
    uint32_t *first = NEW_ARRAY(arena, uint32_t, (size_t)key_count + 2);
    uint32_t *items = NEW_ARRAY(arena, uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        if (keys[i] != NONE)
            first[keys[i] + 2]++;
    for (uint32_t key = 0; key < key_count; key++)
        first[key + 2] += first[key + 1];
    for (uint32_t i = 0; i < count; i++)
        if (keys[i] != NONE)
            items[first[keys[i] + 1]++] = i;
    return (Groups){first, items};
}

Groups automaton_incoming(Arena *arena, const Automaton *automaton)
{
    const Edges edges = automaton->edges;
    uint32_t *targets = NEW_ARRAY(arena, uint32_t, edges.count);
    for (uint32_t i = 0; i < edges.count; i++)
        targets[i] = edges.items[i].to;
    const Groups incoming = groups_by_key(arena, targets, edges.count, automaton->states.count);
    arena_discard(arena, targets, edges.count * sizeof *targets);
    return incoming;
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
    const Groups incoming = automaton_incoming(search.scratch, automaton);
    for (uint32_t state = 0; state < automaton->states.count; state++)
        if (states_accepts(&automaton->states, state))
            visit(&search, state);
    for (uint32_t next = 0; next < search.queue.count; next++) {
        const uint32_t state = search.queue.items[next];
        for (uint32_t i = incoming.first[state]; i < incoming.first[state + 1]; i++)
            visit(&search, automaton->edges.items[incoming.items[i]].from);
    }
    arena_free(search.scratch);
    return search.seen;
}

/* The path-based method: `roots` holds the places in `open` where a component may begin. */
typedef struct {
    Arena *scratch;
    uint32_t *component, *place, *next_edge;
    Indices path, open, roots;
    uint32_t count;
} ComponentSearch;

static void enter(ComponentSearch *search, uint32_t state)
{
    search->place[state] = search->open.count;
    PUSH(search->scratch, search->roots, search->open.count);
    PUSH(search->scratch, search->open, state);
    PUSH(search->scratch, search->path, state);
}

static void follow(ComponentSearch *search, uint32_t target)
{
    if (search->place[target] == NONE)
        enter(search, target);
    else if (search->component[target] == NONE)
        while (LAST(search->roots) > search->place[target])
            search->roots.count--;
}

static void leave(ComponentSearch *search)
{
    const uint32_t place = search->place[POP(search->path)];
    if (LAST(search->roots) != place)
        return;
    search->roots.count--;
    while (search->open.count > place)
        search->component[POP(search->open)] = search->count;
    search->count++;
}

Components automaton_components(Arena *arena, const Automaton *automaton, bool by_epsilon_only)
{
    const uint32_t state_count = automaton->states.count;
    Arena *scratch = arena_new(arena->context);
    ComponentSearch search = {
        .scratch = scratch,
        .component = indices_filled(arena, state_count, NONE),
        .place = indices_filled(scratch, state_count, NONE),
        .next_edge = COPY_ARRAY(scratch, uint32_t, automaton->first_edge, state_count),
    };
    for (uint32_t root = 0; root < state_count; root++) {
        follow(&search, root);
        while (search.path.count > 0) {
            const uint32_t state = LAST(search.path);
            if (search.next_edge[state] == automaton->first_edge[state + 1]) {
                leave(&search);
                continue;
            }
            const Edge *edge = &automaton->edges.items[search.next_edge[state]++];
            if (!by_epsilon_only || edge_is_epsilon(edge))
                follow(&search, edge->to);
        }
    }
    arena_free(scratch);
    return (Components){search.count, search.component};
}
