/* Diagnostics and progress on standard error. */
#ifndef CLI_TERMINAL_H
#define CLI_TERMINAL_H

#include <time.h>

#include "lang/base/context.h"

typedef struct {
    const Source *source;
    uint32_t offset, line_start, line, column;
} Cursor;

typedef struct {
    bool colour;
    bool progress_shown;
    struct timespec started;
    double next_progress; /* in seconds from the start */

    Cursor cursor; /* of the last diagnostic, since they mostly come in order */
} Terminal;

Listener terminal_open(Terminal *terminal);
void terminal_clear_progress(Terminal *terminal);

/* Whether `file` is a terminal that wants colour. */
bool terminal_wants_colour(int file);

#endif
