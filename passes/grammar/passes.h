/* The passes and operations on context-free grammars, and those between grammars and automata. */
#ifndef PASSES_GRAMMAR_PASSES_H
#define PASSES_GRAMMAR_PASSES_H

#include "lang/ir/trace.h"
#include "passes/grammar/forms.h"

const Grammar *automaton_to_grammar(Arena *arena, const Automaton *automaton, Trace *trace);
const Grammar *automaton_to_left_grammar(Arena *arena, const Automaton *automaton, Trace *trace);
const Automaton *grammar_to_automaton(Arena *arena, const Grammar *grammar, Trace *trace);

const Grammar *grammar_new_start(Arena *arena, const Grammar *grammar, Trace *trace);
const Grammar *grammar_remove_epsilon(Arena *arena, const Grammar *grammar, Trace *trace);
const Grammar *grammar_remove_units(Arena *arena, const Grammar *grammar, Trace *trace);
const Grammar *grammar_remove_useless(Arena *arena, const Grammar *grammar, Trace *trace);
const Grammar *grammar_cnf(Arena *arena, const Grammar *grammar, Trace *trace);
const Grammar *grammar_remove_left_recursion(Arena *arena, const Grammar *grammar, Trace *trace);
const Grammar *grammar_left_factor(Arena *arena, const Grammar *grammar, Trace *trace);
const Grammar *grammar_gnf(Arena *arena, const Grammar *grammar, Trace *trace);
const Grammar *grammar_reverse(Arena *arena, const Grammar *grammar, Trace *trace);

/* For a grammar over a lexer, a plain grammar of exactly its texts. Any other stays as it is. */
const Grammar *grammar_spell_out(Arena *arena, const Grammar *grammar, Trace *trace);
/* False if a rule of its lexer has an assertion. */
bool grammar_can_be_spelled_out(const Grammar *grammar);

const Grammar *grammar_union(Arena *arena, const Grammar *left, const Grammar *right, Trace *trace);
const Grammar *grammar_concat(Arena *arena, const Grammar *left, const Grammar *right,
                              Trace *trace);
const Grammar *grammar_star(Arena *arena, const Grammar *grammar, Trace *trace);
/* With an automaton of any form. */
const Grammar *grammar_intersect(Arena *arena, const Grammar *grammar, const Automaton *automaton,
                                 Trace *trace);

#endif
