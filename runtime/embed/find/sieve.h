#ifndef P_FIND_SIEVE_H
#define P_FIND_SIEVE_H

#include "runtime/embed/find/byte_sieve.h"
#include "runtime/embed/vector_wide.h"

#ifndef P_GENERATED
#if P_HAS_WIDE
#define P_FIND_HAS_NARROW_SIEVE
#define P_FIND_ANY P_wide_any
#define P_FIND_PLACES P_wide_mask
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
    for (; at < last + 32 && !found.end; at += 64) {
        P_wide low = P_wide_splat(0), high = low;
        for (; at + 32 <= last; at += 64) {
            /* NOLINTNEXTLINE(performance-no-int-to-ptr): a pointer may not go past the text */
            __builtin_prefetch((const void *)((uintptr_t)bytes + at + 1024));
            low = P_find_first_sieve(bytes + at);
            high = P_find_first_sieve(bytes + at + 32);
            if (P_IS_UNLIKELY(P_FIND_ANY(P_wide_or(low, high))))
                break;
        }
        size_t first = at, second = at + 32;
        if (second > last) {
            first = at < last ? at : last;
            second = last;
            low = P_find_first_sieve(bytes + first);
            high = P_find_first_sieve(bytes + second);
            if (!P_FIND_ANY(P_wide_or(low, high)))
                break;
        }
        uint64_t places = P_FIND_PLACES(P_find_second_sieve(bytes + second, high));
        places =
            places << (second - first) | P_FIND_PLACES(P_find_second_sieve(bytes + first, low));
        found = P_find_first_confirmed(bytes, n, at, places >> (at - first));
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
