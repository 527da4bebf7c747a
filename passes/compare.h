/* Equivalence and inclusion of any two languages: decided where that can be done, and otherwise
 * searched for a counterexample, without ever claiming that there is none. */
#ifndef PASSES_COMPARE_H
#define PASSES_COMPARE_H

#include "passes/pipeline.h"
#include "passes/questions.h"

enum { COMPARE_DEFAULT_LENGTH = 10 };

typedef struct {
    Difference difference;
    const char *open; /* with no difference found: how far the search went; NULL if there is none */
} Comparison;

/* With `inclusion`, only a word of `first` that `second` lacks is a difference. `max_length`
 * bounds a search, and may be NONE. */
Comparison pipeline_compare(Pipeline *pipeline, uint32_t first, uint32_t second, bool inclusion,
                            uint32_t max_length);

/* A sentence on the difference that was found, which calls the two sides by these names. */
const char *difference_describe(Arena *arena, Difference difference, const Language languages[2],
                                const char *const names[2]);

#endif
