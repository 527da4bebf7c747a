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

typedef VECTOR(Edge) Edges;

typedef struct Automaton Automaton;
struct Automaton {
    States states;
    SymbolSet alphabet; /* holds every symbol on an edge, and perhaps more */
    Edges edges;
    /* State s has the edges from first_edge[s] up to first_edge[s + 1], ordered by symbol, with
     * ε last. Ranges between the same two states neither touch nor overlap. */
    const uint32_t *first_edge;
    /* Each mark is the automaton itself or NULL, so a copy, which may be changed, has none. */
    const Automaton *known_minimal;
    const Automaton *known_canonical; /* minimal, and renamed */
};

static inline bool edge_is_epsilon(const Edge *edge)
{
    return edge->on.first == SYMBOL_EPSILON;
}

/* A view of the edges that leave a state. */
static inline Edges automaton_edges_from(const Automaton *automaton, uint32_t state)
{
    const uint32_t first = automaton->first_edge[state];
    const uint32_t count = automaton->first_edge[state + 1] - first;
    return (Edges){count > 0 ? automaton->edges.items + first : NULL, count, count};
}

/* Orders and merges edges that all leave one state, as automaton_finish does. */
void edges_normalize(Edges *edges);
void edges_sort_by_target(Edges edges);
/* Where the edges of one deterministic state lead on a symbol, or NONE. */
uint32_t edges_target(Edges edges, Symbol symbol);

/* To build one: NEW, states_add and automaton_add_edge in any order, then automaton_finish. */
void automaton_add_edge(Arena *arena, Automaton *automaton, uint32_t from, uint32_t to,
                        SymbolRange on);
void automaton_add_edges(Arena *arena, Automaton *automaton, uint32_t from, uint32_t to,
                         SymbolSet on);
/* Adds the states, edges and alphabet of `part`, after the states that are there. Gives the part's
 * start states under their new numbers, without making them start states. */
Indices automaton_append(Arena *arena, Automaton *automaton, const Automaton *part);
/* Orders and merges the edges, and adds their symbols to the alphabet. */
const Automaton *automaton_finish(Arena *arena, Automaton *automaton);

/* The same automaton as the result of a pass: each state is its own origin. The edges are shared,
 * and the states may be changed. */
Automaton *automaton_alias(Arena *arena, const Automaton *automaton);

/* The alphabet to print. Equal languages must print equal in canonical form, so there it is only
 * the symbols on the edges. */
SymbolSet automaton_printed_alphabet(Arena *arena, const Automaton *automaton);
/* As a reader counts them: three or more characters in a row are one range, as in labels. */
uint64_t automaton_transition_count(const Automaton *automaton);

bool automaton_has_epsilon(const Automaton *automaton);
static inline bool automaton_is_epsilon_free(const Automaton *automaton)
{
    return !automaton_has_epsilon(automaton);
}
bool automaton_is_deterministic(const Automaton *automaton);
/* Deterministic, with a move on every symbol of the alphabet from every state. */
bool automaton_is_complete(const Automaton *automaton);

const char *automaton_verify(const Automaton *automaton);

#endif
