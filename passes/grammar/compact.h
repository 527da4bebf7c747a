/* A small automaton without ε-edges, for constructions that multiply its states. */
#ifndef PASSES_GRAMMAR_COMPACT_H
#define PASSES_GRAMMAR_COMPACT_H

#include "lang/ir/automaton.h"

/* The minimal DFA, unless determinizing makes it much larger. Then it is an NFA. */
const Automaton *automaton_compact(Arena *arena, const Automaton *automaton);

#endif
