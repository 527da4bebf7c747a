/* How P_match and the stream read text. A plan is one walk, which needs only plain C, and the
 * parts that speed it up. */
#ifndef BACKENDS_C_MATCH_PLAN_H
#define BACKENDS_C_MATCH_PLAN_H

#include "backends/c/match/comb.h"
#include "backends/c/match/leaps.h"
#include "backends/c/match/nibbles.h"
#include "backends/c/match/outline.h"
#include "backends/c/unit.h"

typedef enum {
    /* The walks: */
    MATCH_SHIFT,
    MATCH_PAIRS,
    MATCH_TABLE,
    MATCH_COMPACT,
    /* The parts: */
    MATCH_WORDS,
    MATCH_FIXED,
    MATCH_SHUFFLE,
    MATCH_ASCII,
    MATCH_SKIP,
    MATCH_LANES,
    MATCH_STRATEGY_COUNT,
} MatchStrategy;

extern const char *const match_strategy_names[MATCH_STRATEGY_COUNT];

/* Six bits say how far to shift, and ten such fields fit 64 bits. */
enum { SHIFT_BITS = 6, SHIFT_MOST_STATES = 10 };

typedef struct {
    const char *obstacle; /* why there is no DFA, and so no plan; or NULL */
    bool uses[MATCH_STRATEGY_COUNT];
    const ByteDfa *whole; /* of the language */
    Lengths lengths;
    FixedStart fixed;
    ShortWords words;
    bool needs_no_walk; /* P_match has all it needs in the words, or in the fixed start */

    /* What reads the rest: NULL if nothing does. The dead state is first, then any that
     * accepts whatever follows, then the states of `leaps`. */
    const ByteDfa *dfa;
    uint32_t start; /* of P_match, after the fixed bytes */
    uint32_t first_undecided;
    const Leaps *leaps; /* for pairs and shuffle: of `dfa`, or of its part for ASCII */
    bool leaps_shift;   /* their maps are rows of a shift DFA */
    Nibbles nibbles;    /* their classes, for shuffle */
    Comb comb;
} MatchPlan;

MatchPlan match_plan(CUnit *unit, Language language, bool with_stream);

/* What stands for a state of the plan's DFA in the C. */
static inline uint32_t match_state_in_c(const MatchPlan *plan, uint32_t state)
{
    if (plan->uses[MATCH_COMPACT])
        return plan->comb.starts[state];
    return plan->uses[MATCH_SHIFT] ? state * SHIFT_BITS : state;
}

/* For -v and --plan. */
void match_record_plan(CUnit *unit, const MatchPlan *plan, const char *function);

#endif
