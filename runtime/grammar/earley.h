/* Earley's parser, for any context-free grammar. */
#ifndef RUNTIME_GRAMMAR_EARLEY_H
#define RUNTIME_GRAMMAR_EARLEY_H

#include "runtime/grammar/parse.h"

typedef struct Earley Earley;
typedef struct Chart Chart;

/* Where a word stops being the beginning of any word of the language. */
typedef struct {
    uint32_t position;
    SymbolSet expected;
    bool may_end; /* what comes before that position is a word */
} Rejection;

Earley *earley_new(Arena *arena, const Grammar *grammar);

const Chart *earley_chart(Arena *arena, Earley *earley, Word word, Trace *trace);
/* One that also serves chart_other_derivation. */
const Chart *earley_ambiguity_chart(Arena *arena, Earley *earley, Word word);

/* Without a derivation. */
Parse chart_result(const Chart *chart);
Rejection chart_rejection(Arena *arena, const Chart *chart);

/* A leftmost derivation of the accepted word. */
Derivation chart_derivation(Arena *arena, const Chart *chart);
/* Another one. It has no rules if there is no other. */
Derivation chart_other_derivation(Arena *arena, const Chart *chart);

#endif
