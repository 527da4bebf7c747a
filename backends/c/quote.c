#include "backends/c/quote.h"

#include <string.h>
#include <unictype.h>
#include <uninorm.h>
#include <unistr.h>

enum { COMMENT_WIDTH = 94 };

bool c_is_identifier_byte(char byte)
{
    const unsigned char code = (unsigned char)byte;
    return code >= 0x80 || code == '_' || (code >= '0' && code <= '9') ||
           ((code | 0x20) >= 'a' && (code | 0x20) <= 'z');
}

/* Gives the size of the character at `text`, and U+FFFD for a byte that is not UTF-8. */
static size_t read_character(const char *text, const char *end, ucs4_t *character)
{
    return (size_t)u8_mbtouc(character, (const uint8_t *)text, (size_t)(end - text));
}

/* It must suit both C99 and C++. Of those, clang warns of a click that looks like !, and gcc
 * refuses five Thai marks. */
static bool continues_identifier(ucs4_t character)
{
    return uc_c_ident_category(character) <= UC_IDENTIFIER_VALID &&
           uc_is_property_xid_continue(character) && character != 0x1C3 &&
           (character < 0xE4A || character > 0xE4E);
}

bool c_starts_identifier(const char *name)
{
    ucs4_t first = 0;
    u8_strmbtouc(&first, (const uint8_t *)name);
    return first == '_' || uc_is_property_xid_start(first);
}

/* Compilers warn of a name that is not in Unicode's form C, as it looks like another. */
static bool is_composed(Arena *arena, const Text *name)
{
    /* No text grows more than threefold, so the library has no need of memory for its result. */
    size_t size = 3 * (size_t)name->count + 1;
    const uint8_t *composed = u8_normalize(UNINORM_NFC, (const uint8_t *)text_string(name),
                                           name->count, NEW_ARRAY(arena, uint8_t, size), &size);
    return composed && size == name->count && memcmp(composed, text_string(name), size) == 0;
}

const char *c_identifier(Arena *arena, const char *name, Location at)
{
    Text identifier = text_new(arena);
    for (const char *rest = name, *end = name + strlen(name); rest < end;) {
        ucs4_t character;
        rest += read_character(rest, end, &character);
        if (character == '\'')
            text_add(&identifier, "_prime");
        else if (character < 0x80 && !c_is_identifier_byte((char)character))
            text_add_char(&identifier, '_');
        else if (continues_identifier(character))
            text_add_code_point(&identifier, character);
        else
            context_fail(
                arena->context, STATUS_BAD_INPUT, at,
                "'%s' cannot be part of a C name, as not every compiler takes U+%04X in one; "
                "rename it, or name a definition with --prefix",
                name, character);
    }
    if (!is_composed(arena, &identifier))
        context_fail(arena->context, STATUS_BAD_INPUT, at,
                     "'%s' cannot be part of a C name, as it is not in Unicode's normal form C; "
                     "rename it, or name a definition with --prefix",
                     name);
    return text_string(&identifier);
}

/* These would end the comment, open another, or make a trigraph. */
static bool is_unsafe_pair(char first, ucs4_t second)
{
    return (first == '*' && second == '/') || (first == '/' && second == '*') ||
           (first == '?' && second == '?');
}

static void add_comment_text(Text *output, const char *text, const char *end)
{
    while (text < end) {
        ucs4_t character;
        text += read_character(text, end, &character);
        if (output->count > 0 && is_unsafe_pair(LAST(*output), character))
            text_add_char(output, character == '/' ? '\\' : ' ');
        if (character == '\n')
            text_add(output, "\\n");
        else if (!uc_is_print(character) || uc_is_general_category(character, UC_FORMAT))
            text_format(output, "\\x{%x}", character);
        else
            text_add_code_point(output, character);
    }
}

const char *c_comment_text(Arena *arena, const char *text)
{
    Text safe = text_new(arena);
    add_comment_text(&safe, text, text + strlen(text));
    return text_string(&safe);
}

/* Where to end the line: at a blank if one comes in time, else between two characters. */
static const char *fold_point(const char *line)
{
    const char *blank = NULL, *end = line;
    for (size_t width = 0; *end && *end != '\n'; end++) {
        width += (*end & 0xC0) != 0x80;
        if (*end == ' ' && end > line + COMMENT_WIDTH / 2)
            blank = end;
        if (width > COMMENT_WIDTH)
            return blank ? blank : end;
    }
    return end;
}

void c_add_comment(Text *output, const char *text)
{
    text_add(output, "/*");
    while (true) {
        const char *end = fold_point(text);
        text_add(output, end > text ? " " : "");
        add_comment_text(output, text, end);
        if (!*end)
            break;
        /* A backslash would join the next line to this one, even across blanks. */
        uint32_t last = output->count;
        while (output->items[last - 1] == ' ')
            last--;
        text_add(output, output->items[last - 1] == '\\' ? "…\n *" : "\n *");
        text = *end == '\n' || *end == ' ' ? end + 1 : end;
    }
    text_add(output, " */\n");
}

const char *c_string_literal(Arena *arena, const char *bytes, size_t size)
{
    Text literal = text_new(arena);
    text_add_char(&literal, '"');
    for (size_t i = 0; i < size; i++) {
        const unsigned char byte = (unsigned char)bytes[i];
        if (byte < ' ' || byte > '~')
            text_format(&literal, "\\%03o", byte);
        else
            text_format(&literal, strchr("\"\\?", byte) ? "\\%c" : "%c", byte);
    }
    text_add_char(&literal, '"');
    return text_string(&literal);
}

const char *c_byte_literal(Arena *arena, uint8_t byte)
{
    if (byte < ' ' || byte > '~')
        return format_string(arena, "0x%02x", byte);
    return format_string(arena, byte == '\'' || byte == '\\' ? "'\\%c'" : "'%c'", byte);
}
