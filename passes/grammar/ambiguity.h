/* The search for a word with two derivations. No method decides whether there is one. */
#ifndef PASSES_GRAMMAR_AMBIGUITY_H
#define PASSES_GRAMMAR_AMBIGUITY_H

#include "runtime/grammar/parse.h"

typedef struct {
    bool found;
    Word word;                 /* the least one */
    Derivation derivations[2]; /* leftmost */
    bool exhausted;            /* the language has no other words than those tried */
    uint32_t clear_below;      /* every shorter word was tried */
    const char *limit;         /* the flag of the limit that ended the search early, or NULL */
} Ambiguity;

/* The grammar has no useless symbols. Over a lexer, the words are of tokens. */
Ambiguity grammar_find_ambiguity(Arena *arena, const Grammar *grammar, uint32_t max_length,
                                 uint64_t most_steps);

/* The two derivations. They show auxiliary variables only if they would look alike without. */
Names ambiguity_labels(Arena *arena, const Grammar *grammar, const Ambiguity *ambiguity);

#endif
