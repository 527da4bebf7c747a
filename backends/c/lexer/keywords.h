/* A keyword is a rule for one short word that a later rule matches too: its host. The longest match
 * is as long without it. So it is left out of the DFA, which is then far smaller and branches less,
 * and the host's tokens are looked up. */
#ifndef BACKENDS_C_LEXER_KEYWORDS_H
#define BACKENDS_C_LEXER_KEYWORDS_H

#include "backends/c/dfa/byte_dfa.h"
#include "backends/c/unit.h"

enum { KEYWORD_MOST_BYTES = 15, MOST_KEYWORDS = 1000 };

typedef struct {
    uint32_t rule;
    uint8_t text[KEYWORD_MOST_BYTES + 1]; /* its size is in the last byte */
} Keyword;

typedef struct {
    VECTOR(Keyword) list;
    bool *is_host; /* by rule */
} Keywords;

/* The rules that are one short word, the first of each only. */
Keywords keywords_possible(Arena *arena, const Lexer *lexer);
/* Those of them that have a host in a DFA without any. It must be free of assertions. */
Keywords keywords_hosted(Arena *arena, const Lexer *lexer, Keywords possible, const ByteDfa *dfa);

/* P_keyword_or. `kinds` is by rule. */
void keywords_print(CUnit *unit, Keywords keywords, const uint32_t *kinds);

#endif
