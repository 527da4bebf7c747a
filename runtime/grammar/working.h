/* Tables for a trace. */
#ifndef RUNTIME_GRAMMAR_WORKING_H
#define RUNTIME_GRAMMAR_WORKING_H

#include "lang/ir/trace.h"

/* trace_table, with the titles of its columns up to a NULL. */
TraceTable *working_table(Trace *trace, const char *caption, ...) __attribute__((sentinel));

#endif
