/* What passes and runs of automata share to show their working. Long names and wide tables are cut
 * short. */
#ifndef RUNTIME_REGULAR_WORKING_H
#define RUNTIME_REGULAR_WORKING_H

#include "lang/ir/trace.h"

typedef VECTOR(SymbolSet) Columns;

/* A column for each symbol of a small alphabet, else for each class of symbols that act alike. A
 * note says so if some are left out. */
Columns working_columns(Trace *trace, const Automaton *automaton);
void working_add_columns(TraceTable *table, const char *before, Columns columns, const char *after);

static inline Symbol column_symbol(Columns columns, uint32_t column)
{
    return columns.items[column].ranges[0].first;
}

const char *working_clip(Arena *arena, const char *text);
const char *working_name(Arena *arena, const States *states, uint32_t state);
/* With → before a start state and * before an accepting one. */
const char *working_marked_name(Arena *arena, const States *states, uint32_t state);
/* {A,B} or ∅. */
const char *working_set(Arena *arena, const States *states, Indices members);
/* The set of the states whose flag has this value. */
const char *working_set_where(Arena *arena, const States *states, const bool *flags, bool value);

/* The transition table, a row for each state. `title` heads the first column. */
void working_transitions(Trace *trace, const char *caption, const char *title,
                         const Automaton *automaton);

void working_closures(Trace *trace, const Automaton *nfa);

#endif
