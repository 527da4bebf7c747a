/* Dotted rules such as A → α•β, which Earley's parser and the LR parsers call items. They are
 * numbered so that moving the dot adds one. The first two are S' → •S and S' → S•, of a rule that
 * the grammar does not have. */
#ifndef RUNTIME_GRAMMAR_DOTS_H
#define RUNTIME_GRAMMAR_DOTS_H

#include "lang/ir/grammar.h"

enum { DOT_START, DOT_ACCEPT };

typedef struct {
    uint32_t rule;      /* NONE for the added rule */
    GrammarSymbol next; /* after the dot; NONE at the end */
} Dot;

typedef struct {
    const Grammar *grammar;
    VECTOR(Dot) all;
    uint32_t *first; /* by rule */
} Dots;

Dots dots_of(Arena *arena, const Grammar *grammar);

static inline bool dot_is_before_variable(Dot dot)
{
    return !grammar_is_terminal(dot.next);
}

static inline bool dot_is_before_terminal(Dot dot)
{
    return dot.next != NONE && grammar_is_terminal(dot.next);
}

const char *dot_label(Arena *arena, const Dots *dots, uint32_t dot);

#endif
