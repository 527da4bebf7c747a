#include "lang/base/text.h"

#include <stdio.h>
#include <string.h>
#include <unistr.h>

const char *text_string(const Text *text)
{
    return text->items ? text->items : "";
}

void text_truncate(Text *text, uint32_t count)
{
    if (count < text->count) {
        text->count = count;
        text->items[count] = '\0';
    }
}

/* Makes the text `size` bytes longer, and gives the new part to fill. */
static char *extend(Text *text, size_t size)
{
    const size_t needed = text->count + size + 1;
    if (!text->items || needed > text->capacity)
        text->items = vector_grow(text->arena, text->items, &text->capacity, needed, 1);
    char *added = text->items + text->count;
    text->count += (uint32_t)size;
    added[size] = '\0';
    return added;
}

void text_add_bytes(Text *text, const char *bytes, size_t size)
{
    if (size > 0)
        memcpy(extend(text, size), bytes, size);
}

void text_add(Text *text, const char *string)
{
    text_add_bytes(text, string, strlen(string));
}

void text_add_char(Text *text, char byte)
{
    *extend(text, 1) = byte;
}

void text_add_repeated(Text *text, const char *string, size_t times)
{
    for (size_t i = 0; i < times; i++)
        text_add(text, string);
}

void text_add_code_point(Text *text, uint32_t code_point)
{
    uint8_t bytes[4];
    int size = u8_uctomb(bytes, code_point, sizeof bytes);
    if (size > 0)
        text_add_bytes(text, (const char *)bytes, (size_t)size);
    else
        text_add(text, "\uFFFD");
}

void text_add_joined(Text *text, Names names, const char *separator)
{
    for (uint32_t i = 0; i < names.count; i++) {
        text_add(text, i > 0 ? separator : "");
        text_add(text, names.items[i]);
    }
}

void text_format_list(Text *text, const char *format, va_list arguments)
{
    char small[256];
    va_list copy;
    va_copy(copy, arguments);
    const int size = vsnprintf(small, sizeof small, format, copy);
    va_end(copy);
    if (size < 0)
        context_fail(text->arena->context, STATUS_LIMIT, NOWHERE, "a text is longer than 2 GiB");
    if ((size_t)size < sizeof small)
        text_add_bytes(text, small, (size_t)size);
    else
        vsnprintf(extend(text, (size_t)size), (size_t)size + 1, format, arguments);
}

void text_format(Text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_format_list(text, format, arguments);
    va_end(arguments);
}

const char *format_string(Arena *arena, const char *format, ...)
{
    Text text = text_new(arena);
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&text, format, arguments);
    va_end(arguments);
    return text_string(&text);
}

const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

Names names_split(Arena *arena, const char *text, const char *separators)
{
    Names parts = {0};
    while (*(text += strspn(text, separators))) {
        const size_t size = strcspn(text, separators);
        PUSH(arena, parts, arena_string(arena, text, size));
        text += size;
    }
    return parts;
}
