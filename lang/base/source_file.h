/* The one place where files are read and decoded. */
#ifndef LANG_BASE_SOURCE_FILE_H
#define LANG_BASE_SOURCE_FILE_H

#include "lang/base/arena.h"
#include "lang/base/source.h"

/* The bytes of a file as they are; "-" is standard input. A failure is reported at `wanted_at`. */
const Source *source_read_bytes(Arena *arena, const char *path, Location wanted_at);

/* Gives valid UTF-8 with \n line ends and no byte-order mark. UTF-8, UTF-16 and UTF-32 are told
 * apart by their first bytes; any other `encoding` must be named. NUL is kept. */
const Source *source_decode(Arena *arena, const Source *bytes, const char *encoding);

/* Both of the above. */
const Source *source_read(Arena *arena, const char *path, const char *encoding, Location wanted_at);

const Source *source_from_text(Arena *arena, const char *name, const char *text, size_t size);

/* Gives the line at offset `*next`, without its newline, and moves past it. False at the end. */
bool source_next_line(const Source *source, uint32_t *next, Location *line);

static inline Location source_whole(const Source *source)
{
    return (Location){source, 0, source->size};
}

#endif
