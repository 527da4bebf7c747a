/* How P_next reads a token, and the printers of that. */
#ifndef BACKENDS_C_LEXER_PLAN_H
#define BACKENDS_C_LEXER_PLAN_H

#include "backends/c/dfa/byte_dfa.h"
#include "backends/c/lexer/keywords.h"
#include "backends/c/unit.h"

typedef struct {
    const Lexer *lexer;
    Names kind_names; /* from kind 1 */
    Indices kinds;    /* by rule; 0 for one that is skipped */

    const char *obstacle; /* why there is no DFA; or NULL */
    const ByteDfa *dfa;   /* its patterns are the rules, but for the keywords */
    Keywords keywords;
    /* By state: whether it is a label in code. NULL if there is only a table. */
    const bool *is_code;
    bool has_table;
    bool reads_far_ahead; /* of a skipped token, without bound */
} LexerPlan;

LexerPlan lexer_plan(CUnit *unit, const Lexer *lexer);

/* The C name of a kind. */
const char *lexer_kind_constant(const CUnit *unit, const LexerPlan *plan, uint32_t kind);

/* Writes what the DFA as code needs, and gives the body of P_next after `text` is declared. */
const char *lexer_code(CUnit *unit, const LexerPlan *plan);

#endif
