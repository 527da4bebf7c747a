/* Regexes that simplify themselves as they are built, for state elimination.
 *
 * A term is a number, and equal terms have equal numbers, so every rewriting rule is a few
 * comparisons. The rules keep the language, and take no heed of priorities. */
#ifndef PASSES_REGULAR_TERMS_H
#define PASSES_REGULAR_TERMS_H

#include "lang/base/interner.h"
#include "lang/ir/regex.h"

typedef uint32_t Term;

enum { TERM_NOTHING, TERM_EMPTY };

typedef struct {
    RegexOperator op;
    SymbolSet symbols;
    Indices children;
    uint32_t min, max;
    bool nullable;
    Symbol lead; /* a symbol near its start, to order alternatives by */
    uint32_t depth;
    uint64_t cost; /* about the length of its text */
} TermShape;

typedef struct {
    Arena *arena;
    Interner *table;
    VECTOR(TermShape) shapes;
    Indices key;
} Terms;

/* The largest count that a regex may hold, if RE2 and the same flags are to read it back. */
static inline uint32_t term_most_repeats(const Terms *terms)
{
    enum { MOST_IN_RE2 = 1000 };
    return MIN(terms->arena->context->limits.repeat, (uint32_t)MOST_IN_RE2);
}

Terms *terms_new(Arena *arena);

static inline TermShape term_shape(const Terms *terms, Term term)
{
    return terms->shapes.items[term];
}

Term term_symbols(Terms *terms, SymbolSet symbols);
/* Just as given, with no rule applied. It takes two or more children, or one for a repeat. */
Term term_as_given(Terms *terms, RegexOperator op, Indices children, uint32_t min, uint32_t max);

Term term_union(Terms *terms, Term left, Term right);
Term term_concat(Terms *terms, Term left, Term right);
Term term_repeat(Terms *terms, Term body, uint32_t min, uint32_t max);

/* It shares nothing with the terms. Runs and counts are written the shorter way: aab, a{7}b. */
const RegexNode *term_to_regex(Arena *arena, const Terms *terms, Term term);

#endif
