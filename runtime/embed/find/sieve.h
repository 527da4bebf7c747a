#ifndef P_FIND_SIEVE_H
#define P_FIND_SIEVE_H

#include "runtime/embed/find/byte_sieve.h"
#include "runtime/embed/vector_wide.h"

#ifndef P_GENERATED
#if P_HAS_WIDE
#define P_FIND_HAS_NARROW_SIEVE
#define P_FIND_PASSED(sifted) (sifted)
P_narrow P_find_narrow_sieve(const unsigned char *p);
P_WIDE_TARGET P_wide P_find_first_sieve(const unsigned char *p);
P_WIDE_TARGET P_wide P_find_second_sieve(const unsigned char *p, P_wide passed);
#endif
#endif

/* Tries the place at + i for each bit i. */
P_ALWAYS_INLINE P_span P_find_first_confirmed(const unsigned char *bytes, size_t n, size_t at,
                                              uint64_t places)
{
    P_span found = {0, 0};
    for (; places; places &= places - 1) {
        const size_t start = at + P_lowest_bit(places);
        const size_t length = P_find_confirm(bytes + start, n - start);
        if (length) {
            found.start = start;
            found.end = start + length;
            break;
        }
    }
    return found;
}

#if P_HAS_WIDE
/* Sifts 64 places a step. No vector starts after `last`: at the end of the text they are moved
 * back, and the places that they then repeat are shifted out. */
P_WIDE_TARGET static P_span P_find_scan_wide(const unsigned char *bytes, size_t n, size_t at)
{
    const size_t last = n - (P_FIND_LEAST + 31);
    P_span found = {0, 0};
    for (; at < last + 32; at += 64) {
        for (; at + 96 <= last; at += 128) {
            const unsigned char *p = bytes + at;
            const P_wide low = P_wide_or(P_find_first_sieve(p), P_find_first_sieve(p + 32));
            if (P_wide_any(P_FIND_PASSED(low)))
                break;
            const P_wide high = P_wide_or(P_find_first_sieve(p + 64), P_find_first_sieve(p + 96));
            if (P_wide_any(P_FIND_PASSED(high))) {
                at += 64;
                break;
            }
        }
        if (at >= last + 32)
            break;
        const size_t first = at < last ? at : last, second = at + 32 < last ? at + 32 : last;
        P_wide low = P_find_first_sieve(bytes + first), high = P_find_first_sieve(bytes + second);
        if (!P_wide_any(P_FIND_PASSED(P_wide_or(low, high))))
            continue;
        low = P_FIND_PASSED(P_find_second_sieve(bytes + first, low));
        high = P_FIND_PASSED(P_find_second_sieve(bytes + second, high));
        const uint64_t places = P_wide_mask(low) | (uint64_t)P_wide_mask(high) << (second - first);
        found = P_find_first_confirmed(bytes, n, at, places >> (at - first));
        if (found.end)
            break;
    }
    return found;
}
#endif

/* The first place from `at` on that passes the sieves and is confirmed, or an empty span. */
P_ALWAYS_INLINE P_span P_find_scan(const unsigned char *bytes, size_t n, size_t at)
{
#if P_HAS_WIDE
    if (n >= P_FIND_LEAST + 31 && P_has_wide())
        return P_find_scan_wide(bytes, n, at);
#endif
#ifdef P_FIND_HAS_NARROW_SIEVE
    if (n >= P_FIND_LEAST + 15) {
        const size_t last = n - (P_FIND_LEAST + 15);
        P_span found = {0, 0};
        for (; at < last + 16 && !found.end; at += 16) {
            const size_t first = at < last ? at : last;
            const uint32_t places = P_narrow_mask(P_find_narrow_sieve(bytes + first));
            found = P_find_first_confirmed(bytes, n, at, places >> (at - first));
        }
        return found;
    }
#endif
    return P_find_scan_bytes(bytes, n, at);
}

#endif
