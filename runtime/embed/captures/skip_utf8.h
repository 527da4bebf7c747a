#ifndef P_CAPTURES_SKIP_UTF8_H
#define P_CAPTURES_SKIP_UTF8_H

#include "runtime/embed/vector.h"

#if P_HAS_VECTORS
/* How many bytes of a block, after its first `offset`, are whole characters that are not `stops`.
 * Only those of ASCII can be stops. It leaves the rare lead bytes, whose checks are harder. */
P_ALWAYS_INLINE size_t P_tagged_whole_characters(P_narrow block, uint32_t stops, size_t offset)
{
    const P_narrow of_three =
        P_narrow_between(block, 0xe1, 0xef) & ~P_narrow_equal(block, P_narrow_splat(0xed));
    const uint32_t high = P_narrow_mask(P_narrow_between(block, 0x80, 0xff)) >> offset;
    const uint32_t tails = P_narrow_mask(P_narrow_between(block, 0x80, 0xbf)) >> offset;
    const uint32_t leads = P_narrow_mask(P_narrow_between(block, 0xc2, 0xdf) | of_three) >> offset;
    const uint32_t expected = leads << 1 | P_narrow_mask(of_three) >> offset << 2;
    const uint32_t faults =
        (stops >> offset & ~high) | (high & ~(leads | tails)) | (tails ^ expected);
    const unsigned end = P_lowest_bit(faults | 0x10000u >> offset);
    return expected >> end & 1 ? P_highest_bit(leads & ((1u << end) - 1)) : end;
}

/* Moves `at` over whole characters, up to one that `stops` marks, or some way short of it. */
#define P_TAGGED_SKIP_CHARACTERS(stops)                                                  \
    while (n >= 16 && at < n) {                                                          \
        const size_t base = at < n - 16 ? at : n - 16;                                   \
        const P_narrow block = P_narrow_load(bytes + base);                              \
        const size_t passed = P_tagged_whole_characters(block, stops(block), at - base); \
        at += passed;                                                                    \
        if (passed < 16 - 2) /* a block may end two bytes into a character */            \
            break;                                                                       \
    }
#else
#define P_TAGGED_SKIP_CHARACTERS(stops) (void)bytes, (void)n;
#endif

#endif
