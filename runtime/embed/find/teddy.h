#ifndef P_FIND_TEDDY_H
#define P_FIND_TEDDY_H

#include "runtime/embed/vector_wide.h"

#ifndef P_GENERATED
extern const uint8_t P_find_buckets[];
#endif

#if P_HAS_WIDE
/* A place has passed if any bucket is left. */
#define P_FIND_PASSED(sifted) P_wide_between(sifted, 1, 255)

P_WIDE_INLINE P_wide P_find_look_up(size_t row, P_wide nibbles)
{
    return P_wide_lookup(P_wide_table(P_find_buckets + row), nibbles);
}
#endif

#endif
