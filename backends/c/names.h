/* The names that generated C defines must be its own. */
#ifndef BACKENDS_C_NAMES_H
#define BACKENDS_C_NAMES_H

#include "backends/c/unit.h"

/* Every identifier with an _ that the unit's code has so far, but none from a comment. */
Interner *c_names_used(Arena *arena, const CUnit *unit);

/* Whether C, C++ or a header that generated C may include has a meaning for it. Only names with
 * an inner _ are known, as a prefix makes no others. */
bool c_name_is_standard(const char *name);

/* Unit i is of definition i. Fails if one declares a standard name, or a name of another. */
void c_check_names(const CDefinition *definitions, CUnit *const *units, uint32_t count);

#endif
