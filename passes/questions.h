/* What can be asked of any language. Each family of kinds answers for its own: regular/ for
 * regexes, lexers and automata; grammar/ for context-free grammars; machine/ for all the rest,
 * type 0 and type 1 grammars among them. */
#ifndef PASSES_QUESTIONS_H
#define PASSES_QUESTIONS_H

#include "passes/facts.h"
#include "runtime/run.h"

typedef struct {
    uint32_t max_length; /* or NONE */
    uint32_t most;       /* stop after this many words; or NONE */
} WordQuery;

typedef struct {
    VECTOR(Word) words; /* shortest first, then by symbol */
    bool cut_short;     /* `most` was reached, and there are or may be more */
    const char *open;   /* the limit that left some word undecided, or NULL */
} WordList;

/* Adds a copy of the word. If the list is full it is marked as cut short, and this gives false. */
static inline bool word_list_add(Arena *arena, WordList *list, uint32_t most, Word word)
{
    list->cut_short = list->words.count == most;
    if (!list->cut_short)
        PUSH(arena, list->words, word_copy(arena, word));
    return !list->cut_short;
}

typedef struct {
    uint32_t max_length; /* or NONE */
    uint32_t count;
    uint64_t seed;
} SampleQuery;

/* The shortest word that two languages disagree on. */
typedef struct {
    bool found;
    bool in_first;
    Word word;
} Difference;

/* Warns of what is legal but surely a slip, such as a rule of a lexer that can never win. */
void language_warn(Arena *arena, Language language, Location at);

Runner language_runner(Arena *arena, Language language, const RunOptions *options);

/* After "kind" come the sizes ("states" and "transitions", or "rules"), "forms", "chomsky_type",
 * "empty", "finite", "shortest_word", and what else the family knows. `max_length` bounds the
 * searches, and may be NONE. */
Facts language_facts(Arena *arena, Language language, uint32_t max_length);

WordList language_words(Arena *arena, Language language, WordQuery query);

/* False also where that cannot be decided. */
bool language_is_finite(Arena *arena, Language language);

/* How many words are no longer than `max_length`, which may be NONE: digits, "infinite", or
 * "unknown" if a search stays open. */
const char *language_count(Arena *arena, Language language, uint32_t max_length);

/* Random words, in the order drawn. None if the language has none that short. */
WordList language_sample(Arena *arena, Language language, SampleQuery query);

#endif
