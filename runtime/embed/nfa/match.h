#ifndef P_NFA_MATCH_H
#define P_NFA_MATCH_H

#include "runtime/embed/nfa/engine.h"
#include "runtime/embed/nfa/symbols.h"

P_ALWAYS_INLINE int P_nfa_match(const unsigned char *bytes, size_t n)
{
    P_nfa_word live[P_NFA_WORDS];
    size_t at = 0;
    P_nfa_begin(live);
    while (at < n) {
        const P_nfa_symbol symbol = P_nfa_read(bytes, at, n);
        if (!P_nfa_step(live, symbol.symbol_class, P_nfa_context_at(bytes, n, at)))
            return 0;
        at += symbol.width;
    }
    return P_nfa_pattern(live, P_nfa_context_at(bytes, n, n)) >= 0;
}

#endif
