/* The two ways to run a PDA. */
#ifndef RUNTIME_MACHINE_PDA_H
#define RUNTIME_MACHINE_PDA_H

#include "runtime/machine/history.h"
#include "runtime/machine/move_index.h"
#include "runtime/machine/pda_steps.h"

typedef struct {
    bool accepts;
    const char *open; /* the limit that left it undecided, or NULL */
    uint64_t steps;
    uint32_t farthest; /* the most symbols that any run read */
} PdaOutcome;

typedef struct {
    const Pda *pda;
    PdaSteps steps;
    MoveIndex pops;   /* the steps that pop, by symbol */
    MoveIndex others; /* the rest */
} PdaChartPlan;

PdaChartPlan pda_chart_plan(Arena *arena, const Pda *pda);

/* Each gives `history`, which may be NULL, an accepting run, or else one that reads the most. */
PdaOutcome pda_chart_run(Arena *scratch, const PdaChartPlan *plan, Word word, History *history);
PdaOutcome pda_search_run(Arena *scratch, const Pda *pda, const MoveIndex *index, Word word,
                          uint64_t step_limit, History *history);

#endif
