/* What a traced run remembers, and how it is shown. A simulator only notes its moves; the
 * configurations come from replaying the first of them. */
#ifndef RUNTIME_MACHINE_HISTORY_H
#define RUNTIME_MACHINE_HISTORY_H

#include "runtime/run.h"

/* A longer stack, tape or input is shown in part, with an ellipsis. */
enum { HISTORY_MOST_CELLS = 80, ELLIPSIS = 0x2026 };

typedef struct {
    Arena *arena;
    Indices moves; /* the first ones */
    Flags used;    /* by move, over the whole run */
    uint64_t length;
} History;

/* NULL if `trace` is; history_add then does nothing. */
History *history_new(Arena *arena, const Trace *trace, uint32_t move_count);
void history_add(History *history, uint32_t move);
void history_add_all(History *history, Indices moves);

/* Adds to the run's path. `move` is NONE for the first configuration. */
Configuration *run_add_configuration(Arena *arena, Run *run, uint32_t state, uint32_t move,
                                     uint32_t position);

/* Fills in the run's used moves, and records its path as a table. */
void history_record(Arena *arena, const History *history, Language machine, Word word, Run *run,
                    Trace *trace);

/* Makes the verdict unknown. Copies the reason. */
void run_stays_open(Arena *arena, Run *run, const char *reason);

/* What the machine's stores are called: "tape", "stack" or "output". */
const char *store_name(Language machine);

/* "b at position 3", or "the end of the word". */
const char *place_label(Arena *arena, Word word, uint32_t position);

#endif
