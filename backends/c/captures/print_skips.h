/* The skips of a tagged DFA that is written as code. They use `bytes`, `n` and `at`. */
#ifndef BACKENDS_C_CAPTURES_PRINT_SKIPS_H
#define BACKENDS_C_CAPTURES_PRINT_SKIPS_H

#include "backends/c/captures/skips.h"

typedef struct {
    const Skip *of_state;
    const uint32_t *function_of_state;

    bool any_rereads;
} SkipPlan;

/* Writes a function for each set of bytes that some state passes over. */
const SkipPlan *c_write_skips(CUnit *unit, Arena *arena, const TaggedDfa *dfa);

void c_write_skip_variables(CUnit *unit, const SkipPlan *plan);
/* Writes nothing for a state that has no skip. */
void c_write_skip(CUnit *unit, const SkipPlan *plan, uint32_t state);

#endif
