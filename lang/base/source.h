/* Input text and places in it. */
#ifndef LANG_BASE_SOURCE_H
#define LANG_BASE_SOURCE_H

#include <stdint.h>

typedef struct {
    const char *name; /* as the user wrote it, for diagnostics */
    const char *text; /* NUL-terminated */
    uint32_t size;
} Source;

typedef struct {
    const Source *source; /* NULL when there is no place to show */
    uint32_t offset, length;
} Location;

#define NOWHERE ((Location){0})

#endif
