/* Skips the blocks of 32 bytes in which a state only loops to itself. */
#include "runtime/embed/vector_wide.h"

#ifndef P_GENERATED
#include "runtime/embed/match/supplied.h"
#endif

#if P_HAS_WIDE
/* Gives the start of the first block that leaves `state`, or that starts at `last` or later. */
P_WIDE_INLINE const unsigned char *P_match_skip(size_t state, const unsigned char *p,
                                                const unsigned char *last)
{
    static const uint8_t bits[16] = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
    const uint8_t *exits = P_match_exits + (size_t)P_match_loop[state] * 32;
    const P_wide low = P_wide_table(exits), high = P_wide_table(exits + 16);
    for (; p < last; p += 32) {
        const P_wide bytes = P_wide_load(p);
        const P_wide column =
            P_wide_or(P_wide_lookup_ascii(low, bytes),
                      P_wide_lookup_ascii(high, P_wide_xor(bytes, P_wide_splat(0x80))));
        const P_wide bit = P_wide_lookup(P_wide_table(bits), P_wide_high_nibbles(bytes));
        if (P_wide_any(P_wide_equal(P_wide_and(column, bit), bit)))
            break;
    }
    return p;
}
#endif
