/* How long the words of an automaton of any form can be. Each answer takes linear time. */
#ifndef PASSES_REGULAR_LENGTHS_H
#define PASSES_REGULAR_LENGTHS_H

#include "lang/ir/automaton.h"

/* By state: the fewest symbols that lead to acceptance, or NONE. */
const uint32_t *automaton_distances(Arena *arena, const Automaton *automaton);
uint32_t distance_of_nearest(const uint32_t *distances, Indices states);

/* The least of the shortest words. The language must not be empty. */
Word automaton_shortest_word(Arena *arena, const Automaton *automaton, const uint32_t *distances);

/* `useful` marks the states on some path from a start to acceptance; NULL stands for all. */
bool automaton_is_finite(Arena *arena, const Automaton *automaton, const bool *useful);

#endif
