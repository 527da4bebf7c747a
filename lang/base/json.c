#include "lang/base/json.h"

#include <string.h>
#include <unistr.h>

static bool needs_escape(ucs4_t character)
{
    return character < ' ' || character == '<' || character == 0x7F || character == 0x2028 ||
           character == 0x2029;
}

void json_add_bytes(Text *text, const char *bytes, size_t size)
{
    text_add_char(text, '"');
    for (size_t at = 0; at < size;) {
        ucs4_t character;
        const int length = u8_mbtoucr(&character, (const uint8_t *)bytes + at, size - at);
        if (length < 0)
            text_format(text, "\\u%04x", (unsigned char)bytes[at]);
        else if (character == '"' || character == '\\')
            text_format(text, "\\%c", (char)character);
        else if (character == '\n')
            text_add(text, "\\n");
        else if (needs_escape(character))
            text_format(text, "\\u%04x", character);
        else
            text_add_bytes(text, bytes + at, (size_t)length);
        at += length < 0 ? 1 : (size_t)length;
    }
    text_add_char(text, '"');
}

void json_add_string(Text *text, const char *string)
{
    json_add_bytes(text, string, strlen(string));
}

void json_add_names(Text *text, Names names)
{
    text_add_char(text, '[');
    for (uint32_t i = 0; i < names.count; i++) {
        text_add(text, i > 0 ? ", " : "");
        json_add_string(text, names.items[i]);
    }
    text_add_char(text, ']');
}
