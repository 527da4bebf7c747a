/* The runners of everything beyond finite automata and context-free grammars. */
#ifndef RUNTIME_MACHINE_SIMULATORS_H
#define RUNTIME_MACHINE_SIMULATORS_H

#include "runtime/run.h"

/* The terms of a run that may never end. The caller may change them between words. */
typedef struct {
    uint64_t step_limit;
    bool proves_loops; /* reject a run that is seen to go on for ever, even on an endless tape */
    /* Set by each run: every word that starts with this many of the same symbols has the same
     * verdict. More than the word's length if the run saw where the word ends. */
    uint32_t symbols_seen;
} Effort;

Runner twoway_runner(Arena *arena, const TwoWay *twoway);
Runner transducer_runner(Arena *arena, const Transducer *transducer);
Runner pcp_runner(Arena *arena, const Pcp *pcp);
/* For a grammar of any type. */
Runner derivation_runner(Arena *arena, const Grammar *grammar);
/* With one stack the effort does not count: the limit is patient_step_limit. */
Runner pda_runner(Arena *arena, const Pda *pda, Effort *effort);
Runner turing_runner(Arena *arena, const Turing *turing, Effort *effort);

/* The order of a solution as people count: "2 1 1 3". */
const char *domino_order_label(Arena *arena, Indices dominoes);
void pcp_record_solution(Arena *arena, const Pcp *pcp, Word word, Indices order, Trace *trace);

#endif
