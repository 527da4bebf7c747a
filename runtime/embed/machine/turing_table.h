/* A deterministic Turing machine, run from its tables. */
#ifndef P_TURING_TABLE_H
#define P_TURING_TABLE_H

#include "runtime/embed/machine/turing_moves.h"

#ifdef P_TAPE_IS_BOUNDED
/* Brent's test for a loop: the configuration is saved after 1, 2, 4... steps, and each one in
 * between is compared with it. The saved tapes follow the real ones. */
P_ALWAYS_INLINE int P_repeats(P_tape *tapes, uint32_t state, uint32_t *saved_state, uint64_t steps)
{
    P_tape *const saved = tapes + P_TAPES;
    const size_t size = tapes[0].size * sizeof(P_cell);
    int same = steps > 0 && state == *saved_state;
    size_t t;
    for (t = 0; same && t < P_TAPES; t++)
        same = tapes[t].head == saved[t].head && memcmp(tapes[t].cells, saved[t].cells, size) == 0;
    for (t = 0; (steps & (steps - 1)) == 0 && t < P_TAPES; t++) {
        memcpy(saved[t].cells, tapes[t].cells, size);
        saved[t].head = tapes[t].head;
        *saved_state = state;
    }
    return same;
}
#endif

/* Writes and moves. Gives 1, or 0 if the head falls off, or -1 if memory runs out. */
P_ALWAYS_INLINE int P_act(P_tape *tape, size_t action)
{
    tape->cells[tape->head] = (P_cell)P_move_writes[action];
    tape->head = tape->head + P_move_shifts[action] - 1;
    if (P_IS_LIKELY(tape->head < tape->size))
        return 1;
#ifdef P_TAPE_IS_BOUNDED
    return 0;
#else
#ifdef P_TAPE_IS_ONE_WAY
    if (tape->head != tape->size)
        return 0;
#endif
    *tape = P_widened(*tape);
    return tape->cells ? 1 : -1;
#endif
}

P_NEVER_INLINE int P_run_tapes(P_tape *tapes)
{
    uint32_t state = P_START, cells[P_TAPES];
    uint64_t steps;
    size_t t, move;
#ifdef P_TAPE_IS_BOUNDED
    uint32_t saved_state = 0;
    for (t = P_TAPES; t < 2 * P_TAPES; t++) {
        tapes[t] = P_blank_tape(tapes[0].size);
        if (!tapes[t].cells)
            return -1;
    }
#endif
    for (steps = 0;; steps++, state = P_move_target[move]) {
        for (t = 0; t < P_TAPES; t++)
            cells[t] = tapes[t].cells[tapes[t].head];
        move = P_find_move(state, P_state_moves[state], cells);
        if (move == SIZE_MAX)
            return P_state_accepts[state];
#ifdef P_TAPE_IS_BOUNDED
        if (P_repeats(tapes, state, &saved_state, steps))
            return 0;
#endif
        if (steps == P_MAX_STEPS)
            return -1;
        for (t = 0; t < P_TAPES; t++) {
            const int result = P_act(&tapes[t], move * P_TAPES + t);
            if (result <= 0)
                return result;
        }
    }
}

P_ALWAYS_INLINE int P_run(const char *s, size_t n, size_t *error_at)
{
    P_tape tapes[2 * P_TAPES] = {{NULL, 0, 0}};
    int result = P_load(tapes, s, n, error_at);
    size_t t;
    if (result > 0)
        result = P_run_tapes(tapes);
    for (t = 0; t < 2 * P_TAPES; t++)
        free(tapes[t].cells);
    return result;
}

#endif
