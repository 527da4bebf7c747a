#ifndef P_FIND_SHIFT_OR_H
#define P_FIND_SHIFT_OR_H

#include "runtime/embed/find/supplied.h"

#ifndef P_GENERATED
#define P_FIND_GRAM_BITS 10
extern const uint64_t P_find_grams[];
#endif

/* Joins the entries of the grams at four places. It reads seven bytes. */
P_ALWAYS_INLINE uint64_t P_find_four_grams(const unsigned char *p)
{
#define P_FIND_ENTRY(i)                                                      \
    P_find_grams[(uint32_t)((P_load32(p + (i)) & 0x1f1f1f) * 0x9e3779b1u) >> \
                 (32 - P_FIND_GRAM_BITS)]
    return (P_FIND_ENTRY(0) << 8 | P_FIND_ENTRY(1)) << 16 |
           (P_FIND_ENTRY(2) << 8 | P_FIND_ENTRY(3));
#undef P_FIND_ENTRY
}

/* The first place from `at` on that some bucket allows and that is confirmed, or an empty span.
 * The top half of `refusals` has a byte for each of the four places before `at`. */
static P_span P_find_scan(const unsigned char *bytes, size_t n, size_t at)
{
    P_span found = {0, 0};
    for (uint64_t refusals = UINT32_MAX; at + P_FIND_LEAST <= n + 4; at += 4) {
        if (P_IS_LIKELY(at + 7 <= n)) {
            refusals = refusals << 32 | P_find_four_grams(bytes + at);
        } else {
            unsigned char rest[7] = {0};
            for (size_t i = 0; at + i < n; i++)
                rest[i] = bytes[at + i];
            refusals = refusals << 32 | P_find_four_grams(rest);
        }
        for (uint64_t allowed = ~refusals >> 32; P_IS_UNLIKELY(allowed);) {
            const unsigned before = P_highest_bit(allowed) / 8;
            const size_t start = at - 1 - before;
            const size_t length =
                start + P_FIND_LEAST <= n ? P_find_confirm(bytes + start, n - start) : 0;
            if (length) {
                found.start = start;
                found.end = start + length;
                return found;
            }
            allowed &= ((uint64_t)1 << (8 * before)) - 1;
        }
    }
    return found;
}

#endif
