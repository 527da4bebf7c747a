/* How P_match and the stream read text. A plan is one walk, which needs only plain C, and the
 * parts that speed it up. */
#ifndef BACKENDS_C_MATCH_PLAN_H
#define BACKENDS_C_MATCH_PLAN_H

#include "backends/c/match/comb.h"
#include "backends/c/match/outline.h"
#include "backends/c/unit.h"

typedef enum {
    /* The walks: */
    MATCH_SHIFT,
    MATCH_PAIRS,
    MATCH_TABLE,
    MATCH_COMPACT,
    /* The parts: */
    MATCH_FIXED,
    MATCH_SHUFFLE,
    MATCH_ASCII,
    MATCH_SKIP,
    MATCH_LANES,
    MATCH_STRATEGY_COUNT,
} MatchStrategy;

extern const char *const match_strategy_names[MATCH_STRATEGY_COUNT];

enum { SHIFT_MOST_STATES = 10, SHUFFLE_MOST_STATES = 16 };

/* A table with a row for each sequence of `bytes` classes. Beside the DFA's classes it has one for
 * no byte at all. */
typedef struct {
    const ByteDfa *dfa; /* the plan's, or its part for ASCII; NULL if there is no such table */
    uint32_t bytes;
    uint32_t row_size;
} Leaps;

typedef struct {
    const char *obstacle; /* why there is no DFA, and so no plan; or NULL */
    bool uses[MATCH_STRATEGY_COUNT];
    const ByteDfa *whole; /* of the language */
    Lengths lengths;
    FixedStart fixed;
    bool fixed_is_all; /* P_match needs nothing else */

    /* What reads the rest: NULL if nothing does. The dead state is first, then any that
     * accepts whatever follows, then the states of `leaps`. */
    const ByteDfa *dfa;
    uint32_t start; /* of P_match, after the fixed bytes */
    uint32_t first_undecided;
    Leaps leaps;
    Comb comb;
} MatchPlan;

MatchPlan match_plan(CUnit *unit, Language language, bool with_stream);

/* For -v and --plan. */
void match_record_plan(CUnit *unit, const MatchPlan *plan, const char *function);

#endif
