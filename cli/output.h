/* Writing outputs: all of them whole, or none. */
#ifndef CLI_OUTPUT_H
#define CLI_OUTPUT_H

#include "lang/base/text.h"

typedef struct {
    const char *path; /* NULL for standard output */
    const Text *text;
} Output;

/* Refuses an output that is one of the `inputs`. After a failure or an interrupt, every file is
 * as it was and no temporary file is left. */
void outputs_write(Arena *arena, const Output *outputs, uint32_t count, Names inputs);

#endif
