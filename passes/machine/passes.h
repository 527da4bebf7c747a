/* The passes on two-way automata, transducers, PDAs and Turing machines, and from grammars to
 * machines. */
#ifndef PASSES_MACHINE_PASSES_H
#define PASSES_MACHINE_PASSES_H

#include "lang/ir/trace.h"

const Automaton *twoway_to_automaton(Arena *arena, const TwoWay *twoway, Trace *trace);

const Transducer *mealy_to_moore(Arena *arena, const Transducer *mealy, Trace *trace);
const Transducer *moore_to_mealy(Arena *arena, const Transducer *moore, Trace *trace);
const Transducer *transducer_minimize(Arena *arena, const Transducer *old, Trace *trace);

bool pda_has_one_stack(const Pda *pda);
bool pda_is_atomic(const Pda *pda);
bool pda_is_single_push(const Pda *pda);

/* For one stack. */
const Grammar *pda_to_grammar(Arena *arena, const Pda *pda, Trace *trace);
const Pda *pda_atomic(Arena *arena, const Pda *old, Trace *trace);
const Pda *pda_single_push(Arena *arena, const Pda *old, Trace *trace);
const Pda *pda_accept_by_state(Arena *arena, const Pda *pda, Trace *trace);
const Pda *pda_accept_by_stack(Arena *arena, const Pda *pda, Trace *trace);
const Pda *pda_accept_by_both(Arena *arena, const Pda *pda, Trace *trace);
/* Accepts by stack, and no stack is empty until the last move. */
const Pda *pda_with_floor(Arena *arena, const Pda *pda, Trace *trace);
const Turing *pda_to_turing(Arena *arena, const Pda *pda, Trace *trace);

bool turing_has_one_tape(const Turing *turing);

const Turing *turing_single_tape(Arena *arena, const Turing *old, Trace *trace);
const Turing *turing_accept_by_state(Arena *arena, const Turing *turing, Trace *trace);
const Turing *turing_accept_by_halting(Arena *arena, const Turing *turing, Trace *trace);
/* For one tape. */
const Grammar *turing_to_grammar(Arena *arena, const Turing *turing, Trace *trace);

/* For a context-free grammar. */
const Pda *grammar_to_pda(Arena *arena, const Grammar *grammar, Trace *trace);
const Turing *grammar_to_turing(Arena *arena, const Grammar *grammar, Trace *trace);

#endif
