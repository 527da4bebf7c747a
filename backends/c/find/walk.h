/* The loops that run a DFA over the text. They say "no match" with P_FIND_NONE. */
#ifndef BACKENDS_C_FIND_WALK_H
#define BACKENDS_C_FIND_WALK_H

#include "backends/c/dfa/byte_dfa.h"
#include "backends/c/unit.h"

/* size_t NAME(const unsigned char *bytes, size_t n, size_t *position, size_t limit)
 *
 * Reads on from *position, no further than `limit`, and gives the end of the last match. It leaves
 * *position where it stopped. */
void c_write_forward_walk(CUnit *unit, const ByteDfa *dfa, const char *name, const char *comment);

/* The same, but it reads to n. It stops early once it is past `limit` and no match is under way,
 * and only then leaves *position below n. The DFA must be unanchored, and keep its starts apart. */
void c_write_pausing_walk(CUnit *unit, const ByteDfa *dfa, const char *name, const char *comment);

/* size_t NAME(const unsigned char *bytes, size_t n, size_t at, size_t limit)
 *
 * Reads back from `at`, no further than `limit`, and gives the start of the last match. */
void c_write_backward_walk(CUnit *unit, const ByteDfa *dfa, const char *name, const char *comment);

#endif
