/* How a machine becomes C. */
#ifndef BACKENDS_C_MACHINE_PLAN_H
#define BACKENDS_C_MACHINE_PLAN_H

#include "backends/c/unit.h"

typedef enum {
    MACHINE_DIRECT,  /* a label for each state */
    MACHINE_TABLE,   /* one loop over tables */
    MACHINE_GRAMMAR, /* a parser for a PDA's grammar */
    MACHINE_SEARCH,  /* breadth first, under limits */
} MachineStrategy;

/* Chooses, and records the choice. */
MachineStrategy machine_plan(CUnit *unit, Language machine);

#endif
