/* Confirming a place that a scanner stopped at. Where a pattern is only literals, that is the
 * whole of the match, and no automaton is written. Each writer gives P_find_confirm. */
#ifndef BACKENDS_C_FIND_LITERALS_H
#define BACKENDS_C_FIND_LITERALS_H

#include "backends/c/dfa/byte_dfa.h"
#include "backends/c/find/scan/fingerprint.h"
#include "backends/c/unit.h"

/* Both take the anchored DFA of a pattern without assertions, and the columns of its prefix. */

/* Whether the matches are just the strings that fit the columns, and those are simple to test. */
bool columns_are_exact(const ByteDfa *dfa, const Columns *columns);

typedef struct WordList WordList;

/* NULL if the words have more than `most_bytes` in all, or too many of them start alike. */
const WordList *word_list_of(Arena *arena, const ByteDfa *dfa, const Columns *columns,
                             size_t most_bytes);
uint32_t word_list_count(const WordList *list);

/* Unless `exact`, it makes only the tests that are nearly free. */
void c_write_confirm_columns(CUnit *unit, const Columns *columns, bool exact);
void c_write_confirm_words(CUnit *unit, const WordList *list);

#endif
