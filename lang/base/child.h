/* Runs work in a child process. Graphviz has no bound on its time, keeps global state, prints,
 * and may crash or call exit; none of that gets out of a child. */
#ifndef LANG_BASE_CHILD_H
#define LANG_BASE_CHILD_H

#include "lang/base/text.h"

typedef enum {
    CHILD_DONE,
    CHILD_REFUSED,  /* the work unwound with STATUS_BAD_INPUT */
    CHILD_AT_LIMIT, /* or with STATUS_LIMIT */
    CHILD_CRASHED,  /* or exited by itself */
    CHILD_TIMED_OUT,
} ChildEnd;

typedef struct {
    ChildEnd end;
    Text output;   /* its standard output, as far as it got */
    Text messages; /* its standard error, and the diagnostics of its context */
} ChildResult;

/* `seconds` is 0 for no limit. The work fails by unwinding, and frees nothing. */
ChildResult child_run(Arena *arena, Work *work, void *data, uint32_t seconds);

/* For the work: these add to the result's output and to its messages. */
void child_write(const void *bytes, size_t size);
void child_say(const char *message);
/* The same, of the type that Graphviz wants for its messages. */
int child_say_fragment(char *fragment);

#endif
