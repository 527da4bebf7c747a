/* The strategies that need no DFA, for when one would pass its budget: standalone, heap-free and
 * linear for any regex or automaton. Each records its choice, with `why` the DFA was not used, and
 * writes what a public function calls. --strategy nfa forces them, and nfa-bits or nfa-threads also
 * says which engine they use. */
#ifndef BACKENDS_C_NFA_SIMULATE_H
#define BACKENDS_C_NFA_SIMULATE_H

#include "backends/c/unit.h"

bool c_simulation_is_forced(const CUnit *unit);
void c_list_simulation_strategies(Arena *arena, Names *names);

/* Writes `static int P_nfa_match(const unsigned char *bytes, size_t n)`. */
void c_write_simulated_match(CUnit *unit, Language language, const char *why);

/* The members of P_stream and the bodies of its functions, with P_ still for the prefix. */
typedef struct {
    const char *members, *begin, *feed, *end;
} StreamCode;

StreamCode c_write_simulated_stream(CUnit *unit, Language language, const char *why);

/* Writes `static int P_simulate_find(const char *s, size_t n, size_t from, P_span *match)`,
 * which does as P_find does, so that the caller can put a prefilter in front. */
void c_write_simulated_find(CUnit *unit, Language language, bool longest, const char *why);

/* Writes `static int P_simulate_token(const char *s, size_t n, size_t from, size_t *end)`: the
 * number of the rule with the longest match at `from` that is not empty, or -1. */
void c_write_simulated_token(CUnit *unit, const Lexer *lexer, const char *why);

/* Writes `static void P_simulate_groups(const unsigned char *bytes, size_t n, P_span match,
 * P_span *groups)`, for a match that was found. The choice is recorded for `function`. */
void c_write_simulated_groups(CUnit *unit, Language language, const char *function,
                              const char *why);

#endif
