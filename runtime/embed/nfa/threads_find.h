#ifndef P_NFA_THREADS_FIND_H
#define P_NFA_THREADS_FIND_H

#include "runtime/embed/nfa/starts.h"
#include "runtime/embed/nfa/threads.h"

/* Does as P_find does. A thread's row is the place where it started. */
P_NEVER_INLINE int P_simulate_find(const char *s, size_t n, size_t from, P_span *match)
{
    const unsigned char *bytes = (const unsigned char *)s;
    P_nfa_word live[2][P_NFA_WORDS];
    size_t starts[2][P_NFA_WORDS], start = 0, turn = 0;
    P_nfa_round round = {0, 0, from, 0, 1, !P_NFA_LONGEST, &start};
    int found = 0;
    live[0][0] = 0;
    for (; round.at <= n; turn = !turn) {
        const P_nfa_threads next = {live[!turn], starts[!turn]};
        P_nfa_symbol symbol = {0, 1};
        if (!found) {
            starts[turn][live[turn][0]++] = round.at;
            live[turn][live[turn][0]] = P_NFA_START;
        }
        if (round.at < n)
            symbol = P_nfa_read(bytes, round.at, n);
        round.symbol_class = symbol.symbol_class;
        round.context = P_nfa_context_at(bytes, n, round.at);
        if (P_nfa_advance(&round, live[turn], starts[turn], next) >= 0) {
            found = 1;
            match->start = start;
            match->end = round.at;
        } else if (P_NFA_MATCHES_INSIDE_SYMBOLS && !found && symbol.width > 1) {
            found = 1;
            match->start = match->end = round.at + 1;
        }
        while (found && next.live[0] > 0 && next.rows[next.live[0] - 1] > match->start)
            next.live[0]--;
        round.at += symbol.width;
        if (next.live[0] == 0 && found)
            break;
        if (next.live[0] == 0 && round.at < n)
            round.at = P_nfa_next_start(bytes, n, round.at);
    }
    return found;
}

#endif
