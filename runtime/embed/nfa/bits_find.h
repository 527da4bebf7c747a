#ifndef P_NFA_BITS_FIND_H
#define P_NFA_BITS_FIND_H

#include "runtime/embed/nfa/bits_walk.h"
#include "runtime/embed/nfa/engine.h"
#include "runtime/embed/nfa/starts.h"

/* Reads on from *at until it reaches `limit`, or nothing is live. Gives 0 in the second case, and
 * at the end of the text. Sets *end at each match on the way. */
static int P_nfa_read_on(const unsigned char *bytes, size_t n, size_t limit, P_nfa_mark *mark,
                         size_t *end)
{
    P_nfa_mark now = *mark;
    size_t last_end = *end;
    int alive = 1;
    while (alive && now.at < limit) {
        const unsigned context = P_nfa_context_at(bytes, n, now.at);
        P_nfa_symbol symbol = {0, 0};
        last_end = P_nfa_pattern(now.viable, context) >= 0 ? now.at : last_end;
        if (now.at < n)
            symbol = P_nfa_read(bytes, now.at, n);
        alive = P_nfa_step(now.viable, symbol.symbol_class, context);
        now.at += alive ? symbol.width : 0;
    }
    *mark = now;
    *end = last_end;
    return alive;
}

/* Settles which match is the answer, given that none starts before `low` or ends before `ahead`,
 * which has what is live there. It looks twice as far each round, and takes every path that is
 * live at the horizon to succeed, until the best one is seen to. */
P_NEVER_INLINE void P_nfa_settle(const unsigned char *bytes, size_t n, size_t low,
                                 P_nfa_mark *ahead, P_span *match)
{
    const size_t earliest_end = ahead->at;
    size_t reach = ahead->at, last_end = ahead->at;
    for (;;) {
        const size_t more = reach - low + 32, limit = more < n - reach ? reach + more : SIZE_MAX;
        const int open = P_nfa_read_on(bytes, n, limit, ahead, &last_end);
        const int one_end = !open && last_end == earliest_end;
        P_nfa_walk walk = {bytes, n, earliest_end, SIZE_MAX, SIZE_MAX, 0, NULL};
        P_nfa_mark horizon;
        size_t i;
        horizon.at = reach = open ? ahead->at : last_end;
        for (i = 0; i < P_NFA_WORDS; i++)
            horizon.viable[i] = open ? UINT64_MAX : 0;
        if (P_NFA_LONGEST || one_end) {
            while (P_nfa_move_mark(&walk, low, &horizon))
                continue;
        } else {
            P_nfa_walk_all(&walk, low, &horizon);
        }
        if (one_end) {
            walk.end = last_end;
        } else if (P_NFA_LONGEST && walk.start <= reach) {
            horizon.at = walk.start;
            P_nfa_begin(horizon.viable);
            P_nfa_read_on(bytes, n, SIZE_MAX, &horizon, &walk.end);
            reach = horizon.at > reach ? horizon.at : reach;
        }
        match->start = walk.start;
        match->end = walk.end;
        if (walk.end != SIZE_MAX || !open)
            return;
    }
}

/* Does as P_find does. */
P_NEVER_INLINE int P_simulate_find(const char *s, size_t n, size_t from, P_span *match)
{
    const unsigned char *bytes = (const unsigned char *)s;
    P_nfa_mark now, ahead;
    size_t low = from, inside = SIZE_MAX;
    if (from > n)
        return 0;
    now.at = from;
    P_nfa_begin(now.viable);
    for (;;) {
        const unsigned context = P_nfa_context_at(bytes, n, now.at);
        P_nfa_symbol symbol;
        int alive;
        if (P_nfa_pattern(now.viable, context) >= 0)
            break;
        if (now.at == n)
            return 0;
        symbol = P_nfa_read(bytes, now.at, n);
        alive = P_nfa_step(now.viable, symbol.symbol_class, context);
        now.at += symbol.width;
        if (P_NFA_MATCHES_INSIDE_SYMBOLS && symbol.width > 1) {
            inside = now.at - symbol.width + 1;
            break;
        }
        if (!alive)
            low = now.at = P_nfa_next_start(bytes, n, now.at);
        now.viable[0] |= 1;
    }
    ahead = now;
    P_nfa_settle(bytes, n, low, &ahead, match);
    if (match->start > inside)
        match->start = match->end = inside;
    return 1;
}

#endif
