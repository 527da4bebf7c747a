/* Inclusion by antichains, for automata whose subsets are too many to go through. */
#ifndef PASSES_REGULAR_ANTICHAINS_H
#define PASSES_REGULAR_ANTICHAINS_H

#include "passes/questions.h"

/* What automaton_difference_word gives. False if that would take this method too long. */
bool antichains_find_difference(Arena *arena, const Automaton *first, const Automaton *second,
                                bool inclusion, Difference *difference);

#endif
