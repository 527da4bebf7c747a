/* The pumping lemma for context-free languages, on a given word. */
#ifndef PASSES_GRAMMAR_PUMP_H
#define PASSES_GRAMMAR_PUMP_H

#include "lang/ir/trace.h"

typedef struct Pump Pump;

Pump *pump_new(Arena *arena, const Grammar *grammar);

/* Says how a word of the language splits as u v w x y, or that it is too short. */
const char *pump_split(Arena *arena, const Pump *pump, Word word, Trace *trace);

#endif
