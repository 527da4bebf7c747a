#ifndef P_NFA_THREADS_H
#define P_NFA_THREADS_H

#include "runtime/embed/nfa/supplied.h"

/* A thread is a state of the NFA and a row of slots. Threads are kept best first. */
typedef struct {
    P_nfa_word *live; /* how many there are, then their states */
    size_t *rows;
} P_nfa_threads;

/* What a step needs to know. */
typedef struct {
    unsigned symbol_class, context;
    size_t at;
    size_t first_slot, width; /* the slots that a row has; at most 32 */
    int cuts;                 /* a match ends all worse threads */
    size_t *matched;          /* gets the row of the best thread that matches */
} P_nfa_round;

/* A way that is still to be tried, and the slots that were passed on the way to it. */
typedef struct {
    uint32_t state, saved;
} P_nfa_way;

P_ALWAYS_INLINE void P_nfa_copy_row(const P_nfa_round *round, size_t *to, const size_t *row,
                                    uint32_t saved)
{
    size_t i;
    for (i = 0; i < round->width; i++)
        to[i] = saved >> i & 1 ? round->at : row[i];
}

/* The arc of a state that reads the class, or SIZE_MAX. */
P_ALWAYS_INLINE size_t P_nfa_arc(size_t state, unsigned symbol_class)
{
    size_t arc = P_nfa_next[state], count = P_nfa_other[state];
    if (count == 0)
        return SIZE_MAX;
    for (; count > 1; count -= count / 2)
        arc += P_nfa_arc_first[arc + count / 2] <= symbol_class ? count / 2 : 0;
    return P_nfa_arc_first[arc] <= symbol_class && symbol_class <= P_nfa_arc_last[arc] ? arc
                                                                                       : SIZE_MAX;
}

/* Takes each thread as far as it goes without reading, but to no state twice, and then over one
 * symbol into `next`. Gives the first pattern that matches before the symbol, or -1. */
P_NEVER_INLINE int P_nfa_advance(const P_nfa_round *round, const P_nfa_word *live,
                                 const size_t *rows, P_nfa_threads next)
{
    uint64_t seen[P_NFA_STATES / 64 + 1] = {0};
    P_nfa_way ways[P_NFA_SPLITS + 1];
    size_t thread, count = 0;
    int pattern = -1;
    for (thread = 0; thread < live[0] && !(round->cuts && pattern >= 0); thread++) {
        const size_t *row = rows + thread * round->width;
        size_t depth = 0;
        P_nfa_way way = {(uint32_t)live[1 + thread], 0};
        for (;;) {
            const uint32_t state = way.state, other = P_nfa_other[state];
            const unsigned operation = P_nfa_operation[state];
            const int is_new = !(seen[state / 64] >> state % 64 & 1);
            seen[state / 64] |= (uint64_t)1 << state % 64;
            if (!is_new) {
                /* A better thread has been here. */
            } else if (operation == P_NFA_READ) {
                const size_t arc = P_nfa_arc(state, round->symbol_class);
                if (arc != SIZE_MAX) {
                    P_nfa_copy_row(round, next.rows + count * round->width, row, way.saved);
                    next.live[++count] = P_nfa_arc_to[arc];
                }
            } else if (operation == P_NFA_MATCH) {
                if (pattern < 0)
                    P_nfa_copy_row(round, round->matched, row, way.saved);
                if (pattern < 0 || other < (uint32_t)pattern)
                    pattern = (int)other;
                if (round->cuts)
                    break;
            } else if (operation != P_NFA_ASSERT || (other & round->context)) {
                if (operation == P_NFA_SPLIT) {
                    ways[depth].state = other;
                    ways[depth++].saved = way.saved;
                } else if (operation == P_NFA_SAVE && other - round->first_slot < round->width) {
                    way.saved |= (uint32_t)1 << (other - round->first_slot);
                }
                way.state = P_nfa_next[state];
                continue;
            }
            if (depth == 0)
                break;
            way = ways[--depth];
        }
    }
    next.live[0] = (P_nfa_word)count;
    return pattern;
}

P_ALWAYS_INLINE void P_nfa_begin(P_nfa_word *live)
{
    live[0] = 1;
    live[1] = P_NFA_START;
}

P_ALWAYS_INLINE int P_nfa_step(P_nfa_word *live, unsigned symbol_class, unsigned context)
{
    P_nfa_word after[P_NFA_WORDS];
    size_t no_rows = 0, i;
    const P_nfa_round round = {symbol_class, context, 0, 0, 0, 0, &no_rows};
    const P_nfa_threads next = {after, &no_rows};
    P_nfa_advance(&round, live, &no_rows, next);
    for (i = 0; i <= after[0]; i++)
        live[i] = after[i];
    return after[0] != 0;
}

P_ALWAYS_INLINE int P_nfa_pattern(const P_nfa_word *live, unsigned context)
{
    P_nfa_word none[2];
    size_t no_rows = 0;
    const P_nfa_round round = {0, context, 0, 0, 0, 0, &no_rows};
    const P_nfa_threads next = {none, &no_rows};
    return P_nfa_advance(&round, live, &no_rows, next);
}

P_ALWAYS_INLINE int P_nfa_any(const P_nfa_word *live, const uint8_t *flags, unsigned flag)
{
    size_t i;
    for (i = 1; i <= live[0]; i++)
        if (flags[live[i]] & flag)
            return 1;
    return 0;
}

#endif
