/* Patterns that are a run of one class, such as \d+, \b\w+\b, [A-Z][a-z]* and \p{L}{8,13}. */
#ifndef BACKENDS_C_FIND_RUNS_H
#define BACKENDS_C_FIND_RUNS_H

#include "backends/c/unit.h"

typedef struct {
    SymbolSet head, body;        /* the first symbol, and the others */
    uint32_t min, max;           /* of all the symbols */
    bool starts_word, ends_word; /* it has \b there, and then both classes are of word characters */
    bool utf8;                   /* a symbol may be several bytes; then the head is the body */
} Run;

/* NULL if the language is no such pattern. */
const Run *run_of(Arena *arena, Language language);

/* Writes `int P_find_run(const unsigned char *bytes, size_t n, size_t from, P_span *match)`. */
void c_write_run(CUnit *unit, const Run *run);

#endif
