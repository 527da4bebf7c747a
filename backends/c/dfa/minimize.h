/* The last step of byte_dfa_of. */
#ifndef BACKENDS_C_DFA_MINIMIZE_H
#define BACKENDS_C_DFA_MINIMIZE_H

#include "backends/c/dfa/byte_dfa.h"

/* Merges the states, then the classes, that nothing tells apart, and puts the states in the order
 * that ByteDfa promises. */
const ByteDfa *byte_dfa_minimized(Arena *arena, const ByteDfa *dfa, bool keep_starts);

#endif
