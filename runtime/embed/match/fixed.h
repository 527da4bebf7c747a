/* The bytes at the start that are each known to lie in a few ranges, sixteen at a time. */
#include "runtime/embed/vector.h"

#ifndef P_GENERATED
#include "runtime/embed/match/supplied.h"
#endif

#if P_HAS_VECTORS && P_MATCH_FIXED_BYTES >= 4
/* Sixteen of the bytes, from `at` if there are so many. Loads overlap where there are not. */
P_ALWAYS_INLINE P_narrow P_match_gather(const unsigned char *p, size_t at)
{
#if P_MATCH_FIXED_BYTES >= 16
    return P_narrow_load(p + (at + 16 < P_MATCH_FIXED_BYTES ? at : P_MATCH_FIXED_BYTES - 16));
#elif P_MATCH_FIXED_BYTES >= 8
    typedef uint64_t P_halves __attribute__((vector_size(16)));
    const P_halves halves = {P_load64(p + at), P_load64(p + P_MATCH_FIXED_BYTES - 8)};
    return (P_narrow)halves;
#else
    typedef uint32_t P_quarters __attribute__((vector_size(16)));
    const P_quarters quarters = {P_load32(p + at), P_load32(p + P_MATCH_FIXED_BYTES - 4), 0, 0};
    return (P_narrow)quarters;
#endif
}

P_ALWAYS_INLINE int P_match_fixed(const unsigned char *p)
{
    const P_narrow bias = P_narrow_splat(0x80);
    P_narrow wrong = P_narrow_splat(0);
    size_t at, row;
    P_UNROLL_LOOP
    for (at = 0; at < P_MATCH_FIXED_BYTES; at += 16) {
        const P_narrow bytes = P_match_gather(p, at);
        P_narrow outside = P_narrow_splat(0xff);
        P_UNROLL_LOOP
        for (row = 0; row < sizeof P_match_ranges; row += 3 * P_MATCH_FIXED_BYTES) {
            const uint8_t *range = P_match_ranges + row;
            const P_narrow folded = bytes | P_match_gather(range, at);
            const P_narrow shift = bias - P_match_gather(range + P_MATCH_FIXED_BYTES, at);
            const P_narrow last = P_match_gather(range + 2 * P_MATCH_FIXED_BYTES, at);
            outside &=
                (P_narrow)((P_narrow_signed)(folded + shift) > (P_narrow_signed)(last + shift));
        }
        wrong |= outside;
    }
    return P_narrow_mask(wrong) == 0;
}
#else
P_ALWAYS_INLINE int P_match_fixed(const unsigned char *p)
{
    uint32_t wrong = 0;
    size_t at;
    P_UNROLL_LOOP
    for (at = 0; at < P_MATCH_FIXED_BYTES; at++)
        wrong |= (uint32_t)(P_match_lacking[p[at]] & P_match_places[at]);
    return wrong == 0;
}
#endif
