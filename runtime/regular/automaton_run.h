/* Runs a finite automaton of any form on words. */
#ifndef RUNTIME_REGULAR_AUTOMATON_RUN_H
#define RUNTIME_REGULAR_AUTOMATON_RUN_H

#include "runtime/run.h"

/* With `pump`, the automaton's count of states is the pumping constant. */
Runner automaton_runner(Arena *arena, const Automaton *automaton, bool pump);

#endif
