/* The passes on two-way automata, transducers, PDAs and Turing machines, and from grammars to
 * machines. */
#ifndef PASSES_MACHINE_PASSES_H
#define PASSES_MACHINE_PASSES_H

#include "lang/ir/trace.h"

const Automaton *twoway_to_automaton(Arena *arena, const TwoWay *twoway, Trace *trace);
const Grammar *pda_to_grammar(Arena *arena, const Pda *pda, Trace *trace);

#endif
