/* A pushdown automaton with two stacks, by search. A configuration is its state, the offset of the
 * unread text, and the stacks. Parts 4m to 4m + 3 are what move m pops and pushes on each. */
#ifndef P_PDA_SEARCH_H
#define P_PDA_SEARCH_H

#include "runtime/embed/machine/shared_stacks.h"

P_ALWAYS_INLINE int P_pop_part(const P_search *search, uint32_t *stack, size_t part)
{
    size_t i;
    for (i = P_part_start[part]; i < P_part_start[part + 1]; i++) {
        if (P_top(search, *stack) != P_part_symbols[i])
            return 0;
        *stack = P_below(search, *stack);
    }
    return 1;
}

P_ALWAYS_INLINE void P_push_part(P_search *search, uint32_t *stack, size_t part)
{
    size_t i;
    for (i = P_part_start[part + 1]; i > P_part_start[part]; i--)
        *stack = P_push(search, *stack, P_part_symbols[i - 1]);
}

P_NEVER_INLINE void P_try_move(P_search *search, const uint32_t *now, const P_reader *input,
                               size_t move)
{
    const uint32_t least = P_move_least[move], most = P_move_most[move];
    uint32_t next[4];
    memcpy(next, now, sizeof next);
    next[0] = P_move_target[move];
    if (least <= most) {
        if (input->symbol < least || input->symbol > most)
            return;
        next[1] = (uint32_t)input->end;
    }
    if (!P_pop_part(search, &next[2], 4 * move) || !P_pop_part(search, &next[3], 4 * move + 2) ||
        !P_spend(search, 1))
        return;
    P_push_part(search, &next[2], 4 * move + 1);
    P_push_part(search, &next[3], 4 * move + 3);
    P_add(search, &search->nodes, next, 4);
}

P_NEVER_INLINE int P_explore(P_search *search, const char *s, size_t n, size_t *error_at)
{
    uint32_t now[4] = {P_START, 0, 0, 0}, node;
    size_t move;
    search->stopped = n >= UINT32_MAX;
#ifdef P_HAS_BOTTOM
    now[2] = now[3] = P_push(search, 0, P_BOTTOM);
#endif
    P_add(search, &search->nodes, now, 4);
    for (*error_at = node = 0; node < search->nodes.count; node++) {
        P_reader input;
        memcpy(now, P_key(&search->nodes, node), sizeof now);
        input = P_reader_at(s, n, now[1]);
        if (input.start > *error_at)
            *error_at = input.start;
#ifdef P_NEEDS_EMPTY_STACKS
        if (input.symbol == P_END_OF_TEXT && P_state_accepts[now[0]] && !now[2] && !now[3])
            return 1;
#else
        if (input.symbol == P_END_OF_TEXT && P_state_accepts[now[0]])
            return 1;
#endif
        for (move = P_state_moves[now[0]]; move < P_state_moves[now[0] + 1]; move++)
            P_try_move(search, now, &input, move);
    }
    return 0;
}

#endif
