/* A sparse DFA as one array: its rows hold only live moves, and are slid into each other's gaps. */
#ifndef BACKENDS_C_MATCH_COMB_H
#define BACKENDS_C_MATCH_COMB_H

#include "backends/c/dfa/byte_dfa.h"

/* A state is known by where its row starts, and no two start alike. The entry at start + column is
 * target * column_count + column if it belongs to that row. One column more than the classes, the
 * last, has an entry if the state accepts. */
typedef struct {
    Indices entries;
    const uint32_t *starts; /* by state; 0 for the dead one */
    uint32_t column_count;  /* a power of two */
} Comb;

size_t comb_count_moves(const ByteDfa *dfa);
Comb comb_of(Arena *arena, const ByteDfa *dfa);

#endif
