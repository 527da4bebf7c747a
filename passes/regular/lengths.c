#include "passes/regular/lengths.h"

#include "lang/ir/automaton_graph.h"
#include "runtime/regular/state_set.h"

/* Breadth first, backwards. A level takes in all that ε-edges add before the next one starts. */
const uint32_t *automaton_distances(Arena *arena, const Automaton *automaton)
{
    Arena *scratch = arena_new(arena->context);
    const Digraph incoming = automaton_incoming(scratch, automaton);
    uint32_t *distances = indices_filled(arena, automaton->states.count, NONE);
    Indices level = {0}, next_level = {0};
    for (uint32_t state = 0; state < automaton->states.count; state++)
        if (states_accepts(&automaton->states, state))
            PUSH(scratch, level, state);
    for (uint32_t distance = 0; level.count > 0; distance++) {
        for (uint32_t next = 0; next < level.count; next++) {
            const uint32_t state = level.items[next];
            if (distances[state] != NONE)
                continue;
            distances[state] = distance;
            const Indices entering = digraph_next(&incoming, state);
            for (uint32_t i = 0; i < entering.count; i++) {
                const Edge *edge = &automaton->edges.items[entering.items[i]];
                Indices *queue = edge_is_epsilon(edge) ? &level : &next_level;
                if (distances[edge->from] == NONE)
                    PUSH(scratch, *queue, edge->from);
            }
        }
        const Indices spent = {level.items, 0, level.capacity};
        level = next_level;
        next_level = spent;
    }
    arena_free(scratch);
    return distances;
}

uint32_t distance_of_nearest(const uint32_t *distances, Indices states)
{
    uint32_t nearest = NONE;
    for (uint32_t i = 0; i < states.count; i++)
        nearest = MIN(nearest, distances[states.items[i]]);
    return nearest;
}

/* Grows `set` by ε-edges, keeping to the states at this distance. Gives the least symbol that
 * brings one of them nearer. */
static Symbol least_step(StateSet *set, const Automaton *automaton, const uint32_t *distances,
                         uint32_t distance)
{
    Symbol least = SYMBOL_EPSILON;
    for (uint32_t next = 0; next < set->members.count; next++) {
        const Edges edges = automaton_edges_from(automaton, set->members.items[next]);
        for (uint32_t i = 0; i < edges.count; i++) {
            const Edge *edge = &edges.items[i];
            if (edge_is_epsilon(edge) && distances[edge->to] == distance)
                state_set_add(set, edge->to);
            else if (distances[edge->to] == distance - 1)
                least = MIN(least, edge->on.first);
        }
    }
    return least;
}

Word automaton_shortest_word(Arena *arena, const Automaton *automaton, const uint32_t *distances)
{
    Arena *scratch = arena_new(arena->context);
    StateSet here = state_set_new(scratch, automaton->states.count);
    StateSet onward = state_set_new(scratch, automaton->states.count);
    Indices entered = automaton->states.starts;
    Word word = {0};
    for (uint32_t distance = distance_of_nearest(distances, entered); distance > 0; distance--) {
        for (uint32_t i = 0; i < entered.count; i++)
            if (distances[entered.items[i]] == distance)
                state_set_add(&here, entered.items[i]);
        PUSH(arena, word, least_step(&here, automaton, distances, distance));
        state_set_add_targets(&onward, automaton, state_set_take(&here), LAST(word));
        entered = state_set_take(&onward);
    }
    arena_free(scratch);
    return word;
}

/* Whether a useful edge reads a symbol within one component. NULL puts each state in its own. */
static bool reads_in_a_cycle(const Automaton *automaton, const bool *useful,
                             const uint32_t *component)
{
    for (uint32_t i = 0; i < automaton->edges.count; i++) {
        const Edge *edge = &automaton->edges.items[i];
        if (!edge_is_epsilon(edge) && (!useful || useful[edge->from]) &&
            (component ? component[edge->from] == component[edge->to] : edge->from == edge->to))
            return true;
    }
    return false;
}

bool automaton_is_finite(Arena *arena, const Automaton *automaton, const bool *useful)
{
    if (reads_in_a_cycle(automaton, useful, NULL))
        return false;
    Arena *scratch = arena_new(arena->context);
    const StrongComponents components = automaton_components(scratch, automaton, false);
    const bool finite = !reads_in_a_cycle(automaton, useful, components.of);
    arena_free(scratch);
    return finite;
}
