/* What holds for every match of an NFA, and ways to walk one. Assertions are taken to hold. */
#ifndef BACKENDS_C_FIND_SHAPE_H
#define BACKENDS_C_FIND_SHAPE_H

#include "backends/c/nfa/byte_nfa.h"

typedef struct {
    uint32_t min_length; /* in bytes; NONE if nothing matches */
    uint32_t max_length; /* NONE if there is no bound */
    bool starts_text, ends_text;
    bool starts_line; /* and is not empty */
} Shape;

Shape shape_of(Context *context, const ByteNfa *nfa);

static inline uint32_t nfa_successor_count(const ByteNfaState *state)
{
    switch (state->operation) {
    case BYTE_NFA_READ: return state->arc_count;
    case BYTE_NFA_SPLIT: return 2;
    case BYTE_NFA_MATCH: return 0;
    default: return 1;
    }
}

static inline uint32_t nfa_successor(const ByteNfaState *state, uint32_t index)
{
    if (state->operation == BYTE_NFA_READ)
        return state->arcs[index].to;
    return index == 0 ? state->next : state->other;
}

/* Working space for nfa_close. */
typedef struct {
    Arena *arena;
    const ByteNfa *nfa;
    uint32_t *seen, stamp;
    Indices stack;
} NfaCloser;

NfaCloser nfa_closer(Arena *arena, const ByteNfa *nfa);

/* Replaces `states` by the READ states that they reach without reading, and says whether they
 * reach a MATCH too. The vector must belong to the closer's arena. */
bool nfa_close(NfaCloser *closer, Indices *states);

#endif
