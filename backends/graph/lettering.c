#include "backends/graph/lettering.h"

#include <string.h>
#include <unictype.h>
#include <unistr.h>

#include "lang/base/names.h"

enum { ZERO_WIDTH_NON_JOINER = 0x200C, ZERO_WIDTH_JOINER = 0x200D };

size_t lettering_width(const char *string)
{
    return display_width(string, strlen(string));
}

/* The size of the character that starts `string`; 0 at the end, or negative if it is invalid. */
static int decode(const char *string, ucs4_t *character)
{
    return u8_strmbtouc(character, (const uint8_t *)string);
}

bool lettering_needs_escape(uint32_t character)
{
    const bool control = character < ' ' || (character >= 0x7F && character < 0xA0);
    const bool separator_or_override = (character >= 0x2028 && character <= 0x202E) ||
                                       (character >= 0x2066 && character <= 0x2069);
    return control || separator_or_override || uc_is_property_not_a_character(character);
}

const char *lettering_visible(Arena *arena, const char *string)
{
    Text text = text_new(arena);
    while (*string) {
        ucs4_t character;
        const int size = decode(string, &character);
        if (*string == '\n' || *string == '\r' || *string == '\t')
            text_add(&text, *string == '\n' ? "\\n" : *string == '\r' ? "\\r" : "\\t");
        else if (size < 0 || (size == 1 && lettering_needs_escape(character)))
            text_format(&text, "\\x%02x", (unsigned char)*string);
        else if (lettering_needs_escape(character))
            text_format(&text, "\\u{%x}", character);
        else
            text_add_bytes(&text, string, (size_t)size);
        string += MAX(size, 1);
    }
    return text_string(&text);
}

Names lettering_lines(Arena *arena, const char *string)
{
    Names lines = {0};
    while (*string) {
        const size_t size = strcspn(string, "\n");
        PUSH(arena, lines, lettering_visible(arena, arena_string(arena, string, size)));
        string += size + (string[size] == '\n');
    }
    return lines;
}

const char *lettering_shortened(Arena *arena, const char *visible, size_t width)
{
    if (lettering_width(visible) <= width)
        return visible;
    size_t kept = 0;
    for (size_t used = 0;;) {
        const size_t size = (size_t)u8_strmblen((const uint8_t *)visible + kept);
        used += display_width(visible + kept, size);
        if (used >= width)
            return format_string(arena, "%.*s…", (int)kept, visible);
        kept += size;
    }
}

const char *lettering_shown(Arena *arena, const char *string, size_t width)
{
    return lettering_shortened(arena, lettering_visible(arena, string), width);
}

void lettering_wrap(Arena *arena, Names *lines, const char *visible, size_t width)
{
    const size_t total = lettering_width(visible);
    const size_t even_width = total / (total / (width + 1) + 1);
    const char *line = visible;
    size_t used = 0;
    for (const char *piece = visible; total > width && *piece;) {
        size_t size = strcspn(piece, ", ");
        size += strspn(piece + size, ", ");
        const size_t piece_width = display_width(piece, size);
        if (used > 0 && (used >= even_width || used + piece_width > width)) {
            PUSH(arena, *lines,
                 arena_string(arena, line, (size_t)(piece - line) - (piece[-1] == ' ')));
            line = piece;
            used = 0;
        }
        used += piece_width;
        piece += size;
    }
    PUSH(arena, *lines, line);
}

static bool is_right_to_left(ucs4_t character)
{
    const int direction = uc_bidi_category(character);
    return direction == UC_BIDI_R || direction == UC_BIDI_AL || direction == UC_BIDI_AN;
}

/* Whether the right-to-left name before `rest` goes on. A blank joins two of its words. */
static bool continues_name(const char *rest)
{
    ucs4_t character;
    decode(rest + (*rest == ' ' || *rest == '-'), &character);
    if (is_right_to_left(character))
        return true;
    decode(rest, &character);
    return character == '_' || character == ZERO_WIDTH_NON_JOINER ||
           character == ZERO_WIDTH_JOINER ||
           uc_is_general_category_withtable(character, UC_CATEGORY_MASK_M | UC_CATEGORY_MASK_N);
}

const char *lettering_isolated(Arena *arena, const char *visible, const char *before,
                               const char *after)
{
    Text text = text_new(arena);
    bool in_name = false;
    ucs4_t character;
    for (int size; (size = decode(visible, &character)) > 0; visible += size) {
        if (!in_name && is_right_to_left(character)) {
            text_add(&text, before);
            in_name = true;
        }
        text_add_bytes(&text, visible, (size_t)size);
        if (in_name && !continues_name(visible + size)) {
            text_add(&text, after);
            in_name = false;
        }
    }
    return text_string(&text);
}

const char *lettering_escaped(Arena *arena, const char *string, const char *special,
                              const char *const *replacements)
{
    Text text = text_new(arena);
    for (; *string; string++) {
        const char *found = strchr(special, *string);
        if (found)
            text_add(&text, replacements[found - special]);
        else
            text_add_char(&text, *string);
    }
    return text_string(&text);
}
