/* Reading the text a symbol at a time. A character is its code point. */
#ifndef P_READER_H
#define P_READER_H

#include "runtime/embed/compiler.h"
#ifndef P_GENERATED
#include "runtime/embed/machine/supplied.h"
#endif

enum { P_UNKNOWN_WORD = 0x7ffffffd, P_NOT_UTF8, P_END_OF_TEXT };

typedef struct {
    const unsigned char *text;
    size_t size;
    size_t start, end; /* of the symbol */
    uint32_t symbol;
} P_reader;

/* The character at `*at`, which is moved past it. */
P_ALWAYS_INLINE uint32_t P_read_character(const unsigned char *text, size_t size, size_t *at)
{
#ifdef P_TEXT_IS_BYTES
    (void)size;
    return text[(*at)++];
#else
    uint32_t code = text[(*at)++], least;
    unsigned more;
    if (P_IS_LIKELY(code < 0x80))
        return code;
    if (code < 0xc2 || code > 0xf4)
        return P_NOT_UTF8;
    more = code < 0xe0 ? 1 : code < 0xf0 ? 2 : 3;
    least = more == 1 ? 0x80 : more == 2 ? 0x800 : 0x10000;
    for (code &= 0x3fu >> more; more > 0; more--) {
        if (*at == size || (text[*at] & 0xc0) != 0x80)
            return P_NOT_UTF8;
        code = code << 6 | (text[(*at)++] & 0x3fu);
    }
    return code < least || code > 0x10ffff || code >> 11 == 0x1b ? (uint32_t)P_NOT_UTF8 : code;
#endif
}

#ifdef P_INPUT_IS_SPACED
/* The symbol with this name. The names are in order of length, then of bytes. */
P_NEVER_INLINE uint32_t P_find_word(const unsigned char *name, size_t size)
{
    size_t low = 0, high = P_WORDS, at = 0;
    if (size > 0) {
        const uint32_t character = P_read_character(name, size, &at);
        if (at == size)
            return character;
    }
    while (low < high) {
        const size_t middle = (low + high) / 2, start = P_word_start[middle];
        const size_t length = P_word_start[middle + 1] - start;
        for (at = 0; length == size && at < size && P_word_bytes[start + at] == name[at];)
            at++;
        if (length == size && at == size)
            return P_word_symbol[middle];
        if (length == size ? P_word_bytes[start + at] < name[at] : length < size)
            low = middle + 1;
        else
            high = middle;
    }
    return P_UNKNOWN_WORD;
}

P_ALWAYS_INLINE int P_is_blank(unsigned char byte)
{
    return byte == ' ' || byte == '\t';
}
#endif

P_ALWAYS_INLINE void P_advance(P_reader *reader)
{
#ifdef P_INPUT_IS_SPACED
    while (reader->end < reader->size && P_is_blank(reader->text[reader->end]))
        reader->end++;
#endif
    reader->start = reader->end;
    if (reader->start == reader->size) {
        reader->symbol = P_END_OF_TEXT;
        return;
    }
#ifdef P_INPUT_IS_SPACED
    while (reader->end < reader->size && !P_is_blank(reader->text[reader->end]))
        reader->end++;
    reader->symbol = P_find_word(reader->text + reader->start, reader->end - reader->start);
#else
    reader->symbol = P_read_character(reader->text, reader->size, &reader->end);
#endif
}

/* A reader on the first symbol from the byte `at` on. */
P_ALWAYS_INLINE P_reader P_reader_at(const char *s, size_t n, size_t at)
{
    P_reader reader;
    reader.text = (const unsigned char *)s;
    reader.size = n;
    reader.end = at;
    P_advance(&reader);
    return reader;
}

#endif
