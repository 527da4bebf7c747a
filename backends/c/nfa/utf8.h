/* The smallest DFA that reads one code point as UTF-8 and tells which of some ranges held it. */
#ifndef BACKENDS_C_NFA_UTF8_H
#define BACKENDS_C_NFA_UTF8_H

#include "backends/c/nfa/byte_nfa.h"

typedef struct {
    SymbolRange range;
    uint32_t exit;
} Utf8Range;

/* An arc to UTF8_EXIT + e has read the last byte of a symbol whose exit is e. */
#define UTF8_EXIT 0x80000000U

typedef VECTOR(ByteArc) ByteArcs;

/* It has no cycle, and node 0 is its start. */
typedef VECTOR(ByteArcs) Utf8Automaton;

/* Takes disjoint ranges in any order, and reorders them. Under --bytes it has one node. */
Utf8Automaton utf8_automaton_of(Arena *arena, Utf8Range *ranges, uint32_t count, bool reversed);

#endif
