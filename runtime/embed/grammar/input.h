#ifndef P_GRAMMAR_INPUT_H
#define P_GRAMMAR_INPUT_H

#include "runtime/embed/compiler.h"
#include "runtime/embed/grammar/supplied.h"

/* The next symbol of the input: its class, and the bytes that it takes. */
typedef struct {
    unsigned kind;
    size_t start, end;
} P_input_symbol;

#ifdef P_INPUT_IS_TOKENS
P_ALWAYS_INLINE P_input_symbol P_input_read(const char *s, size_t n, size_t at)
{
    P_lexer_span token = {n, n};
    const int kind = P_lexer_next(s, n, at, &token);
    const P_input_symbol symbol = {P_input_token_class[kind + 1], token.start, token.end};
    return symbol;
}
#else
#include "runtime/embed/machine/reader.h"

P_NEVER_INLINE unsigned P_input_high_class(uint32_t symbol)
{
    size_t low = 0;
    if (symbol == P_END_OF_TEXT)
        return P_INPUT_END;
    for (size_t count = P_INPUT_INTERVALS; count > 1; count -= count / 2)
        low += P_input_interval_start[low + count / 2] <= symbol ? count / 2 : 0;
    return P_input_interval_class[low];
}

P_ALWAYS_INLINE P_input_symbol P_input_read(const char *s, size_t n, size_t at)
{
    const P_reader next = P_reader_at(s, n, at);
    const unsigned kind = P_IS_LIKELY(next.symbol < 256) ? P_input_low_class[next.symbol]
                                                         : P_input_high_class(next.symbol);
    const P_input_symbol symbol = {kind, next.start, next.end};
    return symbol;
}
#endif

/* Gives 0, the answer for a text that goes wrong at `symbol`. */
P_ALWAYS_INLINE int P_input_reject(P_input_symbol symbol, size_t n, size_t *error_at)
{
    if (error_at)
        *error_at = symbol.kind == P_INPUT_END ? n : symbol.start;
    return 0;
}

#endif
