/* The chain of A is all that A derives by unit rules, which are those like A → B. */
#ifndef PASSES_GRAMMAR_CHAINS_H
#define PASSES_GRAMMAR_CHAINS_H

#include "lang/base/digraph.h"
#include "lang/ir/trace.h"

typedef struct {
    Arena *scratch;
    const Grammar *grammar;
    Digraph rules_of;
    Digraph units;     /* an arc for each unit rule */
    uint32_t *seen_in; /* by variable: the last walk that met it */
    uint32_t walk_count;

    /* Of the last walk: */
    Indices members, round_ends;
    Indices rules;  /* those of the members that are no unit rules */
    uint64_t steps; /* and of all walks, how many rules they looked at */
} Chains;

Chains chains_new(Arena *scratch, const Grammar *grammar);

/* Walks a chain breadth first, but not into `border`, which may be NONE. Gives its rules. */
Indices chains_walk(Chains *chains, uint32_t variable, uint32_t border);

/* Records the chain of each variable. */
void grammar_trace_chains(Trace *trace, const Grammar *grammar);

#endif
