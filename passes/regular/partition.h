/* Which states of a DFA no word tells apart: three ways to find out. */
#ifndef PASSES_REGULAR_PARTITION_H
#define PASSES_REGULAR_PARTITION_H

#include "lang/ir/trace.h"

typedef struct {
    uint32_t count;
    uint32_t *block_of; /* by state; NONE for a state that takes no part */
} Partition;

/* Hopcroft's algorithm, in O(m log n) for m edges. Splits the blocks of
 * `partition` as little as it can, so that the states of a block go to the same blocks. An edge to
 * a state that takes no part counts as missing. */
void partition_refine(Arena *arena, const Automaton *dfa, Partition *partition);

/* The classes of equivalent states among the reachable and live ones, in linear time. Gives false
 * if a cycle can be reached. */
bool partition_acyclic(Arena *arena, const Automaton *dfa, Partition *partition);

/* The classes of equivalent states among the reachable ones, by filling the table of pairs round by
 * round. It is the textbook's way, and too slow for large machines. */
Partition partition_by_table_filling(Arena *arena, const Automaton *dfa, Trace *trace);

/* A state for each block, in the order of their first members, and named for them. */
Automaton *partition_quotient(Arena *arena, const Automaton *dfa, Partition partition);

#endif
