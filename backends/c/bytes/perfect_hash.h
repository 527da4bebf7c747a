/* A hash without collisions for a few hundred keys, each of a few 64-bit words. */
#ifndef BACKENDS_C_BYTES_PERFECT_HASH_H
#define BACKENDS_C_BYTES_PERFECT_HASH_H

#include "backends/c/unit.h"

/* Key 0 is all zeros, and stands for none; the other `count` are distinct. For a `name` of "P_word"
 * it writes them as P_word_keys, and defines P_word_mix(hash, word), which takes a hash from 0
 * through each word in turn, and P_word_number(hash), the only key that may have it. */
void c_write_perfect_hash(CUnit *unit, const char *name, const char *comment, const uint64_t *keys,
                          uint32_t count, uint32_t width);

#endif
