/* The least word of each variable: the shortest, and of those the first by code point. */
#ifndef PASSES_GRAMMAR_SHORTEST_H
#define PASSES_GRAMMAR_SHORTEST_H

#include "lang/ir/grammar.h"

/* A few rules can make every word very long, so lengths stop growing here. */
#define LENGTH_HUGE ((uint64_t)1 << 40)

typedef struct {
    const Grammar *grammar;
    uint64_t *length; /* by variable */
    uint32_t *rule; /* by variable: one whose right side spells that word; NONE if it has no word */
} Shortest;

Shortest shortest_of(Arena *arena, const Grammar *grammar);

/* The variable must have a word, and one no longer than the state limit. */
Word shortest_word(Arena *arena, const Shortest *shortest, uint32_t variable);

#endif
