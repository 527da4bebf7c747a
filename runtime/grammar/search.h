/* The four parsers that search the graph of sentential forms. They may never end, so they answer
 * `unknown` at the step limit, or when they hold as many forms as the state limit allows. */
#ifndef RUNTIME_GRAMMAR_SEARCH_H
#define RUNTIME_GRAMMAR_SEARCH_H

#include "runtime/grammar/parse.h"

typedef struct {
    bool bottom_up, depth_first;
} SearchOrder;

/* Bottom up, the grammar must be free of ε-rules, as remove-epsilon leaves it. */
Parse search_parse(Arena *arena, const Grammar *grammar, SearchOrder order, Word word,
                   Trace *trace);

#endif
