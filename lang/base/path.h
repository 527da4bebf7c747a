/* The parts of a file's path. */
#ifndef LANG_BASE_PATH_H
#define LANG_BASE_PATH_H

#include "lang/base/arena.h"

/* "c.nrd" of "a/b/c.nrd". */
const char *path_file_name(const char *path);
/* "nrd", in lower case, of "a/b/c.NRD"; "" if there is none. */
const char *path_extension(Arena *arena, const char *path);
/* "a/b/c" of "a/b/c.nrd". */
const char *path_without_extension(Arena *arena, const char *path);
/* `relative` as seen from the folder of `file`. An absolute path stays as it is. */
const char *path_beside(Arena *arena, const char *file, const char *relative);

#endif
