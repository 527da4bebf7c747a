/* A nondeterministic Turing machine, by search. A configuration is its state and two stacks for
 * each tape: the cells left of the head, and those from the head on, less any endless blanks. */
#ifndef P_TURING_SEARCH_H
#define P_TURING_SEARCH_H

#include "runtime/embed/machine/shared_stacks.h"
#include "runtime/embed/machine/turing_moves.h"

enum { P_NODE_LENGTH = 1 + 2 * P_TAPES };

P_ALWAYS_INLINE uint32_t P_push_cell(P_search *search, uint32_t stack, uint32_t cell, int ends)
{
    return stack == 0 && cell == 0 && !ends ? 0 : P_push(search, stack, cell);
}

/* Writes and moves on the two stacks of a tape. Gives 0 if the head falls off. */
P_NEVER_INLINE int P_act_on_stacks(P_search *search, uint32_t *tape, size_t action)
{
    const uint32_t left = tape[0], rest = P_below(search, tape[1]);
    if (P_move_shifts[action] == 2) {
        tape[0] = P_push_cell(search, left, P_move_writes[action], P_ENDS_LEFT);
        tape[1] = rest;
        return rest != 0 || !P_ENDS_RIGHT;
    }
    tape[1] = P_push_cell(search, rest, P_move_writes[action], P_ENDS_RIGHT);
    if (P_move_shifts[action] == 1)
        return 1;
    tape[0] = P_below(search, left);
    tape[1] = P_push_cell(search, tape[1], P_top(search, left), P_ENDS_RIGHT);
    return left != 0 || !P_ENDS_LEFT;
}

P_NEVER_INLINE int P_add_start(P_search *search, const char *s, size_t n, size_t *error_at)
{
    P_tape tapes[P_TAPES];
    uint32_t start[P_NODE_LENGTH] = {P_START};
    const int loaded = P_load(tapes, s, n, error_at);
    size_t t, i;
    search->stopped = loaded < 0;
    for (t = 0; t < P_TAPES; t++) {
        uint32_t *tape = start + 1 + 2 * t;
        for (i = 0; loaded > 0 && i < tapes[t].head; i++)
            tape[0] = P_push_cell(search, tape[0], tapes[t].cells[i], P_ENDS_LEFT);
        for (i = tapes[t].size; loaded > 0 && i > tapes[t].head; i--)
            tape[1] = P_push_cell(search, tape[1], tapes[t].cells[i - 1], P_ENDS_RIGHT);
        free(tapes[t].cells);
    }
    P_add(search, &search->nodes, start, P_NODE_LENGTH);
    return loaded > 0;
}

P_NEVER_INLINE int P_explore(P_search *search, const char *s, size_t n, size_t *error_at)
{
    uint32_t now[P_NODE_LENGTH], next[P_NODE_LENGTH], cells[P_TAPES], node;
    size_t t, move;
    if (!P_add_start(search, s, n, error_at))
        return 0;
    for (node = 0; node < search->nodes.count; node++) {
        memcpy(now, P_key(&search->nodes, node), sizeof now);
        for (t = 0; t < P_TAPES; t++)
            cells[t] = P_top(search, now[2 + 2 * t]);
        move = P_find_move(now[0], P_state_moves[now[0]], cells);
        if (move == SIZE_MAX && P_state_accepts[now[0]])
            return 1;
        for (; move != SIZE_MAX && P_spend(search, 1);
             move = P_find_move(now[0], move + 1, cells)) {
            memcpy(next, now, sizeof next);
            next[0] = P_move_target[move];
            for (t = 0;
                 t < P_TAPES && P_act_on_stacks(search, next + 1 + 2 * t, move * P_TAPES + t);)
                t++;
            if (t == P_TAPES)
                P_add(search, &search->nodes, next, P_NODE_LENGTH);
        }
    }
    return 0;
}

#endif
