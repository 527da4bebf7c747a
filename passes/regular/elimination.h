/* State elimination on an expression graph: an automaton with a term on each edge. */
#ifndef PASSES_REGULAR_ELIMINATION_H
#define PASSES_REGULAR_ELIMINATION_H

#include "lang/ir/trace.h"
#include "passes/regular/terms.h"

/* Gives the term for an automaton, or NONE once the graph's cost has grown by more than
 * `most_growth` or a term nests too deep. It follows `order` as far as that goes, and appends the
 * states that it picks by itself. */
Term eliminate_states(Terms *terms, const Automaton *automaton, Indices *order,
                      uint32_t most_growth, Trace *trace);

#endif
