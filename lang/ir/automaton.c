#include "lang/ir/automaton.h"

#include <string.h>

#include "lang/ir/derived_names.h"

enum { FEW_EDGES = 24, RECENT_RANGES = 128 };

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

Indices automaton_append(Arena *arena, Automaton *automaton, const Automaton *part)
{
    const uint32_t offset = automaton->states.count;
    for (uint32_t state = 0; state < part->states.count; state++)
        states_add(arena, &automaton->states, states_accepts(&part->states, state));
    for (uint32_t i = 0; i < part->edges.count; i++) {
        const Edge *edge = &part->edges.items[i];
        automaton_add_edge(arena, automaton, offset + edge->from, offset + edge->to, edge->on);
    }
    automaton->alphabet = symbol_set_union(arena, automaton->alphabet, part->alphabet);
    Indices starts = {0};
    for (uint32_t i = 0; i < part->states.starts.count; i++)
        PUSH(arena, starts, offset + part->states.starts.items[i]);
    return starts;
}

static int compare_by_target(const void *left, const void *right)
{
    const Edge *a = left, *b = right;
    return a->to != b->to ? ORDER(a->to, b->to) : ORDER(a->on.first, b->on.first);
}

static int compare_by_symbol(const void *left, const void *right)
{
    const Edge *a = left, *b = right;
    return a->on.first != b->on.first ? ORDER(a->on.first, b->on.first) : ORDER(a->to, b->to);
}

/* Most states have a handful of edges, or have them in order, and then qsort is the slow way. */
static inline void sort_edges(Edges edges, int (*compare)(const void *, const void *))
{
    for (uint32_t i = 1; i < edges.count; i++) {
        const Edge edge = edges.items[i];
        if (edges.count > FEW_EDGES && compare(&edges.items[i - 1], &edge) > 0) {
            sort_items(edges.items, edges.count, sizeof edge, compare);
            return;
        }
        uint32_t at = i;
        for (; at > 0 && compare(&edges.items[at - 1], &edge) > 0; at--)
            edges.items[at] = edges.items[at - 1];
        edges.items[at] = edge;
    }
}

void edges_sort_by_target(Edges edges)
{
    sort_edges(edges, compare_by_target);
}

static void merge_neighbours(Edges *edges)
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < edges->count; i++) {
        const Edge edge = edges->items[i];
        Edge *last = kept > 0 ? &edges->items[kept - 1] : NULL;
        if (last && last->to == edge.to && edge.on.first <= last->on.last + 1)
            last->on.last = MAX(last->on.last, edge.on.last);
        else
            edges->items[kept++] = edge;
    }
    edges->count = kept;
}

/* Of edges that are grouped by source. */
static bool are_ordered_and_disjoint(Edges edges)
{
    for (uint32_t i = 1; i < edges.count; i++)
        if (edges.items[i].from == edges.items[i - 1].from &&
            edges.items[i].on.first <= edges.items[i - 1].on.last)
            return false;
    return true;
}

/* True for most states of a DFA that was built in order. */
static inline bool need_no_work(Edges edges)
{
    for (uint32_t i = 1; i < edges.count; i++) {
        const Edge *before = &edges.items[i - 1], *edge = &edges.items[i];
        if (edge->on.first <= before->on.last + (edge->to == before->to))
            return false;
    }
    return true;
}

void edges_normalize(Edges *edges)
{
    if (need_no_work(*edges))
        return;
    sort_edges(*edges, compare_by_symbol);
    if (are_ordered_and_disjoint(*edges)) {
        merge_neighbours(edges);
        return;
    }
    edges_sort_by_target(*edges);
    merge_neighbours(edges);
    sort_edges(*edges, compare_by_symbol);
}

uint32_t edges_target(Edges edges, Symbol symbol)
{
    uint32_t low = 0, high = edges.count;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (edges.items[middle].on.last < symbol)
            low = middle + 1;
        else
            high = middle;
    }
    return low < edges.count && edges.items[low].on.first <= symbol ? edges.items[low].to : NONE;
}

/* A counting sort in place. Gives where each state's edges start. */
static uint32_t *group_by_source(Arena *arena, Edges edges, uint32_t state_count)
{
    uint32_t *first = NEW_ARRAY(arena, uint32_t, state_count + 1);
    bool grouped = true;
    for (uint32_t i = 0; i < edges.count; i++) {
        first[edges.items[i].from + 1]++;
        grouped &= i == 0 || edges.items[i - 1].from <= edges.items[i].from;
    }
    for (uint32_t state = 0; state < state_count; state++)
        first[state + 1] += first[state];
    if (grouped)
        return first;

    Arena *scratch = arena_new(arena->context);
    uint32_t *next = COPY_ARRAY(scratch, uint32_t, first, state_count);
    for (uint32_t state = 0; state < state_count; state++) {
        while (next[state] < first[state + 1]) {
            Edge *place = &edges.items[next[state]];
            const Edge edge = *place;
            *place = edges.items[next[edge.from]];
            edges.items[next[edge.from]++] = edge;
        }
    }
    arena_free(scratch);
    return first;
}

static void order_edges(Arena *arena, Automaton *automaton)
{
    uint32_t *first = group_by_source(arena, automaton->edges, automaton->states.count);
    automaton->first_edge = first;
    uint32_t kept = 0;
    for (uint32_t state = 0; state < automaton->states.count; state++) {
        Edges edges = automaton_edges_from(automaton, state);
        edges_normalize(&edges);
        if (kept != first[state] && edges.count > 0)
            memmove(automaton->edges.items + kept, edges.items, edges.count * sizeof(Edge));
        first[state] = kept;
        kept += edges.count;
    }
    first[automaton->states.count] = automaton->edges.count = kept;
}

static SymbolSet with_edge_symbols(Arena *arena, SymbolSet alphabet, const Automaton *automaton)
{
    Arena *scratch = arena_new(arena->context);
    SymbolRanges missing = {0};
    SymbolRange recent[RECENT_RANGES]; /* most edges repeat a range, which needs no second look */
    for (uint32_t i = 0; i < RECENT_RANGES; i++)
        recent[i] = RANGE_EPSILON;
    for (uint32_t i = 0; i < automaton->edges.count; i++) {
        const Edge *edge = &automaton->edges.items[i];
        SymbolRange *seen = &recent[edge->on.first % RECENT_RANGES];
        if (edge_is_epsilon(edge) || (seen->first == edge->on.first && seen->last >= edge->on.last))
            continue;
        *seen = edge->on;
        if (!symbol_set_covers(alphabet, edge->on))
            PUSH(scratch, missing, edge->on);
    }
    alphabet =
        symbol_set_union(arena, alphabet, symbol_set_from(scratch, missing.items, missing.count));
    arena_free(scratch);
    return alphabet;
}

const Automaton *automaton_finish(Arena *arena, Automaton *automaton)
{
    order_edges(arena, automaton);
    Indices *starts = &automaton->states.starts;
    starts->count = indices_sort_unique(starts->items, starts->count);
    automaton->alphabet = with_edge_symbols(arena, automaton->alphabet, automaton);
    return automaton;
}

Automaton *automaton_alias(Arena *arena, const Automaton *automaton)
{
    Automaton *alias = COPY_ARRAY(arena, Automaton, automaton, 1);
    alias->states = states_copy(arena, &automaton->states);
    states_keep_names(arena, &alias->states, &automaton->states, NULL, NULL);
    return alias;
}

SymbolSet automaton_printed_alphabet(Arena *arena, const Automaton *automaton)
{
    return automaton->known_canonical == automaton
               ? with_edge_symbols(arena, (SymbolSet){0}, automaton)
               : automaton->alphabet;
}

uint64_t automaton_transition_count(const Automaton *automaton)
{
    uint64_t count = 0;
    for (uint32_t i = 0; i < automaton->edges.count; i++) {
        const SymbolRange on = automaton->edges.items[i].on;
        const uint32_t width = on.last - on.first + 1;
        count += width <= 2 || symbol_is_word(on.first) ? width : 1;
    }
    return count;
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
    return automaton->states.starts.count == 1 && are_ordered_and_disjoint(automaton->edges) &&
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
        if (i > 0 && (edge[-1].from > edge->from ||
                      (edge[-1].from == edge->from && compare_by_symbol(edge - 1, edge) >= 0)))
            return "the edges are out of order";
        if (edge->on.first > edge->on.last ||
            (!edge_is_epsilon(edge) && !symbol_set_covers(automaton->alphabet, edge->on)))
            return "an edge has symbols outside the alphabet";
    }
    return states_verify(&automaton->states);
}
