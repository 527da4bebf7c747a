#include "runtime/grammar/working.h"

TraceTable *working_table(Trace *trace, const char *caption, ...)
{
    TraceTable *table = trace_table(trace, caption);
    va_list titles;
    va_start(titles, caption);
    for (const char *title; (title = va_arg(titles, const char *)) != NULL;)
        trace_column(table, "%s", title);
    va_end(titles);
    return table;
}
