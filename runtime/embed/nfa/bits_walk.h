#ifndef P_NFA_BITS_WALK_H
#define P_NFA_BITS_WALK_H

#include "runtime/embed/nfa/symbols.h"

/* Finds the path that a backtracking search would, without backtracking. A pass from right to left
 * marks the positions from which a match can still be had; a walk from left to right then always
 * takes the first move to such a position. */

typedef struct {
    size_t at;
    P_nfa_word viable[P_NFA_WORDS]; /* the positions that may read the symbol at `at` */
} P_nfa_mark;

typedef struct {
    const unsigned char *bytes;
    size_t n;
    size_t earliest_end; /* no match ends before this */
    size_t start, end;   /* each is SIZE_MAX until it is known */
    size_t position;
    size_t *slots; /* where the groups start and end, or NULL */
} P_nfa_walk;

/* Moves the mark back over a symbol, and notes if a match may start where it was. Gives 0 once
 * nothing further left can matter. */
P_ALWAYS_INLINE int P_nfa_move_mark(P_nfa_walk *walk, size_t low, P_nfa_mark *mark)
{
    const size_t at = mark->at;
    P_nfa_symbol symbol = {0, 0};
    int any;
    if (at > low)
        symbol = P_nfa_read_back(walk->bytes, low, at);
    any = P_nfa_step_back(mark->viable, symbol.symbol_class,
                          P_nfa_context_at(walk->bytes, walk->n, at), at >= walk->earliest_end);
    walk->start = (mark->viable[0] & 1) && at < walk->start ? at : walk->start;
    mark->at = at - symbol.width;
    return at > low && (any || at > walk->earliest_end);
}

/* Takes the best move at the mark. Gives 1 if it ends the match. */
P_ALWAYS_INLINE int P_nfa_take_move(P_nfa_walk *walk, const P_nfa_mark *mark)
{
    const unsigned context = P_nfa_context_at(walk->bytes, walk->n, mark->at);
    size_t move = P_nfa_first_move[walk->position], to, save;
    for (;; move++) {
        to = P_nfa_move_to[move];
        if (P_NFA_HAS_ASSERTIONS && !(P_nfa_move_contexts[move] & context))
            continue;
        if (to < P_NFA_POSITIONS ? mark->viable[to / 64] >> to % 64 & 1
                                 : mark->at >= walk->earliest_end)
            break;
    }
    if (walk->slots)
        for (save = P_nfa_move_saves[move]; P_nfa_saves[save] != 0; save++)
            walk->slots[P_nfa_saves[save]] = mark->at;
    walk->position = to;
    if (to < P_NFA_POSITIONS)
        return 0;
    walk->end = mark->at;
    return 1;
}

/* Walks from the leftmost start up to the last mark, and gives 1 if the match ends before that.
 * A stretch with more symbols than there are marks is marked at intervals, and each piece walked
 * in the same way; so the depth is at most the logarithm of SIZE_MAX to the base P_NFA_MARKS. */
static int P_nfa_walk_to(P_nfa_walk *walk, size_t low, const P_nfa_mark *last)
{
    const size_t stride = (last->at - low) / P_NFA_MARKS + 1;
    P_nfa_mark marks[P_NFA_MARKS + 2], mark = *last;
    P_nfa_walk now = *walk;
    size_t count = 1, kept = mark.at;
    marks[0] = mark;
    while (P_nfa_move_mark(&now, low, &mark))
        if (kept - mark.at >= stride) {
            marks[count++] = mark;
            kept = mark.at;
        }
    if (stride == 1) {
        while (--count > 0 && marks[count].at < now.start)
            continue;
        while (count > 0 && !P_nfa_take_move(&now, &marks[count]))
            count--;
        *walk = now;
        return count > 0;
    }
    *walk = now;
    for (low = now.start > low ? now.start : low; count-- > 0;)
        if (marks[count].at > low) {
            if (P_nfa_walk_to(walk, low, &marks[count]))
                return 1;
            low = marks[count].at;
        }
    return 0;
}

/* Gives 0 if no match starts by the last mark, or if the best path goes on past it. */
P_ALWAYS_INLINE int P_nfa_walk_all(P_nfa_walk *walk, size_t low, const P_nfa_mark *last)
{
    return P_nfa_walk_to(walk, low, last) ||
           (walk->start <= last->at && P_nfa_take_move(walk, last));
}

#endif
