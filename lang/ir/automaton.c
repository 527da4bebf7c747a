#include "lang/ir/automaton.h"

void automaton_add_edge(Arena *arena, Automaton *automaton, uint32_t from, uint32_t to,
                        SymbolRange on)
{
    PUSH(arena, automaton->edges, (Edge){from, to, on});
}

void automaton_add_edges(Arena *arena, Automaton *automaton, uint32_t from, uint32_t to,
                         SymbolSet on)
{
    for (uint32_t i = 0; i < on.count; i++)
        automaton_add_edge(arena, automaton, from, to, on.ranges[i]);
}

static int compare_by_target(const void *left, const void *right)
{
    const Edge *a = left, *b = right;
    if (a->from != b->from)
        return ORDER(a->from, b->from);
    return a->to != b->to ? ORDER(a->to, b->to) : ORDER(a->on.first, b->on.first);
}

static int compare_by_symbol(const void *left, const void *right)
{
    const Edge *a = left, *b = right;
    if (a->from != b->from)
        return ORDER(a->from, b->from);
    return a->on.first != b->on.first ? ORDER(a->on.first, b->on.first) : ORDER(a->to, b->to);
}

static void merge_neighbours(Automaton *automaton)
{
    Edge *edges = automaton->edges.items;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < automaton->edges.count; i++) {
        Edge *last = kept > 0 ? &edges[kept - 1] : NULL;
        if (last && last->from == edges[i].from && last->to == edges[i].to &&
            edges[i].on.first <= last->on.last + 1)
            last->on.last = MAX(last->on.last, edges[i].on.last);
        else
            edges[kept++] = edges[i];
    }
    automaton->edges.count = kept;
}

/* True for the edges of a DFA that was built in order, which then need no sorting. */
static bool edges_are_ordered_and_disjoint(const Automaton *automaton)
{
    const Edge *edges = automaton->edges.items;
    for (uint32_t i = 1; i < automaton->edges.count; i++)
        if (edges[i].from < edges[i - 1].from ||
            (edges[i].from == edges[i - 1].from && edges[i].on.first <= edges[i - 1].on.last))
            return false;
    return true;
}

static void extend_alphabet(Arena *arena, Automaton *automaton)
{
    Arena *scratch = arena_new(arena->context);
    SymbolRanges missing = {0};
    for (uint32_t i = 0; i < automaton->edges.count; i++) {
        const Edge *edge = &automaton->edges.items[i];
        if (!edge_is_epsilon(edge) && !symbol_set_covers(automaton->alphabet, edge->on))
            PUSH(scratch, missing, edge->on);
    }
    automaton->alphabet = symbol_set_union(arena, automaton->alphabet,
                                           symbol_set_from(scratch, missing.items, missing.count));
    arena_free(scratch);
}

const Automaton *automaton_finish(Arena *arena, Automaton *automaton)
{
    const bool ordered = edges_are_ordered_and_disjoint(automaton);
    if (!ordered)
        sort_items(automaton->edges.items, automaton->edges.count, sizeof(Edge), compare_by_target);
    merge_neighbours(automaton);
    if (!ordered)
        sort_items(automaton->edges.items, automaton->edges.count, sizeof(Edge), compare_by_symbol);

    uint32_t *first_edge = NEW_ARRAY(arena, uint32_t, automaton->states.count + 1);
    for (uint32_t i = 0; i < automaton->edges.count; i++)
        first_edge[automaton->edges.items[i].from + 1]++;
    for (uint32_t state = 0; state < automaton->states.count; state++)
        first_edge[state + 1] += first_edge[state];
    automaton->first_edge = first_edge;

    Indices *starts = &automaton->states.starts;
    starts->count = indices_sort_unique(starts->items, starts->count);
    extend_alphabet(arena, automaton);
    return automaton;
}

bool automaton_has_epsilon(const Automaton *automaton)
{
    for (uint32_t i = 0; i < automaton->edges.count; i++)
        if (edge_is_epsilon(&automaton->edges.items[i]))
            return true;
    return false;
}

bool automaton_is_deterministic(const Automaton *automaton)
{
    return automaton->states.starts.count == 1 && edges_are_ordered_and_disjoint(automaton) &&
           !automaton_has_epsilon(automaton);
}

bool automaton_is_complete(const Automaton *automaton)
{
    uint64_t move_count = 0;
    for (uint32_t i = 0; i < automaton->edges.count; i++)
        move_count += automaton->edges.items[i].on.last - automaton->edges.items[i].on.first + 1;
    return move_count == (uint64_t)automaton->states.count * symbol_set_size(automaton->alphabet) &&
           automaton_is_deterministic(automaton);
}

const char *automaton_verify(const Automaton *automaton)
{
    if (!automaton->first_edge ||
        automaton->first_edge[automaton->states.count] != automaton->edges.count)
        return "the automaton is not finished";
    for (uint32_t i = 0; i < automaton->edges.count; i++) {
        const Edge *edge = &automaton->edges.items[i];
        if (edge->from >= automaton->states.count || edge->to >= automaton->states.count)
            return "an edge has a state that does not exist";
        if (i > 0 && compare_by_symbol(edge - 1, edge) >= 0)
            return "the edges are out of order";
        if (edge->on.first > edge->on.last ||
            (!edge_is_epsilon(edge) && !symbol_set_covers(automaton->alphabet, edge->on)))
            return "an edge has symbols outside the alphabet";
    }
    return states_verify(&automaton->states);
}
