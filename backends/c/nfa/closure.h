/* Two walks over a SymbolNfa: forwards without reading, in order of priority; and backwards. */
#ifndef BACKENDS_C_NFA_CLOSURE_H
#define BACKENDS_C_NFA_CLOSURE_H

#include "backends/c/nfa/alphabet.h"

/* A slot that a path passed, and the one before it on that path, or NONE. */
typedef struct {
    uint32_t slot, earlier;
} Save;

typedef struct {
    uint32_t state;
    uint32_t last_save; /* or NONE */
} Reached;

typedef struct {
    Arena *arena;
    const SymbolNfa *nfa;
    VECTOR(Reached) reached; /* READ and MATCH states, best first */
    VECTOR(Save) saves;
    Contexts context;
    bool met_assertion;
    uint64_t work; /* states visited, in all closures */

    Contexts holds[ASSERT_NOT_WORD_BOUNDARY + 1];
    uint32_t *seen, stamp;
    VECTOR(Reached) stack;
} Closure;

Closure *closure_new(Arena *arena, const SymbolNfa *nfa);
/* Empties it, for a place with this one context. */
void closure_begin(Closure *closure, Contexts context);
/* Adds what the state reaches, but not through a state that was passed before. */
void closure_add(Closure *closure, uint32_t state);

/* Gives a state's value from those of its successors. It must only ever add bits. */
typedef uint64_t Transfer(const SymbolNfaState *state, const uint64_t *values, const void *data);

/* The least value of each state that `transfer` agrees with. */
uint64_t *symbol_nfa_solve(Arena *arena, const SymbolNfa *nfa, Transfer *transfer,
                           const void *data);

#endif
