/* A slice is a set of words of one length, as the minimal automaton of that set. All slices share
 * their states, so equal sets have equal numbers, however many derivations each word has. */
#ifndef PASSES_GRAMMAR_SLICES_H
#define PASSES_GRAMMAR_SLICES_H

#include "passes/grammar/lengths.h"

/* The words that start with one of these symbols go on with those of `rest`, an older slice. */
typedef struct {
    SymbolRange on;
    uint32_t rest;
} Branch;

typedef VECTOR(Branch) Branches;

enum { SLICE_EMPTY_WORD };

typedef struct {
    Lengths lengths;
    bool empty_word_is_next;
    Interner *slices; /* the branches of each, in order */
    Interner *operations;
    Indices results; /* by operation, or NONE while it is open */
    Indices open;
    Branches branches;
} Slices;

Slices *slices_of(Arena *arena, const Grammar *grammar);

/* The language's next slice that has words of at most `max_length` symbols or NONE; or NONE. */
uint32_t slices_next(Slices *slices, uint32_t max_length);

Branches slices_branches(const Slices *slices, uint32_t slice);

/* Goes through the words of a language in order. Start it zeroed but for `slices`. */
typedef struct {
    Slices *slices;
    Word word;
    Indices path;   /* the slice at each position */
    Indices chosen; /* and the branch that the word takes there */
} WordCursor;

/* Leaves the next word in `word`, or gives false. */
bool cursor_next_word(WordCursor *cursor, uint32_t max_length);

#endif
