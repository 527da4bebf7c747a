#include "lang/ir/trace.h"

/* Sets `string` to the calling function's formatted arguments. */
#define FORMAT_ARGUMENTS(string, arena, format)          \
    do {                                                 \
        Text formatted = text_new(arena);                \
        va_list arguments;                               \
        va_start(arguments, format);                     \
        text_format_list(&formatted, format, arguments); \
        va_end(arguments);                               \
        (string) = text_string(&formatted);              \
    } while (0)

Trace *trace_new(Arena *arena)
{
    Trace *trace = NEW(arena, Trace);
    trace->arena = arena;
    return trace;
}

static TraceEntry *add_entry(Trace *trace, TraceEntryKind kind, const char *caption)
{
    PUSH(trace->arena, trace->entries,
         (TraceEntry){.kind = kind, .text = format_string(trace->arena, "%s", caption)});
    return &LAST(trace->entries);
}

void trace_heading(Trace *trace, const char *format, ...)
{
    if (trace)
        FORMAT_ARGUMENTS(add_entry(trace, TRACE_HEADING, "")->text, trace->arena, format);
}

void trace_note(Trace *trace, const char *format, ...)
{
    if (trace)
        FORMAT_ARGUMENTS(add_entry(trace, TRACE_NOTE, "")->text, trace->arena, format);
}

void trace_language(Trace *trace, const char *caption, Language language)
{
    if (trace)
        add_entry(trace, TRACE_LANGUAGE, caption)->language = language;
}

void trace_diagram(Trace *trace, const char *caption, const Diagram *diagram)
{
    if (trace)
        add_entry(trace, TRACE_DIAGRAM, caption)->diagram = diagram;
}

TraceTable *trace_table(Trace *trace, const char *caption)
{
    if (!trace)
        return NULL;
    TraceTable *table = NEW(trace->arena, TraceTable);
    table->arena = trace->arena;
    add_entry(trace, TRACE_TABLE, caption)->table = table;
    return table;
}

TraceTable *trace_table_with(Trace *trace, const char *caption, ...)
{
    TraceTable *table = trace_table(trace, caption);
    va_list titles;
    va_start(titles, caption);
    for (const char *title; (title = va_arg(titles, const char *)) != NULL;)
        trace_column(table, "%s", title);
    va_end(titles);
    return table;
}

void trace_column(TraceTable *table, const char *format, ...)
{
    if (!table)
        return;
    const char *title;
    FORMAT_ARGUMENTS(title, table->arena, format);
    PUSH(table->arena, table->header, title);
}

bool trace_row(TraceTable *table)
{
    if (!table)
        return false;
    if (table->rows.count == TRACE_MOST_ROWS) {
        table->omitted_row_count++;
        return false;
    }
    PUSH(table->arena, table->rows, (Names){0});
    return true;
}

void trace_cell(TraceTable *table, const char *format, ...)
{
    const char *cell;
    FORMAT_ARGUMENTS(cell, table->arena, format);
    PUSH(table->arena, LAST(table->rows), cell);
}
