#include "lang/front/regex/pattern.h"

#include <string.h>

#include "lang/front/read.h"
#include "lang/front/regex/reader.h"

static RegexReader reader_new(Arena *arena, const PatternScope *scope, Pattern pattern)
{
    return (RegexReader){.arena = arena,
                         .scope = scope,
                         .pattern = pattern,
                         .text = pattern.text.source->text,
                         .at = pattern.text.offset,
                         .end = pattern.text.offset + pattern.text.length};
}

/* NULL if it holds a NUL, which would cut the string short. */
static const char *written_form(Arena *arena, Pattern pattern)
{
    const char *source = pattern.text.source->text;
    Text text = text_new(arena);
    if (pattern.flags.length > 0)
        text_format(&text, "(?%.*s)", (int)pattern.flags.length, source + pattern.flags.offset);
    text_add_bytes(&text, source + pattern.text.offset, pattern.text.length);
    return strlen(text_string(&text)) == text.count ? text_string(&text) : NULL;
}

const Regex *pattern_read(Arena *arena, const PatternScope *scope, Pattern pattern)
{
    Context *context = arena->context;
    const Location outer_subject = context->subject;
    context->subject = pattern.text;
    RegexReader reader = reader_new(arena, scope, pattern);
    reader.taken_names = interner_new(arena);
    PUSH(arena, reader.group_names, NULL);
    const RegexNode *root =
        pattern.textbook ? regex_read_textbook(&reader) : regex_read_re2(&reader);
    context->subject = outer_subject;
    /* Definitions that double each other are small as trees, but not as machines. */
    if (root->size > context->limits.states && root->size > pattern.text.length)
        context_fail(context, STATUS_LIMIT, pattern.text,
                     "written out, this regex needs more than the limit of %u states; "
                     "--max-states moves it",
                     context->limits.states);

    SymbolSet alphabet = symbol_set_from(arena, reader.alphabet.items, reader.alphabet.count);
    if (!pattern.textbook)
        alphabet = symbol_set_union(arena, alphabet, symbol_set_all(context));
    Regex *regex = NEW(arena, Regex);
    *regex =
        (Regex){root, reader.group_names, alphabet, pattern.textbook, written_form(arena, pattern)};
    return regex;
}

SymbolSet pattern_read_class(Arena *arena, const PatternScope *scope, Location text)
{
    RegexReader reader = reader_new(arena, scope, (Pattern){.text = text});
    const SymbolSet set = regex_read_class(&reader);
    if (!reader_done(&reader))
        reader_fail(&reader, text.offset, "this class ends early; write \\] for a bracket");
    return set;
}

const Regex *regex_read(Arena *arena, Location text, bool textbook)
{
    const uint32_t earlier_errors = arena->context->error_count;
    const PatternScope scope = {.unicode = unicode_sets_new(arena)};
    const Regex *regex = pattern_read(arena, &scope, (Pattern){.text = text, .textbook = textbook});
    if (arena->context->error_count > earlier_errors)
        context_unwind(arena->context, STATUS_BAD_INPUT);
    return regex;
}
