/* The sets of variables and the relations that every algorithm on a context-free grammar starts
 * from. Each takes time linear in the grammar. */
#ifndef RUNTIME_GRAMMAR_SETS_H
#define RUNTIME_GRAMMAR_SETS_H

#include "lang/base/digraph.h"
#include "lang/ir/trace.h"

/* A set that grows in rounds until nothing more joins it. */
typedef struct {
    Indices members; /* round by round */
    uint32_t *round; /* by variable, from 1; 0 if it is not a member */
    uint32_t *rule;  /* by variable: the rule that brought it in, or NONE */
} VariableSet;

static inline bool variable_set_has(const VariableSet *set, GrammarSymbol symbol)
{
    return !grammar_is_terminal(symbol) && set->round[symbol] != 0;
}

Digraph grammar_rules_by_variable(Arena *arena, const Grammar *grammar);
/* The rules that have the variable on their right side, once for each time. */
Digraph grammar_rules_by_use(Arena *arena, const Grammar *grammar);
/* From each variable to those that only nullable symbols precede in one of its rules. */
Digraph grammar_left_corners(Arena *arena, const Grammar *grammar, const VariableSet *nullable);

/* By rule: its variables, and its terminals that are the empty class. */
uint32_t *grammar_count_unreadable(Arena *arena, const Grammar *grammar);

VariableSet grammar_nullable(Arena *arena, const Grammar *grammar);
VariableSet grammar_terminating(Arena *arena, const Grammar *grammar);
VariableSet grammar_reachable(Arena *arena, const Grammar *grammar);
/* Those that derive some word other than ε. */
VariableSet grammar_solid(Arena *arena, const Grammar *grammar);

bool phrase_is_nullable(Phrase phrase, const VariableSet *nullable);
bool phrase_terminates(const Grammar *grammar, Phrase phrase, const VariableSet *terminating);

/* A shortest cycle through the first left-recursive variable. None if there is no such. */
Indices grammar_left_recursion(Arena *arena, const Grammar *grammar);

/* A ⇒ B… ⇒ A… */
const char *cycle_label(Arena *arena, const Grammar *grammar, Indices cycle);
/* {S,A}, in the grammar's order, or ∅. */
const char *variables_label(Arena *arena, const Grammar *grammar, Indices variables);
/* Records the set round by round. `name` is an adjective: "Nullable". */
void trace_variable_set(Trace *trace, const char *name, const Grammar *grammar,
                        const VariableSet *set);

#endif
