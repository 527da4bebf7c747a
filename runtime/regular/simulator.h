/* Runs an automaton of any form a symbol at a time.
 *
 * It remembers the subsets and moves that it meets, so a step is usually one look-up. Once they
 * fill its share of memory it goes on without remembering: no automaton is too explosive to run. */
#ifndef RUNTIME_REGULAR_SIMULATOR_H
#define RUNTIME_REGULAR_SIMULATOR_H

#include "runtime/regular/subsets.h"

typedef struct {
    Subsets *subsets;
    Interner *moves; /* a subset and a class */
    Indices targets; /* by move */
    size_t room;     /* the bytes that it may still remember */

    uint32_t subset; /* where it is, or NONE if that is not remembered */
    Indices live;    /* where it is, if `has_live` */
    bool has_live;
} Simulator;

Simulator *simulator_new(Subsets *subsets);

/* Starts at a subset that subsets_add gave. */
void simulator_start(Simulator *simulator, uint32_t subset);
/* Gives false, and stays where it is, if no live state can read the symbol. */
bool simulator_step(Simulator *simulator, Symbol symbol);

/* In rising order. They last until the next step. */
Indices simulator_live_states(Simulator *simulator);
bool simulator_accepts(Simulator *simulator);

#endif
