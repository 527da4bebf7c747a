#ifndef P_CAPTURES_SKIP_H
#define P_CAPTURES_SKIP_H

#include "runtime/embed/vector.h"

#if P_HAS_VECTORS
/* Marks the bytes beyond ASCII too. For SSE2 their top bits are enough. */
P_ALWAYS_INLINE uint32_t P_tagged_mask_with_high(P_narrow block, P_narrow comparison)
{
#ifdef __SSE2__
    return P_narrow_mask(comparison | block);
#else
    return P_narrow_mask(comparison | P_narrow_between(block, 0x80, 0xff));
#endif
}
#endif

/* Returns the place of the first byte from `at` on that `stops` marks, or n. The last block
 * overlaps the one before it. A text of less than one block is left to the code that follows. */
#if P_HAS_VECTORS
#define P_TAGGED_SKIP_BY_VECTORS(stops)                                             \
    do {                                                                            \
        for (; P_IS_LIKELY(at + 16 <= n); at += 16) {                               \
            const uint32_t found = stops(P_narrow_load(bytes + at));                \
            if (P_IS_LIKELY(found != 0))                                            \
                return at + P_lowest_bit(found);                                    \
        }                                                                           \
        if (n >= 16) {                                                              \
            const uint32_t found = stops(P_narrow_load(bytes + n - 16)) | 0x10000u; \
            return at + P_lowest_bit(found >> (at + 16 - n));                       \
        }                                                                           \
    } while (0)
#else
#define P_TAGGED_SKIP_BY_VECTORS(stops) (void)0
#endif

#endif
