/* A regex: a tree whose nodes may be shared. Flags are already applied, so (?i)k is a set of
 * three symbols. The constructors hold its depth to the nesting limit, so a walk may recurse. */
#ifndef LANG_IR_REGEX_H
#define LANG_IR_REGEX_H

#include "lang/ir/symbol.h"

typedef enum {
    REGEX_EMPTY,   /* ε */
    REGEX_SYMBOLS, /* one symbol of a set; the empty set is ∅ */
    REGEX_ASSERT,
    REGEX_CONCAT,
    REGEX_UNION, /* earlier children have priority */
    REGEX_REPEAT,
    REGEX_GROUP, /* captures its child */
} RegexOperator;

typedef enum {
    ASSERT_TEXT_START,
    ASSERT_TEXT_END,
    ASSERT_LINE_START,
    ASSERT_LINE_END,
    ASSERT_WORD_BOUNDARY, /* by ASCII word characters */
    ASSERT_NOT_WORD_BOUNDARY,
} Assertion;

#define REPEAT_UNBOUNDED UINT32_MAX

typedef struct RegexNode RegexNode;
typedef VECTOR(const RegexNode *) RegexNodes;

struct RegexNode {
    RegexOperator op;
    Assertion assertion;
    SymbolSet symbols;
    RegexNodes children; /* one for a repeat or a group; two or more for the others */
    uint32_t min, max;
    uint32_t group;
    bool lazy;
    bool nullable; /* it may match ε, if its assertions hold */
    bool has_assertion, has_group;
    uint32_t depth;
    uint64_t size; /* its leaves once repeats and sharing are written out; stops at 2^32 */
    Location at;
};

typedef struct {
    const RegexNode *root;
    Names group_names;   /* by group, from group 0, the match; NULL where a group has no name */
    SymbolSet alphabet;  /* every symbol for a /regex/; those that it uses for a textbook one */
    bool textbook;       /* the notation that it came in, and prints in */
    const char *written; /* what the user wrote, for titles and comments; or NULL */
} Regex;

RegexNode *regex_empty(Arena *arena);
RegexNode *regex_symbols(Arena *arena, SymbolSet symbols);
RegexNode *regex_assert(Arena *arena, Assertion assertion);
/* Both copy the list. One child gives that child; none gives ε or ∅. */
const RegexNode *regex_concat(Arena *arena, const RegexNode *const *children, uint32_t count);
const RegexNode *regex_union(Arena *arena, const RegexNode *const *children, uint32_t count);
RegexNode *regex_repeat(Arena *arena, const RegexNode *child, uint32_t min, uint32_t max,
                        bool lazy);
RegexNode *regex_group(Arena *arena, const RegexNode *child, uint32_t group);

const char *regex_verify(const Regex *regex);

#endif
