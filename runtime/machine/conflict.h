/* Whether a machine is deterministic. */
#ifndef RUNTIME_MACHINE_CONFLICT_H
#define RUNTIME_MACHINE_CONFLICT_H

#include "lang/ir/language.h"

/* Two different moves that can apply to the same configuration. */
typedef struct {
    bool found;
    uint32_t first, second;
} MoveConflict;

/* For a two-way automaton, a transducer, a PDA or a Turing machine. */
MoveConflict machine_find_conflict(Arena *arena, Language machine);

#endif
