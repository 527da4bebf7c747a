/* Listing the words of a language about which little can be decided. */
#ifndef PASSES_MACHINE_SEARCHES_H
#define PASSES_MACHINE_SEARCHES_H

#include "passes/questions.h"

typedef struct {
    WordList list;
    bool exhausted;      /* the language has no other word, of any length */
    bool first_is_least; /* every word before the first one listed is surely not in it */
} Findings;

/* Each stays within `step_budget` in all, give or take a factor of two. */

Findings list_by_searching(Arena *arena, Language language, WordQuery query, uint64_t step_budget);
/* Of a Turing machine or a PDA. */
Findings list_by_running(Arena *arena, Language machine, WordQuery query, uint64_t step_budget);
/* Of a grammar of any type. */
Findings list_by_deriving(Arena *arena, const Grammar *grammar, WordQuery query,
                          uint64_t step_budget);
/* `first_order`, which may be NULL, gets the dominoes of the first word. */
Findings list_solutions(Arena *arena, const Pcp *pcp, WordQuery query, uint64_t step_budget,
                        Indices *first_order);

#endif
