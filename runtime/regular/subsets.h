/* The subset construction, a state at a time: the DFA of an automaton, as far as it is asked for.
 *
 * Subsets are ε-closed, and numbered from 0 in order of discovery. The empty one is NONE. */
#ifndef RUNTIME_REGULAR_SUBSETS_H
#define RUNTIME_REGULAR_SUBSETS_H

#include "lang/ir/class_automaton.h"
#include "runtime/regular/mask_table.h"
#include "runtime/regular/state_set.h"

typedef enum {
    SUBSETS_WHOLE,     /* as a textbook writes them */
    SUBSETS_ESSENTIAL, /* only the states that accept or read a symbol, which gives fewer subsets */
} SubsetStyle;

/* The automata that explode are mostly small. Their subsets are masks, which unite in a few steps.
 */
typedef struct {
    MaskTable table; /* its masks have no words if the automaton is too large for them */
    StateMask accepting;
    StateMask *readers; /* by class: the states that have a move on it */
    StateMask *moves;   /* by class, then state: the closure of its targets */
    StateMask *targets; /* by class, for the subset at hand */
} Masks;

typedef struct {
    Arena *arena;
    ClassAutomaton nfa;
    Interner *table;       /* without masks; a key is the gaps between members, 7 bits a byte */
    Flags accepting;       /* by subset */
    const bool *essential; /* by state; NULL keeps them all */
    bool has_epsilon;
    Masks masks;
    uint64_t steps;

    StateSet gathered;
    StateSet touched; /* the classes that have targets */
    Indices *targets; /* by class */
    Indices members;
    uint8_t *key;
    Edges class_edges;
    VECTOR(Edges) symbol_edges; /* by subset; a capacity of 0 marks those not yet worked out */
} Subsets;

Subsets *subsets_new(Arena *arena, const Automaton *automaton, SubsetStyle style);
Subsets *subsets_on_classes(Arena *arena, ClassAutomaton nfa, SubsetStyle style);

static inline uint32_t subsets_count(const Subsets *subsets)
{
    return subsets->accepting.count;
}

static inline bool subsets_accepts(const Subsets *subsets, uint32_t subset)
{
    return subset != NONE && subsets->accepting.items[subset];
}

/* The subset that is the ε-closure of these states. */
uint32_t subsets_add(Subsets *subsets, Indices states);
/* The members of the subset after `members` on a class, which is not numbered. They last until the
 * next call of any function here. */
Indices subsets_follow(Subsets *subsets, Indices members, uint32_t class_id);
/* Numbers what subsets_follow gave. */
uint32_t subsets_number(Subsets *subsets, Indices members);

/* Appends the members of a subset, in rising order. */
void subsets_add_members(Arena *arena, const Subsets *subsets, uint32_t subset, Indices *members);

/* One edge for each class that leads somewhere, in order. They last until the next call. */
Edges subsets_class_edges(Subsets *subsets, uint32_t subset);
/* The same on symbols. These are worked out once, and last. */
Edges subsets_symbol_edges(Subsets *subsets, uint32_t subset);

/* Finishes the construction: adds a state for each subset, with its edges, to an empty automaton.
 */
void subsets_add_all(Arena *arena, Subsets *subsets, Automaton *dfa);

#endif
