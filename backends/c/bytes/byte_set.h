/* Sets of bytes, and how often text is expected to hold one. */
#ifndef BACKENDS_C_BYTES_BYTE_SET_H
#define BACKENDS_C_BYTES_BYTE_SET_H

#include "lang/base/bitset.h"

typedef struct {
    uint64_t bits[4];
} ByteSet;

static inline bool byte_set_has(const ByteSet *set, unsigned byte)
{
    return bitset_has(set->bits, byte);
}

static inline void byte_set_add(ByteSet *set, unsigned byte)
{
    bitset_add(set->bits, byte);
}

void byte_set_add_range(ByteSet *set, unsigned first, unsigned last);
ByteSet byte_set_union(ByteSet left, ByteSet right);
ByteSet byte_set_intersection(ByteSet left, ByteSet right);
ByteSet byte_set_complement(ByteSet set);
ByteSet byte_set_ascii_part(ByteSet set);
bool byte_set_equal(ByteSet left, ByteSet right);
uint32_t byte_set_size(ByteSet set);
/* The least member that is at least `from`, or 256. */
unsigned byte_set_next(const ByteSet *set, unsigned from);

/* A guess at the share of a text's bytes that are this one. It supposes that a pattern is used on
 * text of its own kind, so the guesses for all bytes add up to more than 1. */
double byte_frequency(unsigned byte);
/* At most 1. */
double byte_set_frequency(ByteSet set);

#endif
