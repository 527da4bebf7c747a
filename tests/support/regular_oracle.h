/* Random automata and regexes, and the plainest ways to decide what they accept. Nothing here
 * shares an algorithm with the passes. */
#ifndef TESTS_SUPPORT_REGULAR_ORACLE_H
#define TESTS_SUPPORT_REGULAR_ORACLE_H

#include "lang/base/random.h"
#include "lang/ir/language.h"

/* Over the first `symbol_count` letters from a. It may have ε-edges and several start states. */
const Automaton *oracle_random_nfa(Arena *arena, Random *random, uint32_t most_states,
                                   uint32_t symbol_count);
const Automaton *oracle_random_dfa(Arena *arena, Random *random, uint32_t most_states,
                                   uint32_t symbol_count);
/* Over the given ASCII characters. */
const Regex *oracle_random_regex(Arena *arena, Random *random, const char *symbols,
                                 bool with_assertions);

/* For up to 64 states. */
bool oracle_automaton_accepts(const Automaton *automaton, Word word);
/* Bit i is set if the node matches from `start` to i. For a text of up to 63 symbols. */
uint64_t oracle_match_ends(const RegexNode *node, Word text, uint32_t start);

/* A word of next_word, with its a, b, c... replaced by the given characters. */
Word oracle_respell(Arena *arena, Word word, const char *symbols);

#endif
