/* Puts finished units together as the files that the user gets. */
#ifndef BACKENDS_C_FILE_H
#define BACKENDS_C_FILE_H

#include "backends/c/unit.h"

/* Unit i is of definition i. Fails if two of them have a name in common. */
void c_assemble(COutput *output, const CDefinition *definitions, CUnit *const *units,
                uint32_t count);

/* Adds each identifier of `code` that starts with the unit's prefix, but none from a comment. */
void c_collect_names(const CUnit *unit, const Text *code, Interner *names);

#endif
