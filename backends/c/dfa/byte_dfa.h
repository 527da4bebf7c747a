/* A dense, minimal DFA over classes of bytes, made from a ByteNfa.
 *
 *     state = start[byte_kind(the byte before)];
 *     for each byte:  state = byte_dfa_step(dfa, state, byte);  match[state] tells of a match
 *     at the end of the text:  match_at_end[state]
 *
 * The last match that a run is told of is its answer. A reversed NFA gives a DFA that reads right
 * to left, with "before" and "end" meant in its own direction. */
#ifndef BACKENDS_C_DFA_BYTE_DFA_H
#define BACKENDS_C_DFA_BYTE_DFA_H

#include "backends/c/nfa/byte_nfa.h"

/* All that an assertion asks about a neighbouring byte. EDGE is for when there is none. */
typedef enum {
    BYTE_KIND_EDGE,
    BYTE_KIND_NEWLINE,
    BYTE_KIND_WORD,
    BYTE_KIND_OTHER,
    BYTE_KIND_COUNT,
} ByteKind;

typedef enum {
    BYTE_DFA_WHOLE,   /* only match_at_end is filled in */
    BYTE_DFA_FIRST,   /* leftmost-first: a match ends every path of lower priority */
    BYTE_DFA_LONGEST, /* leftmost-longest, then the earliest pattern */
} ByteDfaSemantics;

typedef struct {
    ByteDfaSemantics semantics;
    bool unanchored;     /* a match may start at any byte */
    bool any_start;      /* a run may start inside the text; if not, all starts are EDGE's */
    uint32_t max_states; /* before minimizing; 0 for no budget but --max-states */
    uint64_t max_work;   /* NFA states and arcs visited, about 5 ns each; 0 to suit max_states */
    bool keep_starts;    /* merge no other state with a start: there, no match is under way */
} ByteDfaOptions;

/* No match can be reached from this state. It is always there, even if nothing leads to it. */
enum { BYTE_DFA_DEAD = 0 };

/* The dead state comes first, then the states with a `match`, then the rest. */
typedef struct {
    uint8_t class_of[256];
    uint32_t class_count, state_count;
    uint32_t matching_count; /* states 1 to this have a `match` */
    uint32_t start[BYTE_KIND_COUNT];
    const uint32_t *next; /* [state * class_count + class] */
    /* By state: a pattern, or NONE. The match ends after the byte that led here, or before that
     * byte if `delayed`. */
    const uint32_t *match;
    /* By state: the pattern whose match ends here if the text does, or NONE. Never delayed. */
    const uint32_t *match_at_end;
    bool delayed; /* only with \b, \B or (?m)$, which need to see the next byte; never if WHOLE */
} ByteDfa;

/* NULL, and soon, if it passes its budget. */
const ByteDfa *byte_dfa_of(Arena *arena, const ByteNfa *nfa, ByteDfaOptions options);

/* The same DFA with its states sorted by rank, and otherwise in their order. The ranks must keep
 * the dead state first; `matching_count` is then only a count. */
const ByteDfa *byte_dfa_sorted(Arena *arena, const ByteDfa *dfa, const uint32_t *rank);

static inline uint32_t byte_dfa_step(const ByteDfa *dfa, uint32_t state, uint8_t byte)
{
    return dfa->next[(size_t)state * dfa->class_count + dfa->class_of[byte]];
}

static inline bool assertion_holds(Assertion assertion, ByteKind before, ByteKind after)
{
    bool boundary = (before == BYTE_KIND_WORD) != (after == BYTE_KIND_WORD);
    switch (assertion) {
    case ASSERT_TEXT_START: return before == BYTE_KIND_EDGE;
    case ASSERT_TEXT_END: return after == BYTE_KIND_EDGE;
    case ASSERT_LINE_START: return before == BYTE_KIND_EDGE || before == BYTE_KIND_NEWLINE;
    case ASSERT_LINE_END: return after == BYTE_KIND_EDGE || after == BYTE_KIND_NEWLINE;
    case ASSERT_WORD_BOUNDARY: return boundary;
    case ASSERT_NOT_WORD_BOUNDARY: return !boundary;
    }
    return false;
}

static inline bool byte_dfa_is_start(const ByteDfa *dfa, uint32_t state)
{
    for (ByteKind kind = 0; kind < BYTE_KIND_COUNT; kind++)
        if (dfa->start[kind] == state)
            return true;
    return false;
}

/* Whether the start state depends on the byte before. */
static inline bool byte_dfa_looks_behind(const ByteDfa *dfa)
{
    return dfa->start[BYTE_KIND_EDGE] != dfa->start[BYTE_KIND_NEWLINE] ||
           dfa->start[BYTE_KIND_EDGE] != dfa->start[BYTE_KIND_WORD] ||
           dfa->start[BYTE_KIND_EDGE] != dfa->start[BYTE_KIND_OTHER];
}

static inline ByteKind byte_kind(uint8_t byte)
{
    bool letter = (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
    if (letter || (byte >= '0' && byte <= '9') || byte == '_')
        return BYTE_KIND_WORD;
    return byte == '\n' ? BYTE_KIND_NEWLINE : BYTE_KIND_OTHER;
}

#endif
