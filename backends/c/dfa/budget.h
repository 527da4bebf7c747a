/* How large a DFA may be before an NFA is the better deal, and what to blame when it is large. */
#ifndef BACKENDS_C_DFA_BUDGET_H
#define BACKENDS_C_DFA_BUDGET_H

#include "backends/c/unit.h"

typedef struct {
    uint32_t states;
    size_t entries; /* of its table */
} DfaBudget;

/* It grows with what the user wrote, as the NFA of a long list of words is no smaller. */
DfaBudget budget_for(const CUnit *unit, Language language);

/* A clause on the part of a regex that most of its size comes from, or NULL. */
const char *budget_culprit(Arena *arena, Language language);

#endif
