/* A DFA that finds the best match from a given start, and notes its slots in registers on the way:
 * Laurikari's tagged DFA, with one symbol of look-ahead. */
#ifndef BACKENDS_C_CAPTURES_TAGGED_DFA_H
#define BACKENDS_C_CAPTURES_TAGGED_DFA_H

#include "backends/c/nfa/alphabet.h"

/* A run stops in either of these. */
enum { TAGGED_FAILED, TAGGED_MATCHED, TAGGED_FIRST_RUNNING };

/* In TAGGED_MATCHED, tracked slot i is in register REGISTER_FIRST_SLOT + i. All start as "none". */
enum { REGISTER_POSITION, REGISTER_SPARE, REGISTER_FIRST_SLOT };

typedef struct {
    uint32_t to, from;
} Assignment;

typedef struct {
    const Assignment *items;
    uint32_t count;
} Assignments;

/* The assignments are made in order, with the position before the symbol. */
typedef struct {
    uint32_t to, assignments;
} TaggedEdge;

typedef struct {
    const Alphabet *alphabet;
    uint32_t state_count;
    uint32_t column_count; /* one for each class, and the last for the end of the text */
    uint32_t start[BYTE_KIND_COUNT];
    const TaggedEdge *edges;    /* [state * column_count + column] */
    Interner *assignment_lists; /* number 0 is empty */
    uint32_t slot_count;
    Indices slot_of_register;
    const uint64_t *const *live; /* by state, once minimized: the registers that may yet be read */
} TaggedDfa;

/* NULL, and soon, if it would have more than `most_states`. Slot 1 must be the first in `slots`. */
const TaggedDfa *tagged_dfa_of(Arena *arena, const SymbolNfa *nfa, Indices slots, bool longest,
                               uint32_t most_states);

/* Drops the assignments that nothing reads, then merges the states that make the same ones on
 * every text. */
const TaggedDfa *tagged_dfa_minimized(Arena *arena, const TaggedDfa *dfa);

/* By register: whether an assignment reads it. */
bool *tagged_registers_copied(Arena *arena, const TaggedDfa *dfa);

static inline const TaggedEdge *tagged_row(const TaggedDfa *dfa, uint32_t state)
{
    return dfa->edges + (size_t)state * dfa->column_count;
}

static inline Assignments tagged_assignments(const TaggedDfa *dfa, TaggedEdge edge)
{
    const InternedKey *key = &dfa->assignment_lists->keys.items[edge.assignments];
    return (Assignments){key->key, key->size / (uint32_t)sizeof(Assignment)};
}

static inline bool tagged_edges_equal(TaggedEdge left, TaggedEdge right)
{
    return left.to == right.to && left.assignments == right.assignments;
}

#endif
