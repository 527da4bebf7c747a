#ifndef P_GRAMMAR_INPUT_H
#define P_GRAMMAR_INPUT_H

#include "runtime/embed/compiler.h"
#include "runtime/embed/grammar/supplied.h"

/* The next symbol of the input: its class, and the bytes that it takes. */
typedef struct {
    unsigned kind;
    size_t start, end;
} P_input_symbol;

#ifdef P_INPUT_DECODES
/* The character at p, which is not ASCII and has `room` bytes to lie in. */
P_NEVER_INLINE P_input_symbol P_input_decode(const unsigned char *p, size_t room)
{
    const size_t width = p[0] < 0xe0 ? 2 : p[0] < 0xf0 ? 3 : 4;
    const uint32_t least = width == 2 ? 0x80 : width == 3 ? 0x800 : 0x10000;
    P_input_symbol symbol = {P_INPUT_OTHER, 0, 1};
    uint32_t code = p[0] & (0xffu >> width);
    size_t low = 0;
    if (p[0] < 0xc0 || room < width)
        return symbol;
    for (size_t i = 1; i < width; i++) {
        if ((p[i] & 0xc0) != 0x80)
            return symbol;
        code = code << 6 | (p[i] & 0x3fu);
    }
    if (code < least || code > 0x10ffff || (code >= 0xd800 && code < 0xe000))
        return symbol;
    for (size_t count = P_INPUT_INTERVALS; count > 1; count -= count / 2)
        low += P_input_interval_start[low + count / 2] <= code ? count / 2 : 0;
    symbol.kind = P_input_interval_class[low];
    symbol.end = width;
    return symbol;
}
#endif

#ifdef P_INPUT_IS_TOKENS
P_ALWAYS_INLINE P_input_symbol P_input_read(const char *s, size_t n, size_t at)
{
    P_lexer_span token = {n, n};
    const int kind = P_lexer_next(s, n, at, &token);
    const P_input_symbol symbol = {P_input_token_class[kind + 1], token.start, token.end};
    return symbol;
}
#else
P_ALWAYS_INLINE P_input_symbol P_input_character(const char *s, size_t n, size_t at)
{
    const unsigned char *p = (const unsigned char *)s + at;
    P_input_symbol symbol = {P_input_byte_class[*p], at, at + 1};
#ifdef P_INPUT_DECODES
    if (P_IS_UNLIKELY(*p >= 0x80)) {
        const P_input_symbol wide = P_input_decode(p, n - at);
        symbol.kind = wide.kind;
        symbol.end = at + wide.end;
    }
#else
    (void)n;
#endif
    return symbol;
}

#ifdef P_INPUT_IS_WORDS
#include <string.h>

/* The names are in order of length, and then of their bytes. */
P_ALWAYS_INLINE unsigned P_input_find_word(const char *name, size_t size)
{
    for (size_t low = 0, high = P_INPUT_WORDS; low < high;) {
        const size_t middle = low + (high - low) / 2, start = P_input_word_start[middle];
        const size_t known = P_input_word_start[middle + 1] - start;
        const int order = size == known  ? memcmp(name, P_input_word_bytes + start, size)
                          : size < known ? -1
                                         : 1;
        if (order == 0)
            return P_input_word_class[middle];
        if (order < 0)
            high = middle;
        else
            low = middle + 1;
    }
    return P_INPUT_OTHER;
}

/* Symbols are names or single characters, with blanks between them. */
P_ALWAYS_INLINE P_input_symbol P_input_read(const char *s, size_t n, size_t at)
{
    P_input_symbol symbol = {P_INPUT_END, n, n};
    size_t end;
    while (at < n && (s[at] == ' ' || s[at] == '\t'))
        at++;
    if (at == n)
        return symbol;
    end = at;
    while (end < n && s[end] != ' ' && s[end] != '\t')
        end++;
    symbol = P_input_character(s, end, at);
    if (symbol.end != end)
        symbol.kind = P_input_find_word(s + at, end - at);
    symbol.end = end;
    return symbol;
}
#else
P_ALWAYS_INLINE P_input_symbol P_input_read(const char *s, size_t n, size_t at)
{
    const P_input_symbol end = {P_INPUT_END, n, n};
    return at < n ? P_input_character(s, n, at) : end;
}
#endif
#endif

/* Gives 0, the answer for a text that goes wrong at `symbol`. */
P_ALWAYS_INLINE int P_input_reject(P_input_symbol symbol, size_t n, size_t *error_at)
{
    if (error_at)
        *error_at = symbol.kind == P_INPUT_END ? n : symbol.start;
    return 0;
}

#endif
