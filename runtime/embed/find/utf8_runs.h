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
uint32_t P_find_lead_mask(const unsigned char *p);
uint64_t P_find_last_of_runs(uint64_t leads, uint64_t tails);
#endif

/* The length of the character at p if it is valid and in the class, or 0. */
P_ALWAYS_INLINE size_t P_find_member_length(const unsigned char *p, size_t room)
{
    const uint32_t lead = p[0];
    if (lead < 0x80)
        return P_find_low_members[lead >> 6] >> (lead & 63) & 1;
    if (room < 2 || lead < 0xc2 || (p[1] & 0xc0) != 0x80)
        return 0;
    if (lead < 0xe0)
        return P_find_low_members[lead & 31] >> (p[1] & 63) & 1 ? 2 : 0;

    const size_t length = lead < 0xf0 ? 3 : 4;
    if (room < length || (p[2] & 0xc0) != 0x80 || (p[length - 1] & 0xc0) != 0x80)
        return 0;
    const uint32_t page = length == 3 ? lead & 15 : (lead & 15) << 6 | (p[1] & 63u);
    if (length == 4 && page - 16 >= 256)
        return 0;
    const size_t row = P_find_rows[P_find_pages[page] * 64u + (p[length - 2] & 63u)];
    return P_find_members[row] >> (p[length - 1] & 63) & 1 ? length : 0;
}

/* Moves `*end` over as many members as a match may have, and counts them. */
P_ALWAYS_INLINE size_t P_find_take_run(const unsigned char *bytes, size_t n, size_t *end)
{
    size_t at = *end, count = 0;
    while (at < n && count < P_FIND_RUN_MAX) {
#if P_FIND_RUN_VECTORS
        if (bytes[at] < 0x80 && n - at > 16) {
            const size_t members = P_lowest_bit(~(uint64_t)P_find_ascii_mask(bytes + at));
            const size_t taken =
                members < P_FIND_RUN_MAX - count ? members : P_FIND_RUN_MAX - count;
            at += taken;
            count += taken;
            if (taken < 16 && bytes[at] < 0x80)
                break;
            continue;
        }
#endif
        const size_t length = P_find_member_length(bytes + at, n - at);
        if (!length)
            break;
        at += length;
        count++;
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
        uint64_t leads = 0, tails = 0;
        for (unsigned i = 0; i < WINDOW; i += 32) {
            const unsigned char *p = bytes + at + i;
            const P_narrow low = P_narrow_between(P_narrow_load(p), 0x80, 0xbf);
            const P_narrow high = P_narrow_between(P_narrow_load(p + 16), 0x80, 0xbf);
            leads |= (uint64_t)(P_find_lead_mask(p) | P_find_lead_mask(p + 16) << 16) << i;
            tails |= (uint64_t)(P_narrow_mask(low) | P_narrow_mask(high) << 16) << i;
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
