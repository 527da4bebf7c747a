/* Random machines, and the plainest ways to see what they accept. Nothing here shares an algorithm
 * with the simulators. */
#ifndef TESTS_SUPPORT_MACHINE_ORACLE_H
#define TESTS_SUPPORT_MACHINE_ORACLE_H

#include "lang/base/random.h"
#include "runtime/run.h"

/* Each gives the .nrd of a small machine over a and b. Its names and symbols are the ones that the
 * passes like to invent. */
const char *random_pda(Arena *arena, Random *random, uint32_t stack_count);
const char *random_turing(Arena *arena, Random *random, uint32_t tape_count);
const char *random_twoway(Arena *arena, Random *random);
const char *random_transducer(Arena *arena, Random *random, bool moore);
const char *random_rewriting_grammar(Arena *arena, Random *random, bool context_free);
const char *random_pcp(Arena *arena, Random *random);

/* Tries every run, up to a small size of stack, tape or form. The verdict is unknown if that cut
 * some run short. A transducer and a deterministic Turing machine also get their output. */
Run brute_force(Arena *arena, Language language, Word word);
/* Compares every two moves of a two-way automaton, a PDA or a Turing machine. */
bool brute_force_finds_conflict(Arena *arena, Language machine);

#endif
