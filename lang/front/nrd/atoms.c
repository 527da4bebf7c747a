/* The values of tokens: names, quoted text, regexes, classes and symbols. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "lang/base/source_file.h"
#include "lang/front/nrd/syntax.h"

Atom nrd_atom(Reading *reading, AtomKind kind, Location at)
{
    const char *text = plain_text(reading->scratch, &reading->outline, at);
    return (Atom){.kind = kind, .text = text, .size = (uint32_t)strlen(text), .at = at};
}

Atoms nrd_add_atom(Reading *reading, Atoms atoms, Atom atom)
{
    PUSH(reading->scratch, atoms, atom);
    return atoms;
}

static bool continues_character(char byte)
{
    return ((unsigned char)byte & 0xC0) == 0x80;
}

/* Without its first and last characters. */
static Location inside(Location at)
{
    const char *text = at.source->text;
    uint32_t first = at.offset + 1, end = at.offset + at.length - 1;
    while (first < end && continues_character(text[first]))
        first++;
    while (end > first && continues_character(text[end]))
        end--;
    return (Location){at.source, first, end - first};
}

typedef struct {
    const char *at, *end;
} Cursor;

/* NONE unless there are at least `least` digits. */
static uint32_t read_digits(Cursor *cursor, int base, uint32_t least, uint32_t most)
{
    uint32_t value = 0, count = 0;
    for (; count < most && cursor->at < cursor->end; count++, cursor->at++) {
        char *end;
        const char digit[] = {*cursor->at, '\0'};
        const uint32_t digit_value = (uint32_t)strtoul(digit, &end, base);
        if (end == digit)
            break;
        value = MIN(value * (uint32_t)base + digit_value, (uint32_t)SYMBOL_FIRST_WORD);
    }
    return count >= least ? value : NONE;
}

static uint32_t read_code_point(Cursor *cursor, uint32_t digit_count)
{
    if (cursor->at == cursor->end || *cursor->at != '{')
        return read_digits(cursor, 16, digit_count, digit_count);
    cursor->at++;
    const uint32_t value = read_digits(cursor, 16, 1, NONE);
    return cursor->at < cursor->end && *cursor->at++ == '}' ? value : NONE;
}

/* After the backslash. \x and octal escapes give a byte under --bytes, and else a code point. */
static bool add_escape(Text *text, Cursor *cursor)
{
    static const char letters[] = "abefnrtv\\'\"?/", meanings[] = "\a\b\033\f\n\r\t\v\\'\"?/";
    const char letter = (char)(cursor->at < cursor->end ? *cursor->at : ' ');
    const bool names_code_point = letter == 'u' || letter == 'U';
    cursor->at += cursor->at < cursor->end && !isdigit((unsigned char)letter);
    const uint32_t value = strchr(letters, letter)
                               ? (uint32_t)meanings[strchr(letters, letter) - letters]
                           : names_code_point ? read_code_point(cursor, letter == 'u' ? 4 : 8)
                           : letter == 'x'    ? read_digits(cursor, 16, 1, 2)
                           : isdigit((unsigned char)letter) ? read_digits(cursor, 8, 1, 3)
                                                            : NONE;
    if (text->arena->context->bytes && !names_code_point) {
        text_add_char(text, (char)value);
        return value <= UINT8_MAX;
    }
    const bool valid = value <= SYMBOL_LAST_CODE_POINT && (value < 0xD800 || value > 0xDFFF);
    text_add_code_point(text, valid ? value : '?');
    return valid;
}

Atom nrd_quoted(Reading *reading, Location at)
{
    const Location content = inside(at);
    const char *source = at.source->text;
    Text text = text_new(reading->scratch);
    for (Cursor cursor = {source + content.offset, source + content.offset + content.length};
         cursor.at < cursor.end;) {
        const char *start = cursor.at++;
        if (*start != '\\')
            text_add_char(&text, *start);
        else if (!add_escape(&text, &cursor))
            nrd_error(
                reading,
                (Location){at.source, (uint32_t)(start - source), (uint32_t)(cursor.at - start)},
                "this is not an escape: quotes take C's and \\u{…}, and a backslash is \\\\");
    }
    const Location opening = {at.source, at.offset, content.offset - at.offset};
    const bool doubled = source[at.offset] != '\'' &&
                         *plain_text(reading->scratch, &reading->outline, opening) == '"';
    return (Atom){.kind = doubled ? ATOM_DOUBLE_QUOTED : ATOM_SINGLE_QUOTED,
                  .text = text_string(&text),
                  .size = text.count,
                  .at = at};
}

Atom nrd_regex(Reading *reading, Location at, bool textbook)
{
    Location flags = {at.source, at.offset + at.length, 0};
    for (; isalpha((unsigned char)at.source->text[flags.offset - 1]); flags.offset--)
        flags.length++;
    const Pattern pattern = {inside((Location){at.source, at.offset, at.length - flags.length}),
                             flags, textbook, true};
    return (Atom){.kind = ATOM_REGEX,
                  .text = "",
                  .at = at,
                  .regex = pattern_read(reading->arena, reading->patterns, pattern)};
}

const Regex *nrd_literal_regex(Reading *reading, Atom text)
{
    Arena *arena = reading->arena;
    const Word word = word_read(reading->scratch, text.text, text.size, false);
    RegexNodes leaves = {0};
    SymbolRanges used = {0};
    for (uint32_t i = 0; i < word.count; i++) {
        RegexNode *leaf =
            regex_symbols(arena, symbol_set_range(arena, word.items[i], word.items[i]));
        leaf->at = text.at;
        PUSH(reading->scratch, leaves, leaf);
        PUSH(reading->scratch, used, leaf->symbols.ranges[0]);
    }
    Regex *regex = NEW(arena, Regex);
    regex->root = regex_concat(arena, leaves.items, leaves.count);
    regex->alphabet = symbol_set_from(arena, used.items, used.count);
    PUSH(arena, regex->group_names, NULL);
    return regex;
}

SymbolSet nrd_class(Reading *reading, Atom atom)
{
    Location at = atom.at;
    if (at.source->text[at.offset] != '[')
        at = source_whole(source_from_text(reading->arena, "a class", atom.text, atom.size));
    if (strcmp(atom.text, "[ ]") == 0 || strcmp(atom.text, "[, ]") == 0 ||
        strcmp(atom.text, "[,]") == 0)
        nrd_warning(reading, atom.at, "this is a class; the two brackets are written '[' and ']'");
    nrd_stop_if_hopeless(reading);
    return pattern_read_class(reading->arena, reading->patterns, at);
}

Symbol nrd_symbol(Reading *reading, Atom atom)
{
    Context *context = reading->arena->context;
    const char *fault = NULL;
    if (atom.size == 1)
        return (unsigned char)atom.text[0];
    if (atom.kind == ATOM_CLASS)
        fault = "expected one symbol here, not a class";
    else if (atom.size == 0)
        fault = "expected a symbol between the quotes";
    else if (strlen(atom.text) != atom.size)
        fault = "the name of a symbol cannot hold NUL";
    else
        fault = symbol_name_fault(context, atom.text);
    if (!fault)
        return symbol_named(context, atom.text);
    nrd_error(reading, atom.at, "%s", fault);
    return SYMBOL_INVALID;
}
