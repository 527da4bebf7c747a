/* Random grammars over a and b, and their short words by brute force. Nothing here shares an
 * algorithm with the passes or the parsers. */
#ifndef TESTS_SUPPORT_GRAMMAR_ORACLE_H
#define TESTS_SUPPORT_GRAMMAR_ORACLE_H

#include "lang/base/random.h"
#include "lang/ir/language.h"

enum { ORACLE_LENGTH = 6 };

/* A bit for each word of each length, read as a binary number with a for 0. */
typedef struct {
    uint64_t once[ORACLE_LENGTH + 1];  /* it has a derivation */
    uint64_t twice[ORACLE_LENGTH + 1]; /* it has more than one */
} ShortWords;

/* With ε-rules, unit cycles, useless symbols and the class [ab]. No rule comes twice. */
const Grammar *oracle_random_grammar(Arena *arena, Random *random);
/* With more variables, in long chains of unit rules that branch and sometimes close. */
const Grammar *oracle_chained_grammar(Arena *arena, Random *random);

ShortWords oracle_short_words(Arena *arena, const Grammar *grammar);
ShortWords oracle_union(ShortWords left, ShortWords right);
ShortWords oracle_concat(ShortWords left, ShortWords right);

bool oracle_has_word(const uint64_t *by_length, Word word);

/* Fails the test, showing the grammar, unless the condition holds. */
#define assert_of_grammar(arena, grammar, condition)                                       \
    do {                                                                                   \
        if (!(condition))                                                                  \
            fail_msg("%s\nfails for %s", #condition, oracle_grammar_text(arena, grammar)); \
    } while (0)
const char *oracle_grammar_text(Arena *arena, const Grammar *grammar);

#endif
