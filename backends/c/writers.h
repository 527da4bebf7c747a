/* The writers of each public function. Each plans, records its choice, then prints. */
#ifndef BACKENDS_C_WRITERS_H
#define BACKENDS_C_WRITERS_H

#include "backends/c/unit.h"

/* These take a regex or an automaton. P_span and P_GROUPS are already declared. */
/* P_match and the stream, as `apis` says. They share their tables. */
void c_write_match(CUnit *unit, Language language, unsigned apis);
void c_write_find(CUnit *unit, Language language, bool longest);
/* P_find has been written, perhaps not as a public function, so it may be called. */
void c_write_captures(CUnit *unit, Language language, bool longest);

/* P_next with its kinds and helpers. */
void c_write_lexer(CUnit *unit, const Lexer *lexer);

/* P_match and P_check of a context-free grammar that is not regular. */
void c_write_grammar(CUnit *unit, const Grammar *grammar);

/* All the functions of a transducer, a PDA, a Turing machine, a correspondence problem or a
 * grammar of type 0 or 1. Each has P_match. */
void c_write_machine(CUnit *unit, Language language);

/* Each adds the names that --strategy may give its writer. */
void c_list_match_strategies(Arena *arena, Names *names);
void c_list_lexer_strategies(Arena *arena, Names *names);
void c_list_find_strategies(Arena *arena, Names *names);
void c_list_capture_strategies(Arena *arena, Names *names);
void c_list_grammar_strategies(Arena *arena, Names *names);
void c_list_machine_strategies(Arena *arena, Names *names);

#endif
