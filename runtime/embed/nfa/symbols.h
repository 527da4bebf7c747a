#ifndef P_NFA_SYMBOLS_H
#define P_NFA_SYMBOLS_H

#include "runtime/embed/nfa/supplied.h"

/* A character of the text. A byte that is not UTF-8 stands alone, in class 0. */
typedef struct {
    uint32_t symbol_class, width;
} P_nfa_symbol;

/* Reads the character at p, which is not ASCII and has `room` bytes to lie in. */
P_NEVER_INLINE P_nfa_symbol P_nfa_decode(const unsigned char *p, size_t room)
{
    P_nfa_symbol symbol = {0, 1};
    uint32_t code;
    if (room < 2 || p[0] < 0xc2 || (p[1] & 0xc0) != 0x80)
        return symbol;
    code = (p[0] & 0x1fu) << 6 | (p[1] & 0x3fu);
    if (p[0] < 0xe0) {
        symbol.width = 2;
    } else if (room < 3 || (p[2] & 0xc0) != 0x80) {
        return symbol;
    } else if (p[0] < 0xf0) {
        code = code << 6 | (p[2] & 0x3fu);
        if (code < 0x800 || (code >= 0xd800 && code < 0xe000))
            return symbol;
        symbol.width = 3;
    } else {
        if (room < 4 || p[0] > 0xf4 || (p[3] & 0xc0) != 0x80)
            return symbol;
        code = (code & 0x1ff) << 12 | (p[2] & 0x3fu) << 6 | (p[3] & 0x3fu);
        if (code < 0x10000 || code > 0x10ffff)
            return symbol;
        symbol.width = 4;
    }
    symbol.symbol_class = P_nfa_class(code);
    return symbol;
}

/* The same, for loops: characters of two bytes take no call. */
P_ALWAYS_INLINE P_nfa_symbol P_nfa_decode_often(const unsigned char *p, size_t room)
{
    if (room >= 2 && p[0] >= 0xc2 && p[0] < 0xe0 && (p[1] & 0xc0) == 0x80) {
        const P_nfa_symbol symbol = {P_nfa_class((p[0] & 0x1fu) << 6 | (p[1] & 0x3fu)), 2};
        return symbol;
    }
    return P_nfa_decode(p, room);
}

P_ALWAYS_INLINE P_nfa_symbol P_nfa_read(const unsigned char *bytes, size_t at, size_t end)
{
    const P_nfa_symbol single = {P_nfa_byte_class[bytes[at]], 1};
    return P_NFA_DECODES && bytes[at] >= 0x80 ? P_nfa_decode_often(bytes + at, end - at) : single;
}

/* Reads the character that ends at `at`, and starts no earlier than `low`. */
P_ALWAYS_INLINE P_nfa_symbol P_nfa_read_back(const unsigned char *bytes, size_t low, size_t at)
{
    const P_nfa_symbol single = {P_nfa_byte_class[bytes[at - 1]], 1};
    if (P_NFA_DECODES && bytes[at - 1] >= 0x80) {
        size_t width = 1;
        P_nfa_symbol symbol;
        while (width < 4 && at - width > low && (bytes[at - width] & 0xc0) == 0x80)
            width++;
        symbol = P_nfa_decode(bytes + at - width, width);
        if (symbol.width == width)
            return symbol;
    }
    return single;
}

/* A context is a bit that stands for the kinds of the bytes on both sides of a place. It is all
 * that ^, $ and \b depend on. */
P_ALWAYS_INLINE unsigned P_nfa_context(unsigned before, unsigned after)
{
    return 1u << (4 * before + after);
}

P_ALWAYS_INLINE unsigned P_nfa_context_at(const unsigned char *bytes, size_t n, size_t at)
{
    return P_nfa_context(at > 0 ? P_nfa_kind(bytes[at - 1]) : (unsigned)P_NFA_EDGE,
                         at < n ? P_nfa_kind(bytes[at]) : (unsigned)P_NFA_EDGE);
}

#endif
