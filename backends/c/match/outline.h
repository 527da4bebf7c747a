/* What the planner of P_match asks about a DFA, and the smaller DFAs that it cuts from one. */
#ifndef BACKENDS_C_MATCH_OUTLINE_H
#define BACKENDS_C_MATCH_OUTLINE_H

#include "backends/c/bytes/byte_set.h"
#include "backends/c/dfa/byte_dfa.h"

/* Of accepted texts, in bytes. `most` is NONE if there is no bound. Both are 0 if there is none. */
typedef struct {
    uint32_t least, most;
} Lengths;

enum { FIXED_MOST_RANGES = 4, FIXED_MOST_SETS = 32, FIXED_MOST_BYTES = 1024 };

/* The positions at the start where one set of bytes goes on, whatever came before. */
typedef struct {
    ByteSet sets[FIXED_MOST_SETS];
    uint32_t set_count;
    Indices places; /* by position: its set */
    uint32_t state; /* after them */
} FixedStart;

enum { SHORT_WORD_MOST_BYTES = 16, MOST_SHORT_WORDS = 255 };

typedef struct {
    uint8_t bytes[SHORT_WORD_MOST_BYTES];
    uint32_t size;
} ShortWord;

typedef VECTOR(ShortWord) ShortWords;

static inline uint32_t outline_start(const ByteDfa *dfa)
{
    return dfa->start[BYTE_KIND_EDGE];
}

static inline uint32_t outline_next(const ByteDfa *dfa, uint32_t state, uint32_t column)
{
    return dfa->next[(size_t)state * dfa->class_count + column];
}

static inline bool outline_accepts(const ByteDfa *dfa, uint32_t state)
{
    return dfa->match_at_end[state] != NONE;
}

/* The bytes that lead from one state to the other. */
ByteSet outline_bytes_between(const ByteDfa *dfa, uint32_t from, uint32_t to);
/* The states that can be reached from `from`, nearest first, without the dead one. */
Indices outline_reachable(Arena *arena, const ByteDfa *dfa, uint32_t from);
/* By state: whether texts of any length lead to it. */
const bool *outline_recurring(Arena *arena, const ByteDfa *dfa);
Lengths outline_lengths(Arena *arena, const ByteDfa *dfa);
FixedStart outline_fixed_start(Arena *arena, const ByteDfa *dfa);
/* The accepted texts but the empty one; or none, if they are too many or too long. */
ShortWords outline_short_words(Arena *arena, const ByteDfa *dfa);

/* The DFA that starts at `state`. */
const ByteDfa *outline_restarted(Arena *arena, const ByteDfa *dfa, uint32_t state);

/* Puts the dead state first, then one that accepts whatever follows, then those where ASCII may be
 * read, and last those inside other characters. Gives where the third and the fourth kind start. */
const ByteDfa *outline_ordered(Arena *arena, const ByteDfa *dfa, uint32_t *first_undecided,
                               uint32_t *first_inner);
/* The first `state_count` states of an ordered DFA, with the classes that ASCII needs. */
const ByteDfa *outline_ascii_part(Arena *arena, const ByteDfa *dfa, uint32_t state_count);

#endif
