/* The three ways to run a PDA. */
#ifndef RUNTIME_MACHINE_PDA_H
#define RUNTIME_MACHINE_PDA_H

#include "runtime/machine/history.h"
#include "runtime/machine/move_index.h"
#include "runtime/machine/pda_steps.h"

typedef struct {
    uint32_t state, position;
    Word stacks[PDA_MOST_STACKS]; /* with their tops last */
} PdaMoment;

PdaMoment pda_first_moment(Arena *arena, const Pda *pda);
/* The first move that fits, or NONE. `next` is SYMBOL_INVALID at the end of the input. */
uint32_t pda_find_move(const Pda *pda, const MoveIndex *index, const PdaMoment *moment,
                       Symbol next);
void pda_apply(Arena *arena, PdaMoment *moment, const PdaMove *move);

typedef struct {
    bool accepts;
    const char *open; /* the limit that left it undecided, or NULL */
    uint64_t steps;
    uint32_t farthest; /* the most symbols that any run read */
} PdaOutcome;

typedef struct {
    const Pda *pda;
    PdaSteps steps;
    MoveIndex reads, pops; /* the steps that do so, by symbol */
    MoveIndex others;
} PdaChartPlan;

PdaChartPlan pda_chart_plan(Arena *arena, const Pda *pda);

/* Each gives `history`, which may be NULL, an accepting run, or else one that reads the most. */
PdaOutcome pda_chart_run(Arena *scratch, const PdaChartPlan *plan, Word word, History *history);
PdaOutcome pda_direct_run(Arena *scratch, const Pda *pda, const MoveIndex *index, Word word,
                          uint64_t step_limit, History *history);
PdaOutcome pda_search_run(Arena *scratch, const Pda *pda, const MoveIndex *index, Word word,
                          uint64_t step_limit, History *history);

#endif
