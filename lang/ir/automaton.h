/* A finite automaton: a DFA, an NFA or an ε-NFA, whichever its edges make it. */
#ifndef LANG_IR_AUTOMATON_H
#define LANG_IR_AUTOMATON_H

#include "lang/ir/states.h"
#include "lang/ir/symbol.h"

/* A -> B : [0-9]   or, with RANGE_EPSILON,   A -> B : ε */
typedef struct {
    uint32_t from, to;
    SymbolRange on;
} Edge;

typedef struct {
    States states;
    SymbolSet alphabet; /* holds every symbol on an edge, and perhaps more */
    VECTOR(Edge) edges;
    /* State s has the edges from first_edge[s] up to first_edge[s + 1], ordered by symbol, with
     * ε last. Ranges between the same two states neither touch nor overlap. */
    const uint32_t *first_edge;
} Automaton;

static inline bool edge_is_epsilon(const Edge *edge)
{
    return edge->on.first == SYMBOL_EPSILON;
}

/* To build one: NEW, states_add and automaton_add_edge in any order, then automaton_finish. */
void automaton_add_edge(Arena *arena, Automaton *automaton, uint32_t from, uint32_t to,
                        SymbolRange on);
void automaton_add_edges(Arena *arena, Automaton *automaton, uint32_t from, uint32_t to,
                         SymbolSet on);
/* Orders and merges the edges, and adds their symbols to the alphabet. */
const Automaton *automaton_finish(Arena *arena, Automaton *automaton);

bool automaton_has_epsilon(const Automaton *automaton);
bool automaton_is_deterministic(const Automaton *automaton);
/* Deterministic, with a move on every symbol of the alphabet from every state. */
bool automaton_is_complete(const Automaton *automaton);

const char *automaton_verify(const Automaton *automaton);

#endif
