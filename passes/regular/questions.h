/* The answers for regexes, lexers and automata; see passes/questions.h. */
#ifndef PASSES_REGULAR_QUESTIONS_H
#define PASSES_REGULAR_QUESTIONS_H

#include "passes/questions.h"

Runner regular_runner(Arena *arena, Language language, const RunOptions *options);
void regular_add_facts(Facts *facts, Language language, uint32_t max_length);
WordList regular_words(Arena *arena, Language language, WordQuery query);
const char *regular_count(Arena *arena, Language language, uint32_t max_length);
WordList regular_sample(Arena *arena, Language language, SampleQuery query);
bool regular_is_finite(Arena *scratch, Language language);

/* On the fly. With `inclusion`, only a word of `first` that `second` lacks is a difference. */
Difference automaton_difference_word(Arena *arena, const Automaton *first, const Automaton *second,
                                     bool inclusion);

/* Warns of each rule that can never win, or that matches the empty string. */
void lexer_warn(Arena *arena, const Lexer *lexer);
/* The lexer's automaton, with the token on each accepting state. */
const Diagram *lexer_diagram(Arena *arena, const Lexer *lexer);

#endif
