/* A cut is a set of NFA states that every match passes through. What follows it is a required
 * literal, or a set of them; the start alone is a cut, and what follows that is the prefix. */
#ifndef BACKENDS_C_FIND_CUT_H
#define BACKENDS_C_FIND_CUT_H

#include "backends/c/bytes/byte_set.h"
#include "backends/c/nfa/byte_nfa.h"

/* The cut that is followed by the rarest text. Empty if there is none or the NFA is too large. */
Indices cut_rarest(Arena *arena, const ByteNfa *nfa);

/* A reversed NFA for all that a match may have read by the time that it first meets the cut, or
 * at any time before. If `rough`, it is one loop over the bytes that those may hold. */
const ByteNfa *cut_lead_in(Arena *arena, const ByteNfa *nfa, Indices cut, bool rough);

/* If all that comes before the cut is one loop over single bytes, as in \w+@, those bytes; else
 * none. A match then goes on alike however many of them it began with. */
ByteSet cut_leading_loop(Context *context, const ByteNfa *nfa, Indices cut);

#endif
