/* The parts of a look-up by whole bytes. A vector looks up only 16 entries, so each half of the
 * bytes is eight rows of 16. A row holds its difference from the row before, and is left out if
 * there is none; each byte adds up the rows as far as its own. */
#ifndef P_MATCH_CLASSIFY_H
#define P_MATCH_CLASSIFY_H

#include "runtime/embed/vector_wide.h"

#if P_HAS_WIDE
/* Keeps constants in memory: compilers spend more instructions on making them in registers. */
P_ALWAYS_INLINE const uint8_t *P_match_in_memory(const uint8_t *constants)
{
    __asm__("" : "+r"(constants));
    return constants;
}

/* A row is 32 bytes that move its first byte to 0, and then its entries twice. */
P_WIDE_INLINE P_wide P_match_add_row(P_wide sum, P_wide bytes, const uint8_t *row)
{
    const P_wide moved = P_wide_add(bytes, P_wide_load(row));
    return P_wide_xor(sum, P_wide_lookup_ascii(P_wide_load(row + 32), moved));
}

P_WIDE_INLINE P_wide P_match_by_half(P_wide bytes, P_wide low, P_wide high)
{
    const P_wide is_high = P_wide_greater(P_wide_splat(0), bytes);
    return P_wide_xor(low, P_wide_and(is_high, P_wide_xor(low, high)));
}
#endif

#endif
