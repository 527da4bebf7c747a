/* The table of file formats that a SOURCE may have. */
#ifndef LANG_IMPORT_FORMATS_H
#define LANG_IMPORT_FORMATS_H

#include "lang/front/read.h"

typedef struct {
    const char *name;       /* for --from */
    const char *extensions; /* with blanks between */
    bool has_one_definition;
    /* For a format of one nameless language. */
    Language (*read)(Arena *arena, const Source *source);
} Format;

extern const Format formats[];

/* "nrd|jff|...", in the order of the table. */
const char *format_names(Arena *arena);
/* An extension that no format has means .nrd. */
const Format *format_of_extension(const char *extension);

/* Decodes a file's bytes and adds what they define. `selection` is what follows the colon of
 * FILE:NAME, or NULL. */
void format_read(Arena *arena, const Format *format, Program *program, const Source *bytes,
                 const char *selection, const ReadOptions *options);

#endif
