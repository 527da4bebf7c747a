/* All the rules of a lexer as one automaton, with its subsets. Assertions see the text around a
 * token, so where it starts depends on the symbol before, and which rule wins on the one after. */
#ifndef RUNTIME_REGULAR_LEXER_NFA_H
#define RUNTIME_REGULAR_LEXER_NFA_H

#include "lang/ir/lexer.h"
#include "runtime/regular/assertions.h"
#include "runtime/regular/subsets.h"

/* By the Neighbour that follows: the earliest rule that matches, or NONE. */
typedef struct {
    uint32_t before[NEIGHBOUR_COUNT];
} Winners;

typedef struct {
    Resolved resolved;
    const uint32_t *rule_of;          /* by state of the automaton with assertions */
    Subsets *subsets;                 /* no class holds two kinds of Neighbour */
    uint32_t starts[NEIGHBOUR_COUNT]; /* subsets, by what stands before */
    VECTOR(Winners) winners;          /* by subset, as far as they were asked for */
    Indices members;
} LexerNfa;

LexerNfa *lexer_nfa_new(Arena *arena, const Lexer *lexer);

/* The rule that a state accepts for, or NONE. */
uint32_t lexer_nfa_rule(const LexerNfa *nfa, uint32_t state);
Winners lexer_nfa_winners_among(const LexerNfa *nfa, Indices states);
Winners lexer_nfa_winners(LexerNfa *nfa, uint32_t subset);

#endif
