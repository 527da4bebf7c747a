/* The rewritings that the normal forms are made of, and the way to chain them. */
#ifndef PASSES_GRAMMAR_STEPS_H
#define PASSES_GRAMMAR_STEPS_H

#include "passes/grammar/draft.h"
#include "passes/grammar/passes.h"

typedef const Grammar *Step(Arena *arena, const Grammar *grammar, Trace *trace);

/* A grammar on its way through several steps. */
typedef struct {
    Arena *arena; /* of the grammars along the way */
    const Grammar *grammar;
    Trace *trace;
    bool has_changed; /* in the last step */
} Steps;

Steps steps_begin(Context *context, const Grammar *grammar, Trace *trace);
/* Records the grammar that the last step left, and then this step under `heading`. */
void steps_take(Steps *steps, const char *heading, Step *step);
const Grammar *steps_end(Arena *arena, Steps *steps);

/* Leaves no useless symbol, no unit rule, and no ε-rule but that of a start on no right side. */
void steps_make_proper(Steps *steps);

/* These two remove unit rules and useless symbols. The first cuts the chains into blocks, as the
 * second does, only where that gives fewer rules. */
const Grammar *grammar_remove_long_chains(Arena *arena, const Grammar *grammar, Trace *trace);
const Grammar *grammar_cut_chains(Arena *arena, const Grammar *grammar, Trace *trace);
/* Gives each terminal that is not first in a rule a variable of its own. */
const Grammar *grammar_hide_later_terminals(Arena *arena, const Grammar *grammar, Trace *trace);
/* Leaves at most two symbols on each right side. */
const Grammar *grammar_split_rules(Arena *arena, const Grammar *grammar, Trace *trace);

/* Writes rules like E → E+E as repeats, which have the same words and are not ambiguous. */
const Grammar *grammar_flatten(Arena *arena, const Grammar *grammar, Trace *trace);

/* These two remove left recursion from a grammar that has no cycle A ⇒ A, and no left recursion
 * behind a nullable symbol. The first is the textbook's, and gives NULL if it grows too large. */
const Grammar *grammar_order_variables(Arena *arena, const Grammar *grammar, Trace *trace);
const Grammar *grammar_left_corner(Arena *arena, const Grammar *grammar, Trace *trace);
/* The same, but every rule of an old variable then starts with a terminal, or is its ε-rule. */
const Grammar *grammar_left_corner_throughout(Arena *arena, const Grammar *grammar, Trace *trace);

/* How large a textbook method may make a grammar before one that is polynomial takes over. */
uint64_t grammar_textbook_budget(const Grammar *grammar);

#endif
