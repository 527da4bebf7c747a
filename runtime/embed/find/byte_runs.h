#ifndef P_FIND_BYTE_RUNS_H
#define P_FIND_BYTE_RUNS_H

#include "runtime/embed/find/supplied.h"

#ifndef P_GENERATED
#include "runtime/embed/vector.h"
#define P_FIND_RUN_VECTORS P_HAS_VECTORS
#define P_FIND_RUN_MIN 3u
#define P_FIND_RUN_MAX SIZE_MAX
#define P_FIND_RUN_SEEN 3u
#define P_FIND_STARTS_WORD 1
#define P_FIND_ENDS_WORD 1
#define P_FIND_RUNS_ABOUND 1
enum { P_FIND_HEAD = 1, P_FIND_BODY = 2, P_FIND_WORD = 4 };
extern const uint8_t P_find_roles[256];
uint32_t P_find_body_mask(const unsigned char *p);
uint32_t P_find_start_mask(const unsigned char *p, uint32_t body, uint32_t after_word);
#endif

P_ALWAYS_INLINE uint32_t P_find_follows_word(const unsigned char *bytes, size_t at)
{
    return P_FIND_STARTS_WORD && at > 0 && (P_find_roles[bytes[at - 1]] & P_FIND_WORD);
}

/* The end of the run that goes on at `at`, or `limit` if that is sooner. */
P_ALWAYS_INLINE size_t P_find_run_end(const unsigned char *bytes, size_t n, size_t at, size_t limit)
{
#if P_FIND_RUN_VECTORS
    for (; n - at >= 16 && at < limit; at += 16) {
        const size_t length = P_lowest_bit(~(uint64_t)P_find_body_mask(bytes + at));
        if (length < 16) {
            at += length;
            return at < limit ? at : limit;
        }
    }
#endif
    (void)n;
    while (at < limit && (P_find_roles[bytes[at]] & P_FIND_BODY))
        at++;
    return at < limit ? at : limit;
}

/* Finds the next place to start, and moves `*known` on from there over bytes that are in its run.
 * Gives n if there is none. */
P_ALWAYS_INLINE size_t P_find_run_start(const unsigned char *bytes, size_t n, size_t at,
                                        size_t *known, int *ended)
{
#if P_FIND_RUN_VECTORS
    for (; n - at >= 32; at += 33 - P_FIND_RUN_SEEN) {
        const unsigned char *p = bytes + at;
        const uint32_t body = P_find_body_mask(p) | P_find_body_mask(p + 16) << 16;
        const uint32_t starts = P_find_start_mask(p, body, P_find_follows_word(bytes, at));
        if (starts) {
            const uint32_t stops = ~body & (starts ^ (0u - starts));
            if (P_IS_LIKELY(stops)) {
                *known = at + P_lowest_bit(stops);
                *ended = 1;
            } else {
                *known = at + 32;
            }
            return at + P_lowest_bit(starts);
        }
    }
#endif
    (void)ended;
    while (at < n && (!(P_find_roles[bytes[at]] & P_FIND_HEAD) || P_find_follows_word(bytes, at)))
        at++;
    *known = at + 1;
    return at;
}

/* A run that fails has no match inside it either, so the search goes on at its end. */
P_ALWAYS_INLINE int P_find_run(const unsigned char *bytes, size_t n, size_t at, P_span *match)
{
#if P_FIND_RUN_VECTORS && P_FIND_RUNS_ABOUND
    /* The next run is likely to be close. The next call waits for its end, so that comes first. */
    if (P_IS_LIKELY(n - at >= 16)) {
        const uint32_t body = P_find_body_mask(bytes + at), stops = body * 2 & (body ^ 0xffff);
        if (P_IS_LIKELY(stops && !(body & P_find_follows_word(bytes, at)))) {
            match->end = at + (unsigned)__builtin_ctz(stops);
            match->start = at + (unsigned)__builtin_ctz(body);
            return 1;
        }
    }
#endif
    while (at < n) {
        int ended = 0;
        const size_t start = P_find_run_start(bytes, n, at, &at, &ended);
        if (start == n)
            break;
        const size_t limit = n - start > P_FIND_RUN_MAX ? start + P_FIND_RUN_MAX : n;
        if (!ended)
            at = P_find_run_end(bytes, n, at, limit);
        else if (P_FIND_RUN_MAX < 32 && at > limit)
            at = limit;
        if (at - start < P_FIND_RUN_MIN ||
            (P_FIND_ENDS_WORD && at < n && (P_find_roles[bytes[at]] & P_FIND_WORD)))
            continue;
        match->start = start;
        match->end = at;
        return 1;
    }
    return 0;
}

#endif
