#ifndef P_FIND_HASH_H
#define P_FIND_HASH_H

#include "runtime/embed/find/supplied.h"

#ifndef P_GENERATED
#define P_FIND_GRAM 6u
#define P_FIND_STRIDE 7u
#define P_FIND_FILTER_BITS 10
extern const uint32_t P_find_filter[], P_find_filter_masks[256];
#endif

/* Whether the filter may hold the gram in the low bytes of `word`. Case is ignored. */
P_ALWAYS_INLINE int P_find_filter_has(uint64_t word)
{
    const uint64_t ignored = 0x2020202020202020u | ~(UINT64_MAX >> (64 - 8 * P_FIND_GRAM));
    const uint64_t hash = (word | ignored) * 0x9e3779b97f4a7c15u;
    return !(P_find_filter[hash >> (64 - P_FIND_FILTER_BITS)] &
             P_find_filter_masks[hash >> 40 & 255]);
}

P_ALWAYS_INLINE int P_find_gram_passes(const unsigned char *bytes, size_t n, size_t at)
{
    uint64_t word = 0;
    if (P_IS_LIKELY(n - at >= 8))
        return P_find_filter_has(P_load64(bytes + at));
    for (unsigned i = 0; i < P_FIND_GRAM; i++)
        word |= (uint64_t)bytes[at + i] << (8 * i);
    return P_find_filter_has(word);
}

/* The first place from `at` on that passes the filter and is confirmed, or an empty span. The gram
 * at the last of each P_FIND_STRIDE places speaks for them all. */
static P_span P_find_scan(const unsigned char *bytes, size_t n, size_t at)
{
    const size_t last = n > 2 * P_FIND_STRIDE + 8 ? n - (2 * P_FIND_STRIDE + 8) : 0;
    P_span found = {0, 0};
    while (at + P_FIND_LEAST <= n) {
        for (; at < last; at += 2 * P_FIND_STRIDE) {
            if (P_find_filter_has(P_load64(bytes + at + P_FIND_STRIDE - 1)))
                break;
            if (P_find_filter_has(P_load64(bytes + at + 2 * P_FIND_STRIDE - 1))) {
                at += P_FIND_STRIDE;
                break;
            }
        }
        for (const size_t end = at + P_FIND_STRIDE; at < end && at + P_FIND_LEAST <= n; at++) {
            if (!P_find_gram_passes(bytes, n, at) ||
                !P_find_gram_passes(bytes, n, at + P_FIND_STRIDE - 1))
                continue;
            const size_t length = P_find_confirm(bytes + at, n - at);
            if (length) {
                found.start = at;
                found.end = at + length;
                return found;
            }
        }
    }
    return found;
}

#endif
