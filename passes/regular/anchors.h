/* The last step of turning a regex with anchors or boundaries into an automaton. */
#ifndef PASSES_REGULAR_ANCHORS_H
#define PASSES_REGULAR_ANCHORS_H

#include "lang/ir/trace.h"

/* The whole words that an automaton with assertions on its edges accepts, as an ordinary one with
 * no useless states. It has ε-edges only if `asserting` has, and its states are only numbered. */
const Automaton *anchors_compile_away(Arena *arena, const Automaton *asserting, Trace *trace);

#endif
