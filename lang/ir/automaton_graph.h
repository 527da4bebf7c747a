/* An automaton as a plain graph: what leads where. Nothing here recurses. */
#ifndef LANG_IR_AUTOMATON_GRAPH_H
#define LANG_IR_AUTOMATON_GRAPH_H

#include "lang/base/digraph.h"
#include "lang/ir/automaton.h"

/* An index from each key to the states that have it, rising. A key of NONE leaves its state out. */
Digraph states_by_key(Arena *arena, const uint32_t *keys, uint32_t state_count, uint32_t key_count);

/* An index from each state to the numbers of the edges that enter it, rising. */
Digraph automaton_incoming(Arena *arena, const Automaton *automaton);

/* By state: a start state leads to it. */
bool *automaton_reachable(Arena *arena, const Automaton *automaton);
/* By state: it leads to an accepting state. */
bool *automaton_live(Arena *arena, const Automaton *automaton);

StrongComponents automaton_components(Arena *arena, const Automaton *automaton,
                                      bool by_epsilon_only);

#endif
