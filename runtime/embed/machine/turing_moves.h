/* Finding a Turing machine's moves. Those of a state are in order of what the first tape reads. */
#ifndef P_TURING_MOVES_H
#define P_TURING_MOVES_H

#include "runtime/embed/machine/tape.h"

/* The first move of `state`, from `move` on, that reads these cells. SIZE_MAX if there is none. */
P_ALWAYS_INLINE size_t P_find_move(uint32_t state, size_t move, const uint32_t *cells)
{
    const size_t end = P_state_moves[state + 1];
    size_t high = end, t;
    while (move < high) {
        const size_t middle = (move + high) / 2;
        if (P_move_reads[middle * P_TAPES] < cells[0])
            move = middle + 1;
        else
            high = middle;
    }
    for (; move < end && P_move_reads[move * P_TAPES] == cells[0]; move++) {
        for (t = 1; t < P_TAPES && P_move_reads[move * P_TAPES + t] == cells[t];)
            t++;
        if (t == P_TAPES)
            return move;
    }
    return SIZE_MAX;
}

#endif
