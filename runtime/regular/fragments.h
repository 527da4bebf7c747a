/* Thompson's construction for one regex node, which the pass and the tokenizer share. */
#ifndef RUNTIME_REGULAR_FRAGMENTS_H
#define RUNTIME_REGULAR_FRAGMENTS_H

#include "lang/ir/automaton.h"
#include "lang/ir/regex.h"

/* The part of the automaton that a node became. No edge of it enters `start` or leaves `end`. */
typedef struct {
    const RegexNode *node;
    uint32_t start, end;
} Fragment;

typedef struct {
    Arena *arena;
    Automaton *automaton; /* not finished; assertions become edges as in assertions.h */
    uint32_t most_logged;
    VECTOR(Fragment) log; /* the first fragments to be completed */
    uint64_t fragment_count;
    uint32_t in_later_copies; /* of a counted repeat, which are neither logged nor counted */
} FragmentBuilder;

/* Builds on from the state `start`, and gives the state where the fragment ends. */
uint32_t fragment_add(FragmentBuilder *builder, const RegexNode *node, uint32_t start);

#endif
