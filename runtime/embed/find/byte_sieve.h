#ifndef P_FIND_BYTE_SIEVE_H
#define P_FIND_BYTE_SIEVE_H

#include "runtime/embed/find/supplied.h"

/* The first place from `at` on that passes the sieve and is confirmed, or an empty span. */
P_ALWAYS_INLINE P_span P_find_scan_bytes(const unsigned char *bytes, size_t n, size_t at)
{
    P_span found = {0, 0};
    for (; n - at >= P_FIND_LEAST; at++) {
        if (P_IS_LIKELY(!P_find_sieve(bytes + at)))
            continue;
        const size_t length = P_find_confirm(bytes + at, n - at);
        if (length) {
            found.start = at;
            found.end = at + length;
            break;
        }
    }
    return found;
}

#endif
