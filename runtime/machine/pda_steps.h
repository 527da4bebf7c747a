/* A PDA's moves, cut into steps that each do one thing: read, then pop, then push. */
#ifndef RUNTIME_MACHINE_PDA_STEPS_H
#define RUNTIME_MACHINE_PDA_STEPS_H

#include "lang/ir/machines.h"

typedef enum { STEP_NOTHING, STEP_READ, STEP_POP, STEP_PUSH } PdaStepKind;

typedef struct {
    uint32_t from, to;
    PdaStepKind kind;
    uint32_t stack;
    SymbolRange on; /* what is read, or the one symbol that is popped or pushed */
    uint32_t move;  /* the first move that has this step */
} PdaStep;

/* The states after the PDA's own lie inside moves. Moves that start alike share those, so one
 * step leads into each, and a step into one of the PDA's own states completes its move. */
typedef struct {
    VECTOR(PdaStep) steps;
    uint32_t state_count;
} PdaSteps;

PdaSteps pda_steps_of(Arena *arena, const Pda *pda);
/* What the inner state that `step` leads to stands for. */
const char *pda_step_meaning(Arena *arena, const Pda *pda, const PdaStep *step);

#endif
