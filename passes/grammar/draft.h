/* A context-free grammar while a pass writes it. It keeps each rule once, and invents names that
 * read back: none is taken, or is a terminal, or looks like two other names side by side. */
#ifndef PASSES_GRAMMAR_DRAFT_H
#define PASSES_GRAMMAR_DRAFT_H

#include "lang/ir/trace.h"

typedef struct {
    Arena *scratch; /* for the pass too; draft_finish frees it */
    Grammar *grammar;
    Interner *seen;
    Phrase rule;
    const char *number_stem, *terminal_stem;
    uint32_t last_number;
    int number_width;
} Draft;

Draft draft_new(Context *context);
/* With the symbols of `model` under the same numbers, and none of its rules. */
Draft draft_like(Context *context, const Grammar *model);

void draft_add(Draft *draft, GrammarSymbol left, Phrase right);
void draft_add_joined(Draft *draft, GrammarSymbol left, Phrase first, Phrase second);
/* The rules of a grammar that the draft is like. */
void draft_add_all(Draft *draft, const Grammar *model);

static inline const char *draft_name(const Draft *draft, GrammarSymbol variable)
{
    return interner_name(draft->grammar->variables, variable);
}

/* New variables: as near to `wanted`, which may be any text, as a name can be; A'; X1; T_a. */
GrammarSymbol draft_named(Draft *draft, const char *wanted);
GrammarSymbol draft_primed(Draft *draft, GrammarSymbol variable);
GrammarSymbol draft_numbered(Draft *draft);
GrammarSymbol draft_for_terminal(Draft *draft, GrammarSymbol terminal);

/* The rules come grouped by variable, the start's first. Variables that are in no rule go. */
const Grammar *draft_finish(Arena *arena, Draft *draft);
/* Also records the rules that were dropped from `before`, and those added. */
const Grammar *draft_finish_traced(Arena *arena, Draft *draft, const Grammar *before, Trace *trace);

const Grammar *grammar_copy(Arena *arena, const Grammar *grammar);
/* The number of rules and of the symbols on their right sides. */
uint64_t grammar_size(const Grammar *grammar);

#endif
