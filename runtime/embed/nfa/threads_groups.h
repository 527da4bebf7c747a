#ifndef P_NFA_THREADS_GROUPS_H
#define P_NFA_THREADS_GROUPS_H

#include "runtime/embed/nfa/symbols.h"
#include "runtime/embed/nfa/threads.h"

/* Sets the slots that the best path from slots[0] to slots[1] passes. Each run follows a few of
 * them, which keeps the stack small. */
P_ALWAYS_INLINE void P_nfa_fill_slots(const unsigned char *bytes, size_t n, size_t *slots)
{
    P_nfa_word live[2][P_NFA_WORDS];
    size_t rows[2][(size_t)P_NFA_WORDS * P_NFA_SLOTS_PER_RUN], first, i;
    for (first = 2; first < 2 * P_GROUPS; first += P_NFA_SLOTS_PER_RUN) {
        P_nfa_round round = {0, 0, slots[0], first, 2 * P_GROUPS - first, 0, 0};
        size_t turn = 0;
        round.matched = slots + first;
        if (round.width > P_NFA_SLOTS_PER_RUN)
            round.width = P_NFA_SLOTS_PER_RUN;
        P_nfa_begin(live[0]);
        for (i = 0; i < round.width; i++)
            rows[0][i] = SIZE_MAX;
        for (; round.at <= slots[1]; turn = !turn) {
            const P_nfa_threads next = {live[!turn], rows[!turn]};
            P_nfa_symbol symbol = {0, 1};
            if (round.at < slots[1])
                symbol = P_nfa_read(bytes, round.at, n);
            round.symbol_class = symbol.symbol_class;
            round.context = P_nfa_context_at(bytes, n, round.at);
            P_nfa_advance(&round, live[turn], rows[turn], next);
            round.at += symbol.width;
        }
    }
}

#endif
