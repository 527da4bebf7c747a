/* A value for the words of each variable and length, from short to long: how many they are, or the
 * set of them. It works on Chomsky normal form, where they are made of shorter ones. */
#ifndef PASSES_GRAMMAR_LENGTHS_H
#define PASSES_GRAMMAR_LENGTHS_H

#include "lang/base/digraph.h"
#include "passes/grammar/shortest.h"

/* One way to make words of a length: by A → a, or by A → BC with a length for B. */
typedef struct {
    uint32_t rule;
    uint32_t split;       /* 0 for A → a */
    uint32_t left, right; /* the values of B and C */
} Way;

typedef VECTOR(Way) Ways;

typedef struct {
    uint32_t length, value;
} LengthValue;

typedef VECTOR(LengthValue) LengthValues;

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    Digraph rules_of;
    bool has_empty_word;
    uint64_t length;  /* of the start's words that come next */
    uint64_t longest; /* of the start's words; UINT64_MAX if they never end */
    struct Place *places;
    LengthValues *values; /* by variable, rising; only where there are words */
    Ways ways;
    uint64_t steps;
} Lengths;

/* Of any context-free grammar. One over a lexer is spelled out. */
Lengths lengths_of(Arena *arena, const Grammar *grammar);

/* Whether there may be more words, ε aside, of at most `max_length` symbols or NONE. */
static inline bool lengths_go_on(const Lengths *lengths, uint32_t max_length)
{
    return lengths->length <= lengths->longest &&
           (max_length == NONE || lengths->length <= max_length);
}

/* Moves on by one length, and gives the start's value for it, or NONE if there is no such word.
 * `evaluate` gives the value of at least one way. */
typedef uint32_t Evaluate(void *data, Ways ways);
uint32_t lengths_advance(Lengths *lengths, Evaluate *evaluate, void *data);

/* They last until the next call. */
Ways lengths_ways(Lengths *lengths, uint32_t variable, uint32_t length);

#endif
