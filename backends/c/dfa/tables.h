/* The tables of a ByteDfa in generated C. `name` is the stem of their names, such as "P_forward".
 *
 * There a state is its number times `stride`. With the class count as the stride, a step is
 * NAME_next[state + NAME_class[byte]]; with 1 the entries are narrower, and a step is
 * NAME_next[state * class_count + NAME_class[byte]]. */
#ifndef BACKENDS_C_DFA_TABLES_H
#define BACKENDS_C_DFA_TABLES_H

#include "backends/c/dfa/byte_dfa.h"
#include "backends/c/unit.h"

/* NAME_class[byte] */
void c_write_dfa_classes(CUnit *unit, const ByteDfa *dfa, const char *name);

/* NAME_next, a row to a state. */
void c_write_dfa_next(CUnit *unit, const ByteDfa *dfa, const char *name, uint32_t stride);

/* A table called just `name`, by the number of a state: its pattern plus one, or 0. `patterns` is
 * dfa->match or dfa->match_at_end. */
void c_write_dfa_matches(CUnit *unit, const ByteDfa *dfa, const char *comment, const char *name,
                         const uint32_t *patterns);

/* Gives a C expression for the start state, with the prefix applied, and writes NAME_start if it
 * needs that. `at_edge` and `before` are C expressions too: "from == 0" and "bytes[from - 1]". */
const char *c_write_dfa_start(CUnit *unit, const ByteDfa *dfa, const char *name, uint32_t stride,
                              const char *at_edge, const char *before);

/* The size of NAME_class and NAME_next. */
size_t c_dfa_table_bytes(const ByteDfa *dfa, uint32_t stride);

#endif
