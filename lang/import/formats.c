#include "lang/import/formats.h"

#include <string.h>

#include "lang/base/path.h"
#include "lang/base/source_file.h"
#include "lang/import/abnf.h"
#include "lang/import/att.h"
#include "lang/import/dot.h"
#include "lang/import/jflap/jflap.h"
#include "lang/import/word_list.h"

static const Source *decoded(const Import *import)
{
    return source_decode(import->arena, import->bytes, import->options.encoding);
}

/* A language that has no name of its own takes its file's, made fit for C and for .nrd. */
static void define_by_file(const Import *import, const Source *source, Language language)
{
    if (source->size == 0)
        context_report(import->arena->context, SEVERITY_WARNING, source_whole(source),
                       "the file is empty, so its language is too");
    const char *stem = path_without_extension(import->arena, path_file_name(source->name));
    Text name = text_new(import->arena);
    for (const char *at = stem; *at && strcmp(stem, "<stdin>") != 0; at++) {
        const bool is_letter = (*at | 0x20) >= 'a' && (*at | 0x20) <= 'z';
        const bool is_digit = *at >= '0' && *at <= '9';
        if (is_digit && name.count == 0)
            text_add_char(&name, 'M');
        if (is_letter || is_digit)
            text_add_char(&name, *at);
        else if (name.count > 0 && name.items[name.count - 1] != '_')
            text_add_char(&name, '_');
    }
    program_define(import->arena, import->program, name.count > 0 ? name.items : "M",
                   (Location){source, 0, 0}, language);
}

static void import_nrd(const Import *import)
{
    nrd_read(import->arena, import->program, decoded(import), &import->options);
}

static void import_abnf(const Import *import)
{
    const Source *source = decoded(import);
    const Grammar *grammar = abnf_read(import->arena, source, import->selection);
    const char *start = interner_name(grammar->variables, grammar->start);
    program_define(import->arena, import->program, import->selection ? import->selection : start,
                   (Location){source, 0, 0}, LANGUAGE_GRAMMAR(grammar));
}

static void import_jflap(const Import *import)
{
    const char *encoding = import->options.encoding;
    const Source *source =
        source_decode(import->arena, import->bytes,
                      encoding ? encoding : jflap_encoding(import->arena, import->bytes));
    define_by_file(import, source, jflap_read(import->arena, source, import->expected));
}

static void import_att(const Import *import)
{
    const Source *source = decoded(import);
    define_by_file(import, source, LANGUAGE_AUTOMATON(att_read(import->arena, source)));
}

static void import_dot(const Import *import)
{
    const Source *source = decoded(import);
    define_by_file(import, source, LANGUAGE_AUTOMATON(dot_read(import->arena, source)));
}

static void import_words(const Import *import)
{
    const Source *source = import->arena->context->bytes ? import->bytes : decoded(import);
    define_by_file(import, source, LANGUAGE_AUTOMATON(word_list_read(import->arena, source)));
}

const Format formats[] = {
    {"nrd", "nrd", import_nrd, false},    {"jff", "jff jflap", import_jflap, true},
    {"abnf", "abnf", import_abnf, false}, {"att", "att", import_att, false},
    {"dot", "dot gv", import_dot, false}, {"words", "words", import_words, false},
};

const char *format_names(Arena *arena)
{
    Text text = text_new(arena);
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        text_format(&text, "%s%s", i > 0 ? "|" : "", formats[i].name);
    return text_string(&text);
}

const Format *format_of_extension(Arena *arena, const char *extension)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        const Names extensions = names_split(arena, formats[i].extensions, " ");
        for (uint32_t e = 0; e < extensions.count; e++)
            if (strcmp(extensions.items[e], extension) == 0)
                return &formats[i];
    }
    return &formats[0];
}
