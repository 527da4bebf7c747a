/* A Thompson NFA over bytes, with priorities, captures and assertions: the small IR that the
 * C planners for regular languages start from. This is where code points become UTF-8. */
#ifndef BACKENDS_C_NFA_BYTE_NFA_H
#define BACKENDS_C_NFA_BYTE_NFA_H

#include "lang/ir/language.h"

typedef enum {
    BYTE_NFA_READ,   /* one byte, by `arcs`; with no arcs it fails */
    BYTE_NFA_SPLIT,  /* to `next`, or else to `other` */
    BYTE_NFA_SAVE,   /* note the position in slot `value`: 2g starts group g, 2g + 1 ends it */
    BYTE_NFA_ASSERT, /* go on if the Assertion `value` holds */
    BYTE_NFA_MATCH,  /* of the pattern numbered `value` */
} ByteNfaOperation;

typedef struct {
    uint8_t first, last;
    uint32_t to;
} ByteArc;

typedef struct {
    ByteNfaOperation operation;
    uint32_t next, other, value;
    const ByteArc *arcs; /* rising and disjoint */
    uint32_t arc_count;
} ByteNfaState;

typedef struct {
    VECTOR(ByteNfaState) states;
    uint32_t start; /* anchored: there is no loop in front */
    bool has_assertion;
} ByteNfa;

typedef struct {
    bool captures; /* keep all the groups, from 1 on, as SAVE states; some may stay anyway */
    bool reversed; /* read right to left. Start and end assertions trade places, so a reversed NFA
                      runs over reversed text just as any other does over plain text. */
} ByteNfaOptions;

/* Pattern i ends in a MATCH of value i, and earlier ones have priority. Following `next` before
 * `other`, and no state twice at one position, gives RE2's leftmost-first answer. */
const ByteNfa *byte_nfa_of_patterns(Arena *arena, const RegexNode *const *patterns, uint32_t count,
                                    ByteNfaOptions options);
/* Of a regex or an automaton. Word symbols are read as their names, with blanks between. */
const ByteNfa *byte_nfa_of(Arena *arena, Language language, ByteNfaOptions options);

#endif
