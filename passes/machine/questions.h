/* The answers for two-way automata, transducers, PDAs, Turing machines, correspondence problems
 * and grammars of type 0 and 1; see passes/questions.h. */
#ifndef PASSES_MACHINE_QUESTIONS_H
#define PASSES_MACHINE_QUESTIONS_H

#include "passes/questions.h"

Runner machine_runner(Arena *arena, Language language, const RunOptions *options);
void machine_add_facts(Facts *facts, Language language, uint32_t max_length);
WordList machine_words(Arena *arena, Language language, WordQuery query);
const char *machine_count(Arena *arena, Language language, uint32_t max_length);
WordList machine_sample(Arena *arena, Language language, SampleQuery query);

/* Warns if no move can ever apply for want of a bottom symbol. */
void pda_warn(Arena *arena, const Pda *pda, Location at);

/* Records the shortest solution of a correspondence problem, the type of a grammar, or whether a
 * machine is deterministic. */
void machine_explain(Arena *arena, Language language, Trace *trace);

/* Replaces the language by an automaton or a context-free grammar, if its kind always has one. */
bool machine_simplify(Arena *arena, Language *language);

/* The shortest input for which the outputs differ, or which only one of the two can read. */
Difference transducer_difference_word(Arena *arena, const Transducer *first,
                                      const Transducer *second);

#endif
