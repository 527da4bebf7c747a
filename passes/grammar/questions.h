/* The answers for context-free grammars; see passes/questions.h. */
#ifndef PASSES_GRAMMAR_QUESTIONS_H
#define PASSES_GRAMMAR_QUESTIONS_H

#include "passes/questions.h"

Runner grammar_runner(Arena *arena, Language language, const RunOptions *options);
void grammar_add_facts(Facts *facts, Language language, uint32_t max_length);
WordList grammar_words(Arena *arena, Language language, WordQuery query);
const char *grammar_count(Arena *arena, Language language, uint32_t max_length);
WordList grammar_sample(Arena *arena, Language language, SampleQuery query);
bool grammar_is_finite(Arena *scratch, Language language);

/* Whether to-automaton takes it. It may be of any type, or over a lexer. */
bool grammar_has_automaton(Arena *arena, const Grammar *grammar);

/* Records the nullable set, unit chains, FIRST and FOLLOW, the LL(1) table, and the LR items and
 * their automaton, with conflicts. */
void grammar_explain(Arena *arena, const Grammar *grammar, Trace *trace);

/* Which variable uses which, with left-recursive cycles marked. For a grammar of any type. */
const Diagram *grammar_dependency_diagram(Arena *arena, const Grammar *grammar);
/* The leftmost sentential forms, to `depth` steps. */
const Diagram *grammar_forms_diagram(Arena *arena, const Grammar *grammar, uint32_t depth);

#endif
