/* Gathers a set of states, in time that follows the size of the set and not of the machine. */
#ifndef RUNTIME_REGULAR_STATE_SET_H
#define RUNTIME_REGULAR_STATE_SET_H

#include "lang/base/bitset.h"
#include "lang/ir/automaton.h"

typedef struct {
    uint64_t *marks;
    Indices members; /* with room for every state */
} StateSet;

StateSet state_set_new(Arena *arena, uint32_t state_count);

static inline void state_set_add(StateSet *set, uint32_t state)
{
    if (!bitset_has(set->marks, state)) {
        bitset_add(set->marks, state);
        set->members.items[set->members.count++] = state;
    }
}

/* Adds where the edges of `from` lead on a symbol. */
void state_set_add_targets(StateSet *set, const Automaton *automaton, Indices from, Symbol symbol);
/* Adds all that ε-edges lead to. */
void state_set_close(StateSet *set, const Automaton *automaton);

/* Empties the set and gives its members in rising order. They last until the next is added. */
Indices state_set_take(StateSet *set);

/* The place of a state among states in rising order, or NONE. */
uint32_t sorted_states_find(Indices states, uint32_t state);

static inline bool sorted_states_have(Indices states, uint32_t state)
{
    return sorted_states_find(states, state) != NONE;
}

bool states_any_accepts(const States *states, Indices members);

#endif
