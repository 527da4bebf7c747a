#ifndef P_FIND_TEDDY_H
#define P_FIND_TEDDY_H

#include "runtime/embed/vector_wide.h"

#ifndef P_GENERATED
extern const uint8_t P_find_buckets[];
#endif

#if P_HAS_WIDE
/* A place has passed if any bucket is left. */
#define P_FIND_PLACES(sifted) (uint32_t) ~P_wide_mask(P_wide_equal(sifted, P_wide_splat(0)))
#ifdef __SSE2__
#define P_FIND_ANY(sifted) (P_FIND_PLACES(sifted) != 0)
#define P_find_ascii_nibbles(bytes) (bytes) /* the shuffle ignores bits 4 to 6 */
#else
#define P_FIND_ANY P_wide_any
#define P_find_ascii_nibbles P_wide_low_nibbles
#endif

P_WIDE_INLINE P_wide P_find_look_up(size_t row, P_wide nibbles)
{
    return P_wide_lookup(P_wide_table(P_find_buckets + row), nibbles);
}
#endif

#endif
