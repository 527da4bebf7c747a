/* The tapes of a Turing machine. The blank is 0, and the end marks of a bounded tape 1 and 2. */
#ifndef P_TAPE_H
#define P_TAPE_H

#include <stdlib.h>
#include <string.h>

#include "runtime/embed/machine/reader.h"

typedef struct {
    P_cell *cells; /* null once memory has run out */
    size_t head, size;
} P_tape;

P_NEVER_INLINE P_tape P_blank_tape(size_t size)
{
    P_tape tape;
    tape.cells = size < P_MAX_MEMORY / P_TAPES / sizeof(P_cell)
                     ? (P_cell *)calloc(size, sizeof(P_cell))
                     : NULL;
    tape.head = 0;
    tape.size = size;
    return tape;
}

/* Doubles a tape on the side where its head has just left it. */
P_NEVER_INLINE P_tape P_widened(P_tape tape)
{
    const size_t shift = tape.head == tape.size ? 0 : tape.size;
    P_tape wider = P_blank_tape(tape.size * 2);
    if (wider.cells)
        memcpy(wider.cells + shift, tape.cells, tape.size * sizeof(P_cell));
    wider.head = tape.head + shift;
    free(tape.cells);
    return wider;
}

/* Gives 0 if it is no input symbol. */
P_ALWAYS_INLINE int P_to_cell(uint32_t symbol, P_cell *cell)
{
    size_t range = 0, count = P_INPUT_RANGES;
    for (; count > 1; count -= count / 2)
        range += P_input_least[range + count / 2] <= symbol ? count / 2 : 0;
    *cell = (P_cell)P_input_cell[range];
    return count > 0 && symbol >= P_input_least[range] && symbol <= P_input_most[range];
}

/* Puts the text on the first tape. Gives 1, 0 or -1 as P_check does; the caller frees the tapes. */
P_NEVER_INLINE int P_load(P_tape *tapes, const char *s, size_t n, size_t *error_at)
{
    P_reader input = P_reader_at(s, n, 0);
    size_t t, length = 0;
    int loaded = 1;
    for (t = 0; t < P_TAPES; t++) {
        tapes[t] = P_blank_tape(n + 16);
        loaded = tapes[t].cells ? loaded : -1;
    }
#ifdef P_TAPE_IS_BOUNDED
    length++;
#endif
    for (; loaded > 0 && input.symbol != P_END_OF_TEXT; P_advance(&input)) {
        *error_at = input.start;
        loaded = P_to_cell(input.symbol, &tapes[0].cells[length++]);
    }
#ifdef P_TAPE_IS_BOUNDED
    for (t = 0; loaded > 0 && t < P_TAPES; t++) {
        tapes[t].cells[0] = 1;
        tapes[t].cells[length] = 2;
        tapes[t].head = 1;
        tapes[t].size = length + 1;
    }
#endif
    if (loaded > 0)
        *error_at = n;
    return loaded;
}

#endif
