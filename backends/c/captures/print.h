/* The two forms of a tagged DFA in C. Each writes
 *
 *     static int P_tagged(const unsigned char *bytes, size_t n, size_t start, P_span *groups)
 *
 * which sets the groups of the best match that starts at `start`, or gives 0. */
#ifndef BACKENDS_C_CAPTURES_PRINT_H
#define BACKENDS_C_CAPTURES_PRINT_H

#include "backends/c/captures/offsets.h"
#include "backends/c/captures/tagged_dfa.h"

void c_write_tagged_code(CUnit *unit, const TaggedDfa *dfa, const Offsets *offsets);
void c_write_tagged_table(CUnit *unit, const TaggedDfa *dfa, const Offsets *offsets);

#endif
