/* FIRST and FOLLOW. Terminals may overlap, so the sets are of symbol classes, and of the end. */
#ifndef RUNTIME_GRAMMAR_LOOKAHEAD_H
#define RUNTIME_GRAMMAR_LOOKAHEAD_H

#include "lang/base/bitset.h"
#include "lang/ir/symbol_classes.h"
#include "runtime/grammar/sets.h"

typedef struct {
    SymbolClasses classes;
    const Indices *of; /* by terminal */
} TerminalClasses;

TerminalClasses grammar_terminal_classes(Arena *arena, const Grammar *grammar);

typedef struct {
    const Grammar *grammar;
    TerminalClasses terminals;
    uint32_t end;      /* the end of the input, numbered after the classes */
    size_t word_count; /* of each bit set */
    VariableSet nullable;
    uint64_t *first; /* a set for each variable */
} Lookahead;

const Lookahead *lookahead_of(Arena *arena, const Grammar *grammar);
/* A set for each variable. */
uint64_t *lookahead_follow(Arena *arena, const Lookahead *lookahead);

uint64_t *lookahead_new_sets(Arena *arena, const Lookahead *lookahead, size_t count);
/* Adds FIRST of the phrase to `set`, and says whether the phrase is nullable. */
bool lookahead_add_first(const Lookahead *lookahead, Phrase phrase, uint64_t *set);
/* The class at a position, or the end; NONE for a symbol that no terminal has. */
uint32_t lookahead_at(const Lookahead *lookahead, Word word, uint32_t position);
/* The members of `set` that `seen` has too. Then `set` is added to `seen`. */
void lookahead_add_clashes(const Lookahead *lookahead, const uint64_t *set, uint64_t *seen,
                           uint64_t *clashes);

/* a   [0-9]   $ */
const char *lookahead_label(Arena *arena, const Lookahead *lookahead, uint32_t class);
/* a b $ */
const char *lookahead_set_label(Arena *arena, const Lookahead *lookahead, const uint64_t *set);

void trace_first_and_follow(Trace *trace, const Lookahead *lookahead, const uint64_t *follow);

/* The places where a deterministic parser would have to guess. */
typedef struct {
    uint64_t count;
    Names described; /* the first few */
} Conflicts;

enum { MOST_DESCRIBED_CONFLICTS = 20 };

/* `method` is "LL(1)". */
void trace_conflicts(Trace *trace, const char *method, const Conflicts *conflicts);

#endif
