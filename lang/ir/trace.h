/* The working of a pass or a run, as data for a back end to render.
 *
 * A trace is optional: every function here but trace_cell takes NULL and does nothing. Guard with
 * `if (trace)` only to save building the arguments. Tables keep their first TRACE_MOST_ROWS rows
 * and count the rest, so a large machine gets a summary. */
#ifndef LANG_IR_TRACE_H
#define LANG_IR_TRACE_H

#include "lang/ir/diagram.h"
#include "lang/ir/language.h"

enum { TRACE_MOST_ROWS = 200 };

typedef struct {
    Arena *arena;
    Names header;
    VECTOR(Names) rows;
    uint64_t omitted_row_count;
} TraceTable;

typedef enum {
    TRACE_HEADING,
    TRACE_NOTE,
    TRACE_TABLE,
    TRACE_LANGUAGE, /* a machine or grammar part of the way through */
    TRACE_DIAGRAM,
} TraceEntryKind;

typedef struct {
    TraceEntryKind kind;
    const char *text; /* the heading, the note or the caption */
    const TraceTable *table;
    Language language;
    const Diagram *diagram;
} TraceEntry;

typedef struct {
    Arena *arena; /* a language or a diagram that is added must live as long as this */
    VECTOR(TraceEntry) entries;
} Trace;

Trace *trace_new(Arena *arena);

void trace_heading(Trace *trace, const char *format, ...) PRINTF_LIKE(2, 3);
void trace_note(Trace *trace, const char *format, ...) PRINTF_LIKE(2, 3);
void trace_language(Trace *trace, const char *caption, Language language);
void trace_diagram(Trace *trace, const char *caption, const Diagram *diagram);

/* NULL if the trace is NULL. */
TraceTable *trace_table(Trace *trace, const char *caption);
/* The same, with the titles of its first columns up to a NULL. */
TraceTable *trace_table_with(Trace *trace, const char *caption, ...) __attribute__((sentinel));
void trace_column(TraceTable *table, const char *format, ...) PRINTF_LIKE(2, 3);
/* Starts a row. Add its cells only if this gives true. */
bool trace_row(TraceTable *table);
void trace_cell(TraceTable *table, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
