/* An automaton as a plain graph: what leads where. Nothing here recurses. */
#ifndef LANG_IR_AUTOMATON_GRAPH_H
#define LANG_IR_AUTOMATON_GRAPH_H

#include "lang/ir/automaton.h"

/* Numbers grouped by a key: those with key k are items[first[k]] up to items[first[k + 1]]. */
typedef struct {
    const uint32_t *first, *items;
} Groups;

/* Groups 0 to count - 1 by keys[i], in rising order. A key of NONE leaves its number out. */
Groups groups_by_key(Arena *arena, const uint32_t *keys, uint32_t count, uint32_t key_count);

/* The numbers of the edges, by target. */
Groups automaton_incoming(Arena *arena, const Automaton *automaton);

/* By state: a start state leads to it. */
bool *automaton_reachable(Arena *arena, const Automaton *automaton);
/* By state: it leads to an accepting state. */
bool *automaton_live(Arena *arena, const Automaton *automaton);

/* The sets of states that all lead to each other. No edge goes to a higher component. */
typedef struct {
    uint32_t count;
    const uint32_t *of_state;
} Components;

Components automaton_components(Arena *arena, const Automaton *automaton, bool by_epsilon_only);

#endif
