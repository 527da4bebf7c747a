/* Puts finished units together as the files that the user gets. */
#ifndef BACKENDS_C_FILE_H
#define BACKENDS_C_FILE_H

#include "backends/c/unit.h"

/* Unit i is of definition i. */
void c_assemble(COutput *output, const CDefinition *definitions, CUnit *const *units,
                uint32_t count);

#endif
