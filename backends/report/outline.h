/* What a report says, whatever its format: its parts in order, and everything in them as visible
 * text that is cut down to a size that a person can read. */
#ifndef BACKENDS_REPORT_OUTLINE_H
#define BACKENDS_REPORT_OUTLINE_H

#include "backends/report/report.h"

typedef enum { BLOCK_HEADING, BLOCK_NOTE, BLOCK_TABLE, BLOCK_FIGURE } BlockKind;

typedef VECTOR(Names) Rows;

typedef struct {
    BlockKind kind;
    const char *text;     /* the heading, the note or the caption */
    Rows rows;            /* a table's header, then its rows; all of one length */
    bool has_header;      /* if not, the first row is blank */
    Names lines;          /* a figure in plain text */
    const char *left_out; /* a sentence on the rows or lines that were cut, or NULL */
    /* What a figure shows: one of these, and the other is NULL. */
    const Language *language;
    const Diagram *diagram;
} Block;

typedef VECTOR(Block) Blocks;

/* The stages come first, so stage i is part i. The last block of a stage is its result. */
typedef struct {
    const char *title;
    const char *summary; /* what the pass does, or NULL */
    Blocks blocks;
} Part;

typedef VECTOR(Part) Parts;

Parts outline_of_report(Arena *arena, const Report *report);
Blocks outline_of_trace(Arena *arena, const Trace *trace);

#endif
