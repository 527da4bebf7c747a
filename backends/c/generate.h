/* Standalone C recognizers. */
#ifndef BACKENDS_C_GENERATE_H
#define BACKENDS_C_GENERATE_H

#include "lang/ir/trace.h"

typedef enum {
    API_MATCH = 1 << 0,
    API_FIND = 1 << 1,
    API_CAPTURES = 1 << 2,
    API_STREAM = 1 << 3,
    API_NEXT = 1 << 4,
    API_CHECK = 1 << 5, /* never asked for: it comes with a grammar's P_match */
} Api;

typedef struct {
    unsigned api;       /* Api flags, or 0 for each definition's default */
    const char *prefix; /* --prefix, or NULL */
    Names strategies;   /* --strategy: a function that has one of these must use it */
    bool main, longest, small;
    bool header_only;
    const char *header_name; /* the file name of --header without its folder, or NULL */
} COptions;

typedef struct {
    const char *name;
    Language language;
    bool without_priorities; /* made by `let`, so found leftmost-longest even if a regex */
    Location at;
} CDefinition;

typedef struct {
    Text source;   /* the header-only version, if that was asked for */
    Text header;   /* if there is a header name */
    Names choices; /* for -v: a line per function, with its strategy and why */
} COutput;

/* `plan`, if given, gets the strategies, the table sizes and what made them large. */
COutput c_generate(Arena *arena, const CDefinition *definitions, uint32_t count,
                   const COptions *options, Trace *plan);

#endif
