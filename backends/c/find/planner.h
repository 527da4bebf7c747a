/* The working state of find_plan_of. plan.c tries the methods, and they get their parts from
 * plan_automata.c and plan_scanners.c. */
#ifndef BACKENDS_C_FIND_PLANNER_H
#define BACKENDS_C_FIND_PLANNER_H

#include "backends/c/find/plan.h"

/* The best scanners for the start of a match and for a later part. Either may be NULL. */
typedef struct {
    const Scanner *prefix, *inner;
    double prefix_cycles, inner_cycles; /* for a byte, with the attempts; large if of no use */
    bool futile;                        /* the better one would stop every few bytes */
} ScannerChoice;

typedef struct {
    Arena *arena;
    const CUnit *unit;
    Language language;
    ByteDfaSemantics semantics;
    FindMethod forced; /* FIND_METHOD_COUNT if none is */
    bool scanner_forced, relaxing_forced;

    const ByteNfa *nfa;
    const ByteNfa *loose; /* the same NFA, unless it has wide repeats to relax */
    size_t large_table;

    /* Each is worked out when first asked for. */
    const Attempt *attempt;
    const ScannerChoice *scanners;

    FindPlan plan; /* of the method that is being tried */
} Planner;

static inline bool planner_is_free(const Planner *planner)
{
    return planner->forced == FIND_METHOD_COUNT && !planner->scanner_forced &&
           !planner->relaxing_forced;
}

/* False if counted repeats of large classes make them huge. */
bool planner_build_nfas(Planner *planner);
Attempt planner_attempt(Planner *planner);

/* Each puts automata into the plan. Those that give false found them too large. */
bool planner_add_backward(Planner *planner);
bool planner_add_two_pass(Planner *planner, bool only_if_small);
void planner_add_lead_in(Planner *planner);
void planner_add_attempt_and_fallback(Planner *planner);

const ScannerChoice *planner_scanners(Planner *planner);
/* The name of a scanner that --strategy gave, or NULL. */
const char *forced_scanner(const CUnit *unit);
void list_scanners(Arena *arena, Names *names);

#endif
