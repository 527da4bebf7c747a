/* A SymbolNfa without its empty moves: a position for each arc, and position 0 for the start. */
#ifndef BACKENDS_C_NFA_POSITIONS_H
#define BACKENDS_C_NFA_POSITIONS_H

#include "backends/c/nfa/alphabet.h"

typedef struct {
    uint32_t to; /* a position; or their count plus a pattern, to end a match of it */
    Contexts contexts;
    uint32_t first_save;
} Move;

typedef struct {
    uint32_t set;                    /* that it reads */
    uint32_t state;                  /* that it leads to */
    uint32_t first_move, move_count; /* best first */
} Position;

/* Positions are numbered in the pattern's order, so most moves go to the next one. */
typedef struct {
    VECTOR(Position) positions;
    VECTOR(Move) moves;
    Indices saves; /* lists of slots, each ended by 0; the first is empty */
} PositionNfa;

/* NULL if it would have too many positions or moves to be run a word at a time. */
const PositionNfa *position_nfa_of(Arena *arena, const SymbolNfa *nfa, const Alphabet *alphabet);

#endif
