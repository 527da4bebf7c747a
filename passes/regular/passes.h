/* The passes and operations on regexes and finite automata. */
#ifndef PASSES_REGULAR_PASSES_H
#define PASSES_REGULAR_PASSES_H

#include "lang/ir/trace.h"

/* Both take anchors and boundaries as conditions within a whole word, and compile them away. */
const Automaton *regex_thompson(Arena *arena, const Regex *regex, Trace *trace);
const Automaton *regex_glushkov(Arena *arena, const Regex *regex, Trace *trace);

const Automaton *automaton_remove_epsilon(Arena *arena, const Automaton *automaton, Trace *trace);
const Automaton *automaton_determinize(Arena *arena, const Automaton *automaton, Trace *trace);
const Automaton *automaton_minimize(Arena *arena, const Automaton *dfa, Trace *trace);
const Automaton *automaton_complete(Arena *arena, const Automaton *dfa, Trace *trace);
const Automaton *automaton_trim(Arena *arena, const Automaton *automaton, Trace *trace);
/* Over the automaton's alphabet. */
const Automaton *automaton_complement(Arena *arena, const Automaton *complete_dfa, Trace *trace);
const Automaton *automaton_reverse(Arena *arena, const Automaton *automaton, Trace *trace);
const Automaton *automaton_single_accept(Arena *arena, const Automaton *automaton, Trace *trace);
const Automaton *automaton_rename(Arena *arena, const Automaton *automaton, Trace *trace);
const Regex *automaton_to_regex(Arena *arena, const Automaton *automaton, Trace *trace);

/* These take automata of any form. The result's alphabet is the union of theirs. */
const Automaton *automaton_union(Arena *arena, const Automaton *left, const Automaton *right,
                                 Trace *trace);
const Automaton *automaton_intersect(Arena *arena, const Automaton *left, const Automaton *right,
                                     Trace *trace);
const Automaton *automaton_subtract(Arena *arena, const Automaton *left, const Automaton *right,
                                    Trace *trace);
const Automaton *automaton_concat(Arena *arena, const Automaton *left, const Automaton *right,
                                  Trace *trace);
const Automaton *automaton_star(Arena *arena, const Automaton *automaton, Trace *trace);

/* The minimal DFA without a trap, of an automaton of any form. Its states are only numbered. */
const Automaton *automaton_minimal_dfa(Arena *arena, const Automaton *automaton);
/* What trim gives, with states that are only numbered. It needs nothing of its input to last but
 * the alphabet. */
Automaton *automaton_trim_numbered(Arena *arena, const Automaton *automaton);

/* The texts that split into tokens, as an NFA with no useless states. */
const Automaton *lexer_to_automaton(Arena *arena, const Lexer *lexer);
/* An automaton with no useless states, for a regex, a lexer or an automaton. */
const Automaton *regular_trim_automaton(Arena *arena, Language language);

#endif
