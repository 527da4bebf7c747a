/* The shapes that the rules of a context-free grammar may have. */
#ifndef PASSES_GRAMMAR_FORMS_H
#define PASSES_GRAMMAR_FORMS_H

#include "lang/ir/grammar.h"

bool grammar_start_is_used(const Grammar *grammar);

/* At most one variable to a rule: anywhere, last, or first. */
bool grammar_is_linear(const Grammar *grammar);
bool grammar_is_right_linear(const Grammar *grammar);
bool grammar_is_left_linear(const Grammar *grammar);

bool grammar_is_unit_free(const Grammar *grammar);
/* Only a start that is on no right side may have an ε-rule. */
bool grammar_is_epsilon_free(const Grammar *grammar);

/* In both normal forms the start is on no right side, and alone may give ε. */
bool grammar_is_cnf(const Grammar *grammar);
bool grammar_is_gnf(const Grammar *grammar);
/* As CNF, but a start without an ε-rule may be on a right side. That is enough for CYK. */
bool grammar_has_chomsky_rules(const Grammar *grammar);

#endif
