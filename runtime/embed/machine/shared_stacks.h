/* Stacks that share their cells. A stack is one number, 0 if it is empty, and equal stacks have
 * equal numbers. So a configuration stays small however deep its stacks are. */
#ifndef P_SHARED_STACKS_H
#define P_SHARED_STACKS_H

#include "runtime/embed/machine/search.h"

P_ALWAYS_INLINE uint32_t P_push(P_search *search, uint32_t stack, uint32_t top)
{
    uint32_t cell[2], number;
    cell[0] = top;
    cell[1] = stack;
    number = P_add(search, &search->cells, cell, 2);
    return search->stopped ? 0 : number + 1;
}

/* The empty stack has 0 on top, and itself below. */
P_ALWAYS_INLINE uint32_t P_top(const P_search *search, uint32_t stack)
{
    return stack ? P_key(&search->cells, stack - 1)[0] : 0;
}

P_ALWAYS_INLINE uint32_t P_below(const P_search *search, uint32_t stack)
{
    return stack ? P_key(&search->cells, stack - 1)[1] : 0;
}

#endif
