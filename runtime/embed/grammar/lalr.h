#ifndef P_GRAMMAR_LALR_H
#define P_GRAMMAR_LALR_H

#include "runtime/embed/grammar/input.h"

#include <stdlib.h>
#include <string.h>

enum { P_LALR_LOCAL_DEPTH = 256 };

/* Doubles a full stack, which moves to the heap if it was `local`. On failure it is freed. */
P_NEVER_INLINE uint32_t *P_lalr_grow(uint32_t *stack, const uint32_t *local, size_t depth)
{
    uint32_t *const old = stack == local ? NULL : stack;
    uint32_t *const grown = depth > SIZE_MAX / 2 / sizeof *stack
                                ? NULL
                                : (uint32_t *)realloc(old, 2 * depth * sizeof *stack);
    if (!grown)
        free(old);
    else if (!old)
        memcpy(grown, local, depth * sizeof *stack);
    return grown;
}

/* A shift-reduce parser. A state is known by where its row of the table starts. */
static int P_parse(const char *s, size_t n, size_t *error_at)
{
    uint32_t local[P_LALR_LOCAL_DEPTH], *stack = local, state = P_LALR_START, action;
    size_t depth = 0, capacity = P_LALR_LOCAL_DEPTH;
    P_input_symbol symbol = P_input_read(s, n, 0);
    for (;;) {
        const size_t cell = (size_t)state + symbol.kind;
        stack[depth++] = state;
        if (P_IS_UNLIKELY(depth == capacity)) {
            stack = P_lalr_grow(stack, local, depth);
            if (!stack)
                return -1;
            capacity *= 2;
        }
        action =
            P_lalr_action[P_lalr_column[cell] == symbol.kind ? cell : state + P_LALR_OTHERWISE];
        if (action >= P_LALR_REDUCE) {
            depth -= P_lalr_length[action - P_LALR_REDUCE];
            state = P_lalr_action[stack[depth - 1] + P_lalr_variable[action - P_LALR_REDUCE]];
        } else if (P_IS_LIKELY(action > P_LALR_ACCEPT)) {
            state = action;
            symbol = P_input_read(s, n, symbol.end);
        } else {
            break;
        }
    }
    if (stack != local)
        free(stack);
    return action == P_LALR_ACCEPT ? 1 : P_input_reject(symbol, n, error_at);
}

#endif
