#ifndef P_NFA_STREAM_H
#define P_NFA_STREAM_H

#include "runtime/embed/nfa/engine.h"
#include "runtime/embed/nfa/intervals.h"
#include "runtime/embed/nfa/symbols.h"

/* How many bytes a character that starts so must have. */
P_ALWAYS_INLINE size_t P_nfa_width(unsigned char lead)
{
    return !P_NFA_DECODES || lead < 0xc2 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/* Reads the whole characters from `at` on. Gives the place after them, or n if nothing is live. */
static size_t P_nfa_feed_whole(P_stream *st, const unsigned char *bytes, size_t at, size_t n)
{
    P_stream now = *st;
    while (at < n && P_nfa_width(bytes[at]) <= n - at) {
        const P_nfa_symbol symbol = P_nfa_read(bytes, at, n);
        const unsigned kind = P_nfa_kind(bytes[at]);
        const unsigned context = P_nfa_context(now.before, kind);
        at = P_nfa_step(now.live, symbol.symbol_class, context) ? at + symbol.width : n;
        now.before = (unsigned char)kind;
    }
    *st = now;
    return at;
}

/* Whether some ending of the character that was cut in two leaves a hope of a match. */
static int P_nfa_pending_has_hope(const P_stream *st)
{
    const size_t width = P_nfa_width(st->pending[0]);
    const uint32_t least = width == 2 ? 0x80 : width == 3 ? 0x800 : 0x10000;
    const unsigned kind = P_nfa_kind(st->pending[0]);
    uint32_t first = st->pending[0] & (0x7fu >> width), last = first;
    size_t i;
    for (i = 1; i < width; i++) {
        const int known = i < st->pending_count;
        if (known && (st->pending[i] & 0xc0) != 0x80)
            return 0;
        first = first << 6 | (known ? st->pending[i] & 0x3fu : 0);
        last = last << 6 | (known ? st->pending[i] & 0x3fu : 0x3f);
    }
    if (last < least)
        return 0;
    i = P_nfa_interval(first < least ? least : first);
    for (; i < P_NFA_INTERVALS && P_nfa_interval_start[i] <= last; i++) {
        P_stream trial = *st;
        P_nfa_step(trial.live, P_nfa_interval_class[i], P_nfa_context(st->before, kind));
        if (P_nfa_any(trial.live, P_nfa_hope, 1u << kind))
            return 1;
    }
    return 0;
}

P_ALWAYS_INLINE int P_nfa_feed(P_stream *st, const unsigned char *bytes, size_t n)
{
    size_t at = 0;
    while (at < n) {
        if (st->pending_count == 0)
            at = P_nfa_feed_whole(st, bytes, at, n);
        if (at == n)
            break;
        st->pending[st->pending_count++ & 3] = bytes[at++];
        if (st->pending_count == P_nfa_width(st->pending[0])) {
            P_nfa_feed_whole(st, st->pending, 0, st->pending_count);
            st->pending_count = 0;
        }
    }
    return st->pending_count > 0 ? P_nfa_pending_has_hope(st)
                                 : P_nfa_any(st->live, P_nfa_hope, 1u << st->before);
}

#endif
