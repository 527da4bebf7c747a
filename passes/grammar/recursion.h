/* How the variables of a grammar without useless symbols recurse. */
#ifndef PASSES_GRAMMAR_RECURSION_H
#define PASSES_GRAMMAR_RECURSION_H

#include "runtime/grammar/sets.h"

/* On which sides of A there can be something in A ⇒ … ⇒ αAβ. With neither, its words are finitely
 * many, as far as it goes; with both, it embeds itself. */
enum { GROWS_BEFORE = 1, GROWS_AFTER = 2, GROWS_AROUND = GROWS_BEFORE | GROWS_AFTER };

typedef struct {
    const Grammar *grammar;
    VariableSet solid;
    StrongComponents components;
    uint8_t *growth; /* by component */
} Recursion;

/* Uses of the variables in `opaque`, which may be NULL, count as terminals. */
Recursion recursion_of(Arena *arena, const Grammar *grammar, const bool *opaque);

static inline unsigned recursion_growth(const Recursion *recursion, uint32_t variable)
{
    return recursion->growth[recursion->components.of[variable]];
}

/* Whether the symbol derives more than ε. */
static inline bool recursion_is_solid(const Recursion *recursion, GrammarSymbol symbol)
{
    return grammar_is_terminal(symbol) || variable_set_has(&recursion->solid, symbol);
}

bool recursion_is_finite(const Recursion *recursion);
/* The first variable that embeds itself, or NONE. */
uint32_t recursion_self_embedding(const Recursion *recursion);
/* S ⇒ aSb: a shortest derivation that shows it. */
const char *recursion_embedding_label(Arena *arena, const Recursion *recursion, uint32_t variable);

#endif
