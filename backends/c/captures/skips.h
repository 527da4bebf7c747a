/* The stretches of text that a state of a tagged DFA can pass over without reading each byte. */
#ifndef BACKENDS_C_CAPTURES_SKIPS_H
#define BACKENDS_C_CAPTURES_SKIPS_H

#include "backends/c/bytes/byte_set.h"
#include "backends/c/captures/tagged_dfa.h"

typedef struct {
    bool exists;
    ByteSet passed;
    /* A stretch may lead to a neighbouring state or set registers, but only its last byte decides
     * how. That one is then read as usual. */
    bool rereads_last;
} Skip;

Skip skip_of(Arena *arena, const TaggedDfa *dfa, uint32_t state);

/* Writes `size_t NAME(bytes, n, at)`, which gives the first place from `at` on that is not passed,
 * and `int NAME_passes(byte)`. */
void c_write_skip(CUnit *unit, const char *name, ByteSet passed);

/* After that, writes NAME_utf8, which passes all characters beyond ASCII too, but may stop early.
 * Gives its name, or NULL if it would be of no use. */
const char *c_write_utf8_skip(CUnit *unit, const char *name, ByteSet passed);

#endif
