/* A growing string. All output is built in one of these, then written at once. */
#ifndef LANG_BASE_TEXT_H
#define LANG_BASE_TEXT_H

#include <stdarg.h>
#include <string.h>

#include "lang/base/vector.h"

typedef struct {
    Arena *arena;
    char *items; /* NUL-terminated once anything is added; it may hold other NULs */
    uint32_t count, capacity;
} Text;

static inline Text text_new(Arena *arena)
{
    return (Text){.arena = arena};
}

const char *text_string(const Text *text);
void text_truncate(Text *text, uint32_t count);

void text_add(Text *text, const char *string);
void text_add_bytes(Text *text, const char *bytes, size_t size);
void text_add_char(Text *text, char byte);
void text_add_repeated(Text *text, const char *string, size_t times);
void text_add_code_point(Text *text, uint32_t code_point);
void text_add_joined(Text *text, Names names, const char *separator);
void text_format(Text *text, const char *format, ...) PRINTF_LIKE(2, 3);
void text_format_list(Text *text, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

const char *format_string(Arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);

/* The parts of `text` between any of the separators. None is empty. */
Names names_split(Arena *arena, const char *text, const char *separators);

static inline bool text_starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

/* The first byte of the UTF-8 character that `at` lies in, but not before `limit`. */
static inline const char *text_character_start(const char *at, const char *limit)
{
    while (at > limit && ((unsigned char)*at & 0xC0) == 0x80)
        at--;
    return at;
}

/* "s" unless `count` is 1. */
const char *plural(uint64_t count);

#endif
