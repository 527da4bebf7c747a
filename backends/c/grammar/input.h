/* How generated C reads its input: as characters, as names between blanks, or as a lexer's tokens.
 */
#ifndef BACKENDS_C_GRAMMAR_INPUT_H
#define BACKENDS_C_GRAMMAR_INPUT_H

#include "backends/c/unit.h"
#include "lang/ir/symbol_classes.h"

/* Writes P_input_read of runtime/embed/grammar/input.h, which gives the next symbol's class; or
 * P_INPUT_END, which is the number of classes; or P_INPUT_OTHER, one more.  */
void c_write_input(CUnit *unit, const Grammar *grammar, const SymbolClasses *classes);

#endif
