/* Anchors and boundaries on the edges of an automaton, and how to be rid of them.
 *
 * An assertion looks at the symbol before and the symbol after. So a state is paired with what
 * kind of symbol came last and which kinds may come next. An assertion's edge then becomes an
 * ε-edge that narrows what may come next, and a symbol's edge obeys that. */
#ifndef RUNTIME_REGULAR_ASSERTIONS_H
#define RUNTIME_REGULAR_ASSERTIONS_H

#include "lang/ir/automaton.h"
#include "lang/ir/regex.h"

/* All that an assertion can tell about what stands beside a place in the text. */
typedef enum { NEIGHBOUR_NONE, NEIGHBOUR_NEWLINE, NEIGHBOUR_WORD, NEIGHBOUR_OTHER } Neighbour;

enum { NEIGHBOUR_COUNT = NEIGHBOUR_OTHER + 1 };

Neighbour neighbour_of(Symbol symbol);
SymbolSet neighbour_symbols(Neighbour neighbour);

/* The label of an assertion's edge. It is no symbol, so such an automaton is only fit for
 * assertions_resolve. */
SymbolRange assertion_range(Assertion assertion);

typedef struct {
    uint32_t origin; /* the state of the automaton with assertions */
    uint16_t before; /* a Neighbour */
    uint16_t after;  /* a bit for each Neighbour that may follow */
} Situation;

typedef struct {
    /* It starts as at the start of the text. A state accepts if its origin does, whatever may
     * follow. */
    Automaton *automaton;
    const Situation *situations;     /* by state */
    Indices starts[NEIGHBOUR_COUNT]; /* by what stands before */
} Resolved;

/* Without `mid_text`, only the start of the text gets start states. */
Resolved assertions_resolve(Arena *arena, const Automaton *asserting, bool mid_text);

static inline bool situation_allows(const Situation *situation, Neighbour after)
{
    return (situation->after >> after) & 1;
}

#endif
