/* All the rules of a lexer as one automaton. Its assertions see the text around a token, so where
 * it starts depends on the symbol before, and which rule wins on the symbol after. */
#ifndef RUNTIME_REGULAR_LEXER_NFA_H
#define RUNTIME_REGULAR_LEXER_NFA_H

#include "lang/ir/lexer.h"
#include "runtime/regular/assertions.h"

typedef struct {
    Resolved resolved;
    const uint32_t *rule_of; /* by accepting state of the automaton with assertions */
} LexerNfa;

/* By what follows: the earliest rule that matches, or NONE. */
typedef struct {
    uint32_t before[NEIGHBOUR_COUNT];
} Winners;

LexerNfa lexer_nfa_of(Arena *arena, const Lexer *lexer);
Winners lexer_nfa_winners(const LexerNfa *nfa, Indices live_states);

#endif
