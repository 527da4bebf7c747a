#include "runtime/embed/compiler.h"

#ifndef P_GENERATED
#include "runtime/embed/lexer/supplied.h"
#endif

P_ALWAYS_INLINE int P_token_found(P_span *token, size_t start, size_t end, int kind)
{
    token->start = start;
    token->end = end;
    return kind;
}

#ifdef P_TEXT_IS_BYTES
P_ALWAYS_INLINE int P_token_error(const unsigned char *text, size_t n, size_t from, P_span *token)
{
    (void)text, (void)n;
    return P_token_found(token, from, from + 1, P_ERROR);
}
#else
/* An error is one character, or one byte where the text is not UTF-8. */
P_NEVER_INLINE int P_token_error(const unsigned char *text, size_t n, size_t from, P_span *token)
{
    const unsigned lead = text[from];
    const size_t size = lead < 0xc2 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    unsigned least = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
    unsigned most = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
    size_t end;
    for (end = from + 1; end < from + size; end++, least = 0x80, most = 0xbf)
        if (end == n || text[end] < least || text[end] > most)
            return P_token_found(token, from, from + 1, P_ERROR);
    return P_token_found(token, from, end, P_ERROR);
}
#endif
