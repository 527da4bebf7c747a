/* A Thompson NFA over sets of symbols, with RE2's priorities. A ByteNfa is this in UTF-8; the
 * simulations run it as it is, so that \p{L} is one arc to them. */
#ifndef BACKENDS_C_NFA_SYMBOL_NFA_H
#define BACKENDS_C_NFA_SYMBOL_NFA_H

#include "backends/c/nfa/byte_nfa.h"

typedef struct {
    uint32_t set, to;
} SymbolArc;

/* As a ByteNfaState, but READ takes one symbol, by arcs whose sets are disjoint. */
typedef struct {
    ByteNfaOperation operation;
    uint32_t next, other, value;
    const SymbolArc *arcs;
    uint32_t arc_count;
} SymbolNfaState;

typedef struct {
    VECTOR(SymbolNfaState) states;
    Interner *sets; /* the ranges of each distinct set */
    uint32_t start;
    bool has_assertion;
} SymbolNfa;

const SymbolNfa *symbol_nfa_of_patterns(Arena *arena, const RegexNode *const *patterns,
                                        uint32_t count, ByteNfaOptions options);
/* Of a regex or an automaton. Word symbols are spelt out. */
const SymbolNfa *symbol_nfa_of(Arena *arena, Language language, ByteNfaOptions options);

static inline SymbolSet symbol_nfa_set(const SymbolNfa *nfa, uint32_t set)
{
    const InternedKey *key = &nfa->sets->keys.items[set];
    return (SymbolSet){key->key, key->size / (uint32_t)sizeof(SymbolRange)};
}

/* For building one. Each gives the number of what it added. */
SymbolNfa *symbol_nfa_new(Arena *arena);
uint32_t symbol_nfa_add(Arena *arena, SymbolNfa *nfa, SymbolNfaState state);
uint32_t symbol_nfa_add_set(SymbolNfa *nfa, SymbolSet set);
uint32_t symbol_nfa_add_read(Arena *arena, SymbolNfa *nfa, SymbolSet set, uint32_t to);
/* A choice among the states, the first first. With none it fails. */
uint32_t symbol_nfa_add_choice(Arena *arena, SymbolNfa *nfa, const uint32_t *choices,
                               uint32_t count);
/* The last step for a regex with a loop that can match empty, to give it RE2's priorities. */
void symbol_nfa_cut_into_trees(Arena *arena, SymbolNfa *nfa);

#endif
