/* The LR(0) automaton with LALR(1) lookaheads, and the shift-reduce parser that follows it. */
#ifndef RUNTIME_GRAMMAR_LALR_H
#define RUNTIME_GRAMMAR_LALR_H

#include "runtime/grammar/dots.h"
#include "runtime/grammar/lookahead.h"
#include "runtime/grammar/parse.h"

typedef struct {
    uint32_t dot;
    uint32_t set; /* the number of its lookahead set */
} LrItem;

/* The columns of the table are the classes, then the end, then the variables. */
typedef struct {
    uint32_t column, to;
} LrMove;

typedef struct {
    VECTOR(LrItem) items; /* the kernel, rising, and then its closure */

    VECTOR(LrMove) moves; /* by column */
    VECTOR(LrItem) reductions;
    uint32_t entered_on; /* a column, or NONE for the start */
    bool has_conflict;
} LrState;

typedef struct {
    const Lookahead *lookahead;
    Dots dots;
    VECTOR(LrState) states;
    uint64_t *sets;
    Conflicts conflicts;
} Lalr;

const Lalr *lalr_of(Arena *arena, const Lookahead *lookahead);
/* NULL if it would pass the budget, in which items count as parts of states. Either way, `arena`
 * gets a new arena, which holds the result. */
const Lalr *lalr_within(Context *context, const Lookahead *lookahead, uint32_t budget,
                        Arena **arena);

static inline uint32_t lalr_variable_column(const Lalr *lalr, uint32_t variable)
{
    return lalr->lookahead->end + 1 + variable;
}

static inline const uint64_t *lalr_lookaheads(const Lalr *lalr, LrItem item)
{
    return lalr->sets + item.set * lalr->lookahead->word_count;
}

/* The state that a shift or a goto leads to, or NONE. */
uint32_t lalr_move(const Lalr *lalr, uint32_t state, uint32_t column);
/* The dot of the first item that is reduced on `class`, or NONE. DOT_ACCEPT accepts. */
uint32_t lalr_reduction(const Lalr *lalr, uint32_t state, uint32_t class);

const char *lalr_column_label(Arena *arena, const Lalr *lalr, uint32_t column);
const char *lalr_reduction_label(Arena *arena, const Lalr *lalr, uint32_t dot);

/* Records the items, their automaton, the table and its conflicts. */
void trace_lalr(Trace *trace, const Lalr *lalr);

/* The table must have no conflict. */
Parse lalr_parse(Arena *arena, const Lalr *lalr, Word word, Trace *trace);

#endif
