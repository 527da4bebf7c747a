/* The predictive parser, which picks each rule by the next symbol alone. */
#ifndef RUNTIME_GRAMMAR_LL1_H
#define RUNTIME_GRAMMAR_LL1_H

#include "runtime/grammar/lookahead.h"
#include "runtime/grammar/parse.h"

typedef struct {
    const Lookahead *lookahead;
    Digraph rules_of;
    const uint64_t *follow; /* a set for each variable */
    uint64_t *predicts;     /* a set for each rule: the lookaheads that pick it */
    Conflicts conflicts;
} Ll1;

const Ll1 *ll1_of(Arena *arena, const Lookahead *lookahead);

/* Records FIRST and FOLLOW, the table and its conflicts. */
void trace_ll1(Trace *trace, const Ll1 *ll1);

/* The table must have no conflict. */
Parse ll1_parse(Arena *arena, const Ll1 *ll1, Word word, Trace *trace);

#endif
