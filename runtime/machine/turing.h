/* The parts of the Turing machine simulator. */
#ifndef RUNTIME_MACHINE_TURING_H
#define RUNTIME_MACHINE_TURING_H

#include "runtime/machine/history.h"
#include "runtime/machine/simulators.h"
#include "runtime/machine/tape_index.h"

typedef enum {
    TURING_ACCEPTS,
    TURING_IS_STUCK,
    TURING_FALLS_OFF,
    TURING_LOOPS,
    TURING_ALL_BRANCHES_FAIL,
    TURING_STAYS_OPEN,
} TuringEnding;

typedef struct {
    TuringEnding ending;
    const char *open; /* the limit that was reached */
    uint64_t steps;
    uint32_t state;
    uint32_t symbols_seen; /* see Effort */
    Word tape;             /* the first one, perhaps with blanks around it */
} TuringOutcome;

/* How a machine that has no move ends. */
static inline TuringEnding turing_halt_ending(const Turing *turing)
{
    return turing->accepts_by_halting ? TURING_ACCEPTS : TURING_IS_STUCK;
}

/* The cells that have been made so far. */
typedef struct {
    Word cells;
    uint32_t head;
    uint32_t origin; /* where the head started */
} Tape;

/* The tapes at the start of a run. */
Tape *tapes_new(Arena *arena, const Turing *turing, Word word);
/* Writes and moves. Gives false if a head falls off. */
bool tapes_apply(Arena *arena, const Turing *turing, Tape *tapes, const TuringMove *move);

/* For a deterministic machine, a move at a time. `index` is its tape_index_of, and `history` may be
 * NULL. */
TuringOutcome turing_step_run(Arena *scratch, const Turing *turing, const MoveIndex *index,
                              Word word, const Effort *effort, History *history);

/* For any machine, by fair search. */
TuringOutcome turing_search_run(Arena *scratch, const Turing *turing, const MoveIndex *index,
                                Word word, const Effort *effort, History *history);

/* For a deterministic machine with one endless tape, many moves at a time. */
typedef struct TuringBlocks TuringBlocks;
/* NULL if the machine is not one of those, or too large. */
TuringBlocks *turing_blocks_new(Arena *arena, const Turing *turing);
/* Gives false, having done nothing, if the word has a symbol that the machine does not know. */
bool turing_blocks_run(Arena *scratch, TuringBlocks *blocks, Word word, uint64_t step_limit,
                       TuringOutcome *outcome);

#endif
