/* Automata for the variables of a grammar in which none embeds itself. */
#ifndef PASSES_GRAMMAR_UNFOLD_H
#define PASSES_GRAMMAR_UNFOLD_H

#include "passes/grammar/recursion.h"

typedef struct {
    Arena *arena;
    Recursion recursion;
    Digraph rules_of;
    bool prefers_left; /* for the variables that recurse neither way */
    /* By variable: an automaton to copy wherever it is used, in place of its rules; or NULL. */
    const Automaton **pieces;
    const SymbolSet *terminals; /* what the edges read, by terminal; NULL for the grammar's own */
} Unfolding;

Unfolding unfolding_of(Arena *arena, Recursion recursion);

const Automaton *unfold(Arena *arena, const Unfolding *unfolding, uint32_t variable, Trace *trace);

/* Asks `make_piece`, from the bottom up, for each variable that is used more than once and would
 * unfold to many states. That keeps copies of copies from multiplying. */
typedef const Automaton *PieceMaker(void *data, const Unfolding *unfolding, uint32_t variable);
void unfolding_cut_pieces(Unfolding *unfolding, PieceMaker *make_piece, void *data);

#endif
