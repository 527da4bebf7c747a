/* The two strategies for a context-free grammar. Each writes its tables and then P_parse, which
 * does as P_check does. P_input_read comes before them. */
#ifndef BACKENDS_C_GRAMMAR_PARSERS_H
#define BACKENDS_C_GRAMMAR_PARSERS_H

#include "backends/c/unit.h"
#include "runtime/grammar/lalr.h"

/* The automaton has no conflict. */
void c_write_lalr(CUnit *unit, const Lalr *lalr);

/* The grammar has no useless symbols. */
void c_write_earley(CUnit *unit, const Grammar *grammar, const TerminalClasses *terminals);

#endif
