/* The moves of a PositionNfa as a few operations on words that have a bit for each position. */
#ifndef BACKENDS_C_NFA_BIT_RULES_H
#define BACKENDS_C_NFA_BIT_RULES_H

#include "backends/c/nfa/positions.h"

typedef enum {
    BIT_RULE_SHIFT,  /* each source moves to the position `distance` further on */
    BIT_RULE_SPREAD, /* any source moves to every target */
    BIT_RULE_END,    /* any source ends a match of `pattern` */
} BitRuleKind;

typedef struct {
    BitRuleKind kind;
    Contexts contexts;
    Indices sources, targets; /* rising */
    int32_t distance;
    uint32_t pattern;
} BitRule;

typedef struct {
    VECTOR(BitRule) rules; /* those that end a match are last, by pattern */
    uint32_t cost;         /* the words that they read and write */
} BitRules;

/* The cost is NONE if the moves are too many to look at. */
BitRules bit_rules_of(Arena *arena, const PositionNfa *nfa);

#endif
