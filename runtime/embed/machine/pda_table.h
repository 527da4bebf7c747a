/* A deterministic pushdown automaton, by tables. Parts 4m to 4m + 3 are what move m pops and
 * pushes on each stack. */
#ifndef P_PDA_TABLE_H
#define P_PDA_TABLE_H

#include "runtime/embed/machine/stack.h"

P_ALWAYS_INLINE int P_move_fits(size_t move, uint32_t symbol, const P_stack *stacks)
{
    const uint32_t least = P_move_least[move], most = P_move_most[move];
    size_t k, i;
    if (least <= most && (symbol < least || symbol > most))
        return 0;
    for (k = 0; k < P_STACKS; k++) {
        const size_t first = P_part_start[4 * move + 2 * k];
        for (i = first; i < P_part_start[4 * move + 2 * k + 1]; i++)
            if (stacks[k].cells[stacks[k].depth - (i - first)] != P_part_symbols[i])
                return 0;
    }
    return 1;
}

/* Pops one part and pushes the next. Gives 0 if memory runs out. */
P_ALWAYS_INLINE int P_replace_top(P_stack *stack, size_t part)
{
    const size_t first = P_part_start[part + 1];
    size_t end = P_part_start[part + 2];
    stack->depth -= first - P_part_start[part];
    if (!P_stack_reserve(stack, end - first))
        return 0;
    while (end > first)
        stack->cells[++stack->depth] = P_part_symbols[--end];
    return 1;
}

P_ALWAYS_INLINE int P_may_accept(size_t state, const P_stack *stacks)
{
#ifdef P_NEEDS_EMPTY_STACKS
    return P_state_accepts[state] && stacks[0].depth == 0 && stacks[P_STACKS - 1].depth == 0;
#else
    (void)stacks;
    return P_state_accepts[state];
#endif
}

static int P_make_moves(P_reader *input, P_stack *stacks)
{
    size_t state = P_START, k;
#ifdef P_MAX_STEPS
    uint64_t steps_left = P_MAX_STEPS;
#endif
    while (input->symbol != P_END_OF_TEXT || !P_may_accept(state, stacks)) {
        const size_t end = P_state_moves[state + 1];
        size_t move = P_state_moves[state];
        while (move < end && !P_move_fits(move, input->symbol, stacks))
            move++;
        if (move == end)
            return 0;
#ifdef P_MAX_STEPS
        if (steps_left-- == 0)
            return -1;
#endif
        for (k = 0; k < P_STACKS; k++)
            if (!P_replace_top(&stacks[k], 4 * move + 2 * k))
                return -1;
        if (P_move_least[move] <= P_move_most[move])
            P_advance(input);
        state = P_move_target[move];
    }
    return 1;
}

static int P_run(const char *s, size_t n, size_t *error_at)
{
    P_reader input = P_reader_at(s, n, 0);
    P_stack stacks[P_STACKS];
    size_t k;
    int has_stacks = 1, result;
    for (k = 0; k < P_STACKS; k++) {
        stacks[k] = P_stack_new();
        has_stacks &= stacks[k].cells != NULL;
#ifdef P_HAS_BOTTOM
        if (stacks[k].cells)
            stacks[k].cells[++stacks[k].depth] = P_BOTTOM;
#endif
    }
    result = has_stacks ? P_make_moves(&input, stacks) : -1;
    *error_at = input.start;
    for (k = 0; k < P_STACKS; k++)
        free(stacks[k].cells);
    return result;
}

#endif
