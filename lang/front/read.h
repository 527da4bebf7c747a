/* The readers of nerode's own notations. Each reports every error that it finds, then unwinds. */
#ifndef LANG_FRONT_READ_H
#define LANG_FRONT_READ_H

#include "lang/ir/program.h"

typedef struct {
    const char *encoding; /* of included files; NULL to detect it */
    /* For (?&Name) where Name is not a regex: the passes, a floor above, know how to make one. */
    const Regex *(*regex_of)(void *data, const Definition *definition, Location used_at);
    void *data;
} ReadOptions;

/* Adds the definitions and checks of a decoded .nrd source, and of what it includes. The paths
 * of included files join program->files. */
void nrd_read(Arena *arena, Program *program, const Source *source, const ReadOptions *options);

/* A regex without its slashes, as -e takes it. */
const Regex *regex_read(Arena *arena, Location text, bool textbook);

#endif
