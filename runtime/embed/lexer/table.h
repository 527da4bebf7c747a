#include "runtime/embed/compiler.h"

#ifndef P_GENERATED
#include "runtime/embed/lexer/supplied.h"
#endif

#define P_token_step(state, byte) P_token_next[(state) + P_token_class[byte]]

/* The rule with the longest match at `from` that is not empty, or -1. It read up to `*reached`. */
P_ALWAYS_INLINE int P_token_longest(const unsigned char *text, size_t n, size_t from, size_t *end,
                                    size_t *reached)
{
    size_t state = P_token_start_state(text, from), at = from, matched = 0, matched_at = from;
    while (at < n && (state = P_token_step(state, text[at++])) != 0) {
        if (state <= P_TOKEN_LAST_MATCHING) {
            matched = state;
            matched_at = at - P_TOKEN_DELAY;
        }
    }
    *reached = at;
    if (P_IS_UNLIKELY(state != 0) && P_token_last_rule[state / P_TOKEN_CLASSES] != 0) {
        *end = n;
        return (int)P_token_last_rule[state / P_TOKEN_CLASSES] - 1;
    }
    *end = matched_at;
    return matched_at > from ? (int)P_token_rule[matched / P_TOKEN_CLASSES] - 1 : -1;
}
