/* How P_find will work. plan.c decides, and find.c prints. */
#ifndef BACKENDS_C_FIND_PLAN_H
#define BACKENDS_C_FIND_PLAN_H

#include "backends/c/find/literals.h"
#include "backends/c/find/runs.h"
#include "backends/c/find/scan/scanner.h"
#include "backends/c/find/shape.h"

typedef enum {
    FIND_ANCHORED,     /* only one start is possible: one attempt */
    FIND_END_ANCHORED, /* only one end is: one walk back from it */
    FIND_RUNS,
    FIND_LITERALS, /* a scanner, and no automaton */
    FIND_PREFIX,   /* an attempt wherever the scanner stops */
    FIND_INNER,    /* the same, after a walk back to where the match may start */
    FIND_TWO_PASS, /* a DFA forward to the end of the match, and one back to its start */
    FIND_SIMULATED,
    FIND_METHOD_COUNT,
} FindMethod;

/* The anchored DFA. If it is of the relaxed regex, it may leave the answer to the fallback. */
typedef struct {
    const ByteDfa *dfa;   /* NULL if it is too large */
    uint32_t sure_length; /* a match this long or less is right; NONE unless relaxed */
} Attempt;

static inline bool attempt_is_exact(Attempt attempt)
{
    return attempt.dfa && attempt.sure_length == NONE;
}

static inline bool attempt_is_relaxed(Attempt attempt)
{
    return attempt.sure_length != NONE;
}

/* What searches in linear time without a scanner's help. */
typedef enum { FALLBACK_NONE, FALLBACK_TWO_PASS, FALLBACK_SIMULATION } Fallback;

typedef struct {
    FindMethod method;
    Shape shape;
    const Scanner *scanner; /* may be NULL if anchored */
    const Run *run;
    const WordList *words; /* NULL if the literal is the scanner's columns */
    /* FIND_INNER has one of these, to go back from the scanner to the start. */
    const ByteDfa *lead_in;
    const ByteSet *leading_loop;
    Attempt attempt;
    Fallback fallback;
    const ByteDfa *forward, *backward; /* no backward if every match has one length */
} FindPlan;

/* Whether the scanner for the prefix also looks for the newline before it. */
static inline bool scans_from_newline(Shape shape)
{
    return shape.starts_line && !shape.starts_text;
}

/* The --strategy name of each. */
extern const char *const find_method_names[FIND_METHOD_COUNT];

/* Fails if a strategy is forced that cannot apply. */
FindPlan find_plan_of(Arena *arena, const CUnit *unit, Language language, bool longest);

/* Whether it makes an attempt at each place where its scanner stops. */
static inline bool find_plan_has_candidates(const FindPlan *plan)
{
    return plan->method == FIND_PREFIX || plan->method == FIND_INNER;
}

void find_plan_record(CUnit *unit, const FindPlan *plan);
const char *find_plan_simulation_reason(const CUnit *unit, const FindPlan *plan);

#endif
