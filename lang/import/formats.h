/* The table of file formats that a SOURCE may have. */
#ifndef LANG_IMPORT_FORMATS_H
#define LANG_IMPORT_FORMATS_H

#include "lang/front/read.h"

/* A file on its way in. */
typedef struct {
    Arena *arena;
    Program *program;      /* gets what the file defines */
    const Source *bytes;   /* not yet decoded */
    const char *selection; /* what follows the colon of FILE:NAME, or NULL */
    SymbolSet expected;    /* symbols that input may hold, for wildcards to stand for */
    ReadOptions options;
} Import;

typedef struct {
    const char *name;       /* for --from */
    const char *extensions; /* with blanks between */
    void (*read)(const Import *import);
    bool has_wildcards;
} Format;

extern const Format formats[];

/* "nrd|jff|...", in the order of the table. */
const char *format_names(Arena *arena);
/* An extension that no format has means .nrd. */
const Format *format_of_extension(Arena *arena, const char *extension);

#endif
