/* What a Turing machine's tapes can hold, given a word over its alphabet. */
#ifndef PASSES_MACHINE_TAPE_SYMBOLS_H
#define PASSES_MACHINE_TAPE_SYMBOLS_H

#include "lang/ir/machines.h"

/* The alphabet, less the end marks of a bounded tape. */
SymbolSet turing_input_symbols(Arena *arena, const Turing *turing);
/* By tape, in rising order: the blank, the end marks, the input and all that is written. */
const Word *turing_tape_symbols(Arena *arena, const Turing *turing);

/* The same tapes, states and acceptance, with no moves, and with its alphabet declared. */
Turing *turing_new_like(Arena *arena, const Turing *model);

#endif
