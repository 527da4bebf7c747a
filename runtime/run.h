/* Running a language on a word: what every simulator and parser takes and gives. */
#ifndef RUNTIME_RUN_H
#define RUNTIME_RUN_H

#include "lang/ir/trace.h"

typedef enum { VERDICT_ACCEPT, VERDICT_REJECT, VERDICT_UNKNOWN } Verdict;

/* A stack, top first and with `head` 0; the used part of a tape; or the end of the output, with
 * `head` past it. */
typedef struct {
    Word cells;
    uint32_t head;
} Store;

/* One moment of a run. */
typedef struct {
    Indices states;    /* the live ones */
    Indices moves;     /* the edges or moves that were just taken, by their index in the machine */
    uint32_t position; /* of the next symbol in the word; NONE where the word is on a tape */
    VECTOR(Store) stores;
} Configuration;

enum { RUN_MOST_CONFIGURATIONS = 1000 };

typedef struct {
    Verdict verdict;
    bool has_output;
    Word output;        /* a transducer's output, a final tape, or a lexer's tokens */
    uint64_t steps;     /* for --stats */
    const char *reason; /* where it failed and what was expected, or the limit reached; or NULL */

    /* Only in a traced run: */
    VECTOR(Configuration) path; /* of an accepting run if there is one; cut short at the most */
    Indices used_moves;         /* for `draw --word` to mark, over the whole of that run */
    const Diagram *tree;        /* the parse tree of a word that a grammar accepts */
} Run;

/* Whether every output of the language is written with blanks between its symbols. */
static inline bool language_output_is_spaced(Language language)
{
    return language.kind == KIND_LEXER ||
           (language_is_transducer(language) && transducer_output_is_spaced(language.transducer));
}

typedef struct {
    const char *parser; /* --parser, or NULL */
    bool pump;          /* --pump: an accepted word's run gets its split as `reason` */
} RunOptions;

/* A language made ready for many words. The step limit is the context's. A trace, if given,
 * gets the configurations, tables and derivation as a person would write them. */
typedef struct {
    Run (*run)(Arena *arena, void *state, Word word, Trace *trace);
    void *state;
} Runner;

static inline Run runner_run(Arena *arena, Runner runner, Word word, Trace *trace)
{
    return runner.run(arena, runner.state, word, trace);
}

#endif
