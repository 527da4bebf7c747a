#include "runtime/regular/state_set.h"

/* Reading the marks in order beats sorting, up to this many words of marks for each member. */
enum { WORDS_PER_MEMBER = 8 };

StateSet state_set_new(Arena *arena, uint32_t state_count)
{
    return (StateSet){bitset_new(arena, state_count),
                      {NEW_ARRAY(arena, uint32_t, state_count), 0, state_count}};
}

void state_set_add_targets(StateSet *set, const Automaton *automaton, Indices from, Symbol symbol)
{
    for (uint32_t i = 0; i < from.count; i++) {
        const Edges edges = automaton_edges_from(automaton, from.items[i]);
        for (uint32_t e = 0; e < edges.count && edges.items[e].on.first <= symbol; e++)
            if (symbol <= edges.items[e].on.last)
                state_set_add(set, edges.items[e].to);
    }
}

void state_set_close(StateSet *set, const Automaton *automaton)
{
    for (uint32_t i = 0; i < set->members.count; i++) {
        const Edges edges = automaton_edges_from(automaton, set->members.items[i]);
        for (uint32_t e = edges.count; e > 0 && edge_is_epsilon(&edges.items[e - 1]); e--)
            state_set_add(set, edges.items[e - 1].to);
    }
}

Indices state_set_take(StateSet *set)
{
    const Indices members = set->members;
    set->members.count = 0;
    uint32_t least = NONE, greatest = 0;
    for (uint32_t i = 0; i < members.count; i++) {
        least = MIN(least, members.items[i]);
        greatest = MAX(greatest, members.items[i]);
    }
    if (members.count == 0 || (greatest - least) / 64 / WORDS_PER_MEMBER > members.count) {
        for (uint32_t i = 0; i < members.count; i++)
            set->marks[members.items[i] / 64] = 0;
        indices_sort_unique(members.items, members.count);
        return members;
    }
    uint32_t *next = members.items;
    for (uint32_t word = least / 64; word <= greatest / 64; word++) {
        for (uint64_t bits = set->marks[word]; bits != 0; bits &= bits - 1)
            *next++ = word * 64 + (uint32_t)__builtin_ctzll(bits);
        set->marks[word] = 0;
    }
    return members;
}

uint32_t sorted_states_find(Indices states, uint32_t state)
{
    uint32_t low = 0, high = states.count;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (states.items[middle] < state)
            low = middle + 1;
        else
            high = middle;
    }
    return low < states.count && states.items[low] == state ? low : NONE;
}

bool states_any_accepts(const States *states, Indices members)
{
    for (uint32_t i = 0; i < members.count; i++)
        if (states_accepts(states, members.items[i]))
            return true;
    return false;
}
