#include "lang/import/formats.h"

#include <string.h>

#include "lang/base/source_file.h"
#include "lang/import/abnf.h"

const Format formats[] = {{"nrd", "nrd", false, NULL}, {"abnf", "abnf", true, NULL}};

const char *format_names(Arena *arena)
{
    return format_string(arena, "%s|%s", formats[0].name, formats[1].name);
}

const Format *format_of_extension(const char *extension)
{
    return &formats[strcmp(extension, "abnf") == 0];
}

void format_read(Arena *arena, const Format *format, Program *program, const Source *bytes,
                 const char *selection, const ReadOptions *options)
{
    const Source *source = source_decode(arena, bytes, options->encoding);
    if (!format->has_one_definition) {
        nrd_read(arena, program, source, options);
        return;
    }
    const Grammar *grammar = abnf_read(arena, source, selection);
    program_define(arena, program, interner_name(grammar->variables, grammar->start),
                   (Location){source, 0, 0}, LANGUAGE_GRAMMAR(grammar));
}
