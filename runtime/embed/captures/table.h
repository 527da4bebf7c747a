#ifndef P_CAPTURES_TABLE_H
#define P_CAPTURES_TABLE_H

#include "runtime/embed/nfa/symbols.h"

#ifndef P_GENERATED
enum { P_TAGGED_COLUMNS = 5, P_TAGGED_STRIDE = 5, P_TAGGED_REGISTERS = 4 };
extern const uint8_t P_tagged_start[4], P_tagged_next[], P_tagged_actions[], P_tagged_assignments[];
#endif

/* Runs the tagged DFA from `at` until it fails, in state 0, or has its match, in state 1. Register
 * 0 has the position, for others to be set from. */
P_ALWAYS_INLINE int P_tagged_run(const unsigned char *bytes, size_t n, size_t at, size_t *registers)
{
    size_t state = P_tagged_start[at > 0 ? P_nfa_kind(bytes[at - 1]) : (unsigned)P_NFA_EDGE], i;
    for (i = 0; i < P_TAGGED_REGISTERS; i++)
        registers[i] = SIZE_MAX;
    while (state > P_TAGGED_STRIDE) {
        P_nfa_symbol symbol = {P_TAGGED_COLUMNS - 1, 0};
        size_t edge;
        if (at < n)
            symbol = P_nfa_read(bytes, at, n);
        edge = state * (P_TAGGED_COLUMNS / P_TAGGED_STRIDE) + symbol.symbol_class;
        registers[0] = at;
        for (i = P_tagged_actions[edge]; P_tagged_assignments[i] != 0; i += 2)
            registers[P_tagged_assignments[i]] = registers[P_tagged_assignments[i + 1]];
        state = P_tagged_next[edge];
        at += symbol.width;
    }
    return state != 0;
}

#endif
