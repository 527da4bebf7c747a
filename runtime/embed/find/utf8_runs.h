#ifndef P_FIND_UTF8_RUNS_H
#define P_FIND_UTF8_RUNS_H

#include "runtime/embed/find/supplied.h"

#ifndef P_GENERATED
#include "runtime/embed/vector.h"
#define P_FIND_RUN_VECTORS P_HAS_VECTORS
#define P_FIND_RUN_MIN 3u
#define P_FIND_RUN_MAX SIZE_MAX
#define P_FIND_RUN_SEEN 3u
extern const uint64_t P_find_low_members[32], P_find_members[];
extern const uint8_t P_find_pages[272], P_find_rows[];
uint32_t P_find_ascii_mask(const unsigned char *p);
uint32_t P_find_pair_mask(const unsigned char *p);
uint32_t P_find_triple_mask(const unsigned char *p);
uint32_t P_find_tail_mask(const unsigned char *p);
uint32_t P_find_lead_mask(const unsigned char *p);
uint64_t P_find_last_of_runs(uint64_t leads, uint64_t tails);
#endif

/* Whether the character at p is valid and in the class. Its length is set if so. */
P_ALWAYS_INLINE int P_find_is_member(const unsigned char *p, size_t room, size_t *length)
{
    const uint32_t lead = p[0];
    *length = 1;
    if (lead < 0x80)
        return (int)(P_find_low_members[lead >> 6] >> (lead & 63) & 1);
    if (room < 2 || lead < 0xc2 || (p[1] & 0xc0) != 0x80)
        return 0;
    *length = 2;
    if (lead < 0xe0)
        return (int)(P_find_low_members[lead & 31] >> (p[1] & 63) & 1);
    if (room < 3 || (p[2] & 0xc0) != 0x80)
        return 0;
    *length = 3;
    uint32_t page = lead & 15;
    if (lead >= 0xf0) {
        *length = 4;
        page = page << 6 | (*++p & 63u);
        if (room < 4 || (p[2] & 0xc0) != 0x80 || page - 16 >= 256)
            return 0;
    }
    const size_t row = P_find_rows[P_find_pages[page] * 64u + (p[1] & 63u)];
    return (int)(P_find_members[row] >> (p[2] & 63) & 1);
}

#if P_FIND_RUN_VECTORS
#define P_FIND_MASK32(mask, p) ((uint64_t)(mask(p) | mask((p) + 16) << 16))

P_ALWAYS_INLINE size_t P_find_count_bits(uint64_t bits)
{
    bits -= bits >> 1 & 0x55555555;
    bits = (bits & 0x33333333) + (bits >> 2 & 0x33333333);
    return (uint32_t)((bits + (bits >> 4)) & 0x0f0f0f0f) * 0x01010101u >> 24;
}

/* The length of the members at the start of 32 bytes that masks alone can vouch for. It adds them
 * to *count, and stops if that reaches the most that a match may have. */
P_ALWAYS_INLINE size_t P_find_take_sure(const unsigned char *p, size_t *count)
{
    const uint64_t tails = P_FIND_MASK32(P_find_tail_mask, p);
    const uint64_t pairs = P_FIND_MASK32(P_find_pair_mask, p) & tails >> 1;
    const uint64_t triples = P_FIND_MASK32(P_find_triple_mask, p) & tails >> 1 & tails >> 2;
    const uint64_t covered = P_FIND_MASK32(P_find_ascii_mask, p) + pairs * 3 + triples * 7;
    uint64_t leads = covered & ~(covered + 1) & ~tails;
    const size_t found = P_find_count_bits(leads);
    if (found <= P_FIND_RUN_MAX - *count) {
        *count += found;
        return P_lowest_bit(covered + 1);
    }
    for (; *count < P_FIND_RUN_MAX; ++*count)
        leads &= leads - 1;
    return P_lowest_bit(leads);
}
#endif

/* Moves `*end` over as many members as a match may have, and counts them. */
P_ALWAYS_INLINE size_t P_find_take_run(const unsigned char *bytes, size_t n, size_t *end)
{
    size_t at = *end, count = 0;
    while (at < n && count < P_FIND_RUN_MAX) {
#if P_FIND_RUN_VECTORS
        if (n - at > 32) {
            const size_t length = P_find_take_sure(bytes + at, &count);
            at += length;
            if (count == P_FIND_RUN_MAX || (length < 32 && bytes[at] < 0x80))
                break;
            if (length > 28)
                continue;
        }
#endif
        do {
            size_t length;
            if (!P_find_is_member(bytes + at, n - at, &length)) {
                *end = at;
                return count;
            }
            at += length;
        } while (++count < P_FIND_RUN_MAX && at < n && bytes[at] >= 0x80);
    }
    *end = at;
    return count;
}

#if P_FIND_RUN_VECTORS
/* Skips text that has no P_FIND_RUN_SEEN characters in a row whose first bytes suit the class. */
P_ALWAYS_INLINE size_t P_find_skip_to_run(const unsigned char *bytes, size_t n, size_t at)
{
    enum { WINDOW = P_FIND_RUN_SEEN <= 3 ? 32 : 64 };
    for (; n - at >= WINDOW; at += WINDOW - 4 * (P_FIND_RUN_SEEN - 1)) {
        const unsigned char *p = bytes + at;
        uint64_t leads = P_FIND_MASK32(P_find_lead_mask, p),
                 tails = P_FIND_MASK32(P_find_tail_mask, p);
        if (WINDOW == 64) {
            leads |= P_FIND_MASK32(P_find_lead_mask, p + 32) << 32;
            tails |= P_FIND_MASK32(P_find_tail_mask, p + 32) << 32;
        }
        const uint64_t lasts = P_find_last_of_runs(leads, tails);
        if (lasts && P_FIND_RUN_SEEN == 1)
            return at + P_lowest_bit(lasts);
        if (lasts) {
            const uint64_t before = (lasts - 1) & ~lasts;
            const size_t open = P_highest_bit((~(leads | tails) & before) << 1 | 1);
            return at + open + P_lowest_bit(leads >> open);
        }
    }
    return at;
}
#endif

/* After a false alarm it goes a character at a time for a while, as more are likely. */
P_ALWAYS_INLINE int P_find_run(const unsigned char *bytes, size_t n, size_t at, P_span *match)
{
    while (at < n) {
#if P_FIND_RUN_VECTORS
        at = P_find_skip_to_run(bytes, n, at);
#endif
        for (const size_t pause = n - at > 24 ? at + 24 : n; at < pause; at++) {
            const size_t start = at;
            if (P_find_take_run(bytes, n, &at) >= P_FIND_RUN_MIN) {
                match->start = start;
                match->end = at;
                return 1;
            }
        }
    }
    return 0;
}

#endif
