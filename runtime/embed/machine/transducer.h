/* A Mealy or Moore machine, run from its tables. */
#ifndef P_TRANSDUCER_H
#define P_TRANSDUCER_H

#include "runtime/embed/machine/reader.h"

#ifndef P_GENERATED
typedef struct {
    uint32_t state;
    const char *output;
    size_t output_size;
} P_machine;
#endif

P_ALWAYS_INLINE void P_set_output(P_machine *machine, size_t output)
{
    machine->output = (const char *)P_output_bytes + P_output_start[output];
    machine->output_size = (size_t)P_output_start[output + 1] - P_output_start[output];
}

P_ALWAYS_INLINE void P_enter_start(P_machine *machine)
{
    machine->state = P_START;
    P_set_output(machine, P_FIRST_OUTPUT);
}

P_ALWAYS_INLINE int P_take_move(P_machine *machine, uint32_t symbol)
{
    size_t move = P_state_moves[machine->state];
    size_t count = P_state_moves[machine->state + 1] - move;
    for (; count > 1; count -= count / 2)
        move += P_move_least[move + count / 2] <= symbol ? count / 2 : 0;
    if (count == 0 || symbol < P_move_least[move] || symbol > P_move_most[move]) {
        machine->output_size = 0;
        return 0;
    }
    machine->state = P_move_target[move];
    P_set_output(machine, P_move_output[move]);
    return 1;
}

/* Appends what fits, and gives the size that all of it would need. */
P_ALWAYS_INLINE size_t P_append(char *out, size_t capacity, size_t size, const char *bytes,
                                size_t count)
{
    size_t i;
    for (i = 0; i < count && size + i < capacity; i++)
        out[size + i] = bytes[i];
    return size + count;
}

P_ALWAYS_INLINE int P_translate_text(const char *s, size_t n, char *out, size_t capacity,
                                     size_t *size)
{
    P_reader input = P_reader_at(s, n, 0);
    P_machine machine;
    size_t written = 0;
    for (P_enter_start(&machine);; P_advance(&input)) {
#ifdef P_OUTPUT_IS_SPACED
        if (written > 0 && machine.output_size > 0)
            written = P_append(out, capacity, written, " ", 1);
#endif
        written = P_append(out, capacity, written, machine.output, machine.output_size);
        if (!P_take_move(&machine, input.symbol))
            break;
    }
    if (size)
        *size = written;
    return input.symbol == P_END_OF_TEXT;
}

#endif
