/* The stack of a deterministic pushdown automaton. */
#ifndef P_STACK_H
#define P_STACK_H

#include <stdlib.h>

#include "runtime/embed/machine/reader.h"

/* cells[depth] is the top. cells[0] is 0, which is no symbol, so no pop matches past it. */
typedef struct {
    P_cell *cells;
    size_t depth, capacity;
} P_stack;

/* Its cells are null if memory has run out. */
P_ALWAYS_INLINE P_stack P_stack_new(void)
{
    P_stack stack;
    stack.depth = 0;
    stack.capacity = 256;
    stack.cells = (P_cell *)malloc(stack.capacity * sizeof(P_cell));
    if (stack.cells)
        stack.cells[0] = 0;
    return stack;
}

/* Makes room for `more` symbols, or gives 0. */
P_ALWAYS_INLINE int P_stack_reserve(P_stack *stack, size_t more)
{
    if (P_IS_UNLIKELY(stack->depth + more >= stack->capacity)) {
        const size_t capacity = (stack->depth + more) * 2;
        void *cells = stack->depth + more < P_MAX_MEMORY / 2 / sizeof(P_cell)
                          ? realloc(stack->cells, capacity * sizeof(P_cell))
                          : NULL;
        if (!cells)
            return 0;
        stack->cells = (P_cell *)cells;
        stack->capacity = capacity;
    }
    return 1;
}

#endif
