/* The working of a pipeline, for people. */
#ifndef BACKENDS_REPORT_REPORT_H
#define BACKENDS_REPORT_REPORT_H

#include "backends/graph/draw.h"
#include "passes/pipeline.h"

/* Working that belongs to no pass: a grammar's tables, a run, the plan of the C. */
typedef struct {
    const char *title;
    const Trace *trace;
} ReportSection;

typedef struct {
    const char *title;
    Stages stages;
    VECTOR(ReportSection) sections; /* they follow the stages */
    const Run *run; /* of `word` on the last stage, or NULL; its working is the first section */
    Word word;
    DrawOptions drawing;
} Report;

void report_write_text(Text *text, const Report *report, bool colour);
void report_write_markdown(Text *text, const Report *report);
void report_write_page(Text *text, const Report *report);

/* One trace alone, as `run --trace` prints it. */
void trace_write_text(Text *text, const Trace *trace, bool colour);

#endif
