/* The two ways to run an NFA in generated C. Both supply P_nfa_begin, P_nfa_step, P_nfa_pattern and
 * P_nfa_any, on which matching, streams and lexers are built alike. */
#ifndef BACKENDS_C_NFA_ENGINE_H
#define BACKENDS_C_NFA_ENGINE_H

#include "backends/c/nfa/alphabet.h"

typedef struct Engine Engine;
struct Engine {
    const char *name, *description;
    const SymbolNfa *nfa;
    const Alphabet *alphabet;
    size_t word_bytes; /* what is live takes `word_count` words of this size */
    uint32_t word_count;
    Indices states; /* the NFA state for each index into P_nfa_any's flags */
    const void *plan;

    void (*write)(CUnit *unit, const Engine *engine);
    /* Each of these comes after `write`. They add P_simulate_find and P_nfa_fill_slots. */
    void (*write_find)(CUnit *unit, const Engine *engine);
    void (*write_groups)(CUnit *unit, const Engine *engine, uint32_t slot_count);
};

/* Both fill in all but `nfa` and `alphabet`. The first gives false if a step would cost too much.
 */
bool engine_plan_bits(Arena *arena, Engine *engine, bool small);
void engine_plan_threads(Arena *arena, Engine *engine);

#endif
