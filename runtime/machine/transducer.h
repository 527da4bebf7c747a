/* One step of a Mealy or Moore machine. */
#ifndef RUNTIME_MACHINE_TRANSDUCER_H
#define RUNTIME_MACHINE_TRANSDUCER_H

#include "runtime/machine/move_index.h"

/* The move from `state` on `symbol`, or NULL. `index` is the machine's move_index_of. */
const TransducerMove *transducer_find_move(const Transducer *transducer, const MoveIndex *index,
                                           uint32_t state, Symbol symbol);

#endif
