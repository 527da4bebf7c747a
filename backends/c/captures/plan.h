/* How P_captures gets its groups. */
#ifndef BACKENDS_C_CAPTURES_PLAN_H
#define BACKENDS_C_CAPTURES_PLAN_H

#include "backends/c/captures/offsets.h"
#include "backends/c/captures/tagged_dfa.h"

typedef enum {
    CAPTURE_OFFSETS, /* from the two ends that P_find gives */
    CAPTURE_CODE,    /* a tagged DFA, as code */
    CAPTURE_RELAXED, /* that of the pattern without its upper counts, and an NFA for long matches */
    CAPTURE_TABLE,   /* a tagged DFA, as tables */
    CAPTURE_NFA,
} CaptureMethod;

typedef struct {
    CaptureMethod method;
    Offsets offsets;
    const TaggedDfa *dfa;
    uint64_t longest_exact; /* a relaxed match of up to this many bytes is a true one */
    bool anchored;          /* the DFA matches only at the start of the text */
    bool tries_first;       /* the DFA is tried at `from` before any search */
    const char *why;
} CapturePlan;

/* Fails if --strategy names a method that does not apply. */
CapturePlan capture_plan_of(Arena *arena, const CUnit *unit, Language language, bool longest);

/* Its name for --strategy. The NFA's are those of backends/c/nfa/simulate.h. */
const char *capture_method_name(CaptureMethod method);

#endif
