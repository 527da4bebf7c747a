/* Diagnostics and progress on standard error. */
#ifndef CLI_TERMINAL_H
#define CLI_TERMINAL_H

#include <time.h>

#include "lang/base/context.h"

typedef struct {
    bool colour;
    bool progress_shown;
    struct timespec started;
    double next_progress; /* in seconds from the start */

    /* The last place whose line was counted, since diagnostics mostly come in order. */
    const Source *counted_source;
    uint32_t counted_offset, counted_line;
} Terminal;

Listener terminal_open(Terminal *terminal);
void terminal_clear_progress(Terminal *terminal);

/* Whether `file` is a terminal that wants colour. */
bool terminal_wants_colour(int file);

#endif
