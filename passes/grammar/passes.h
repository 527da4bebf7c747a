/* The passes and operations on context-free grammars, and those between grammars and automata. */
#ifndef PASSES_GRAMMAR_PASSES_H
#define PASSES_GRAMMAR_PASSES_H

#include "lang/ir/trace.h"

const Grammar *automaton_to_grammar(Arena *arena, const Automaton *automaton, Trace *trace);
const Grammar *automaton_to_left_grammar(Arena *arena, const Automaton *automaton, Trace *trace);
const Automaton *grammar_to_automaton(Arena *arena, const Grammar *grammar, Trace *trace);

const Grammar *grammar_remove_useless(Arena *arena, const Grammar *grammar, Trace *trace);

const Grammar *grammar_union(Arena *arena, const Grammar *left, const Grammar *right, Trace *trace);
const Grammar *grammar_concat(Arena *arena, const Grammar *left, const Grammar *right,
                              Trace *trace);
const Grammar *grammar_star(Arena *arena, const Grammar *grammar, Trace *trace);
/* With an automaton of any form. */
const Grammar *grammar_intersect(Arena *arena, const Grammar *grammar, const Automaton *automaton,
                                 Trace *trace);

#endif
