#ifndef P_FIND_LEADING_LOOP_H
#define P_FIND_LEADING_LOOP_H

#include "runtime/embed/vector.h"

#ifndef P_GENERATED
extern const uint8_t P_find_loops[256];
uint32_t P_find_loop_mask(const unsigned char *p);
#endif

/* Goes back from `at` over the bytes of the leading loop, no further than `limit`. */
P_ALWAYS_INLINE size_t P_find_loop_start(const unsigned char *bytes, size_t at, size_t limit)
{
#if P_HAS_VECTORS
    for (; at >= 16 && at > limit; at -= 16) {
        const uint32_t others = P_find_loop_mask(bytes + at - 16) ^ 0xffff;
        if (others) {
            at -= 15 - P_highest_bit(others);
            return at > limit ? at : limit;
        }
    }
#endif
    while (at > limit && P_find_loops[bytes[at - 1]])
        at--;
    return at > limit ? at : limit;
}

#endif
