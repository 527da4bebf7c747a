#ifndef P_NFA_TOKEN_H
#define P_NFA_TOKEN_H

#include "runtime/embed/nfa/engine.h"
#include "runtime/embed/nfa/symbols.h"

/* The rule with the longest match at `from` that is not empty, or -1. */
P_NEVER_INLINE int P_simulate_token(const char *s, size_t n, size_t from, size_t *end)
{
    const unsigned char *bytes = (const unsigned char *)s;
    P_nfa_word live[P_NFA_WORDS];
    int best = -1;
    P_nfa_begin(live);
    while (from < n) {
        const P_nfa_symbol symbol = P_nfa_read(bytes, from, n);
        int rule;
        if (!P_nfa_step(live, symbol.symbol_class, P_nfa_context_at(bytes, n, from)))
            break;
        from += symbol.width;
        rule = P_nfa_pattern(live, P_nfa_context_at(bytes, n, from));
        if (rule >= 0) {
            best = rule;
            *end = from;
        }
    }
    return best;
}

#endif
