/* C expressions that ask whether bytes are in a set, by comparisons alone. */
#ifndef BACKENDS_C_BYTES_BYTE_TEST_H
#define BACKENDS_C_BYTES_BYTE_TEST_H

#include "backends/c/bytes/byte_set.h"
#include "backends/c/unit.h"

/* The types of runtime/embed/vector.h and vector_wide.h, or a single byte. */
typedef enum { WIDTH_BYTE, WIDTH_NARROW, WIDTH_WIDE } Width;

/* The vector instructions that a test of the set takes. */
uint32_t byte_test_cost(ByteSet set);

/* The set with its rarest gaps filled, until a test costs no more than `most`. */
ByteSet byte_test_cheapened(ByteSet set, uint32_t most);

/* `value` is an expression of that width, and may be repeated. Long tests take several lines. */
const char *c_byte_test(const CUnit *unit, ByteSet set, const char *value, Width width);

/* An expression for the mask of the P_narrow `value`, with a bit for each byte in the set. */
const char *c_byte_mask(const CUnit *unit, ByteSet set, const char *value);

/* Writes `uint32_t P_find_NAME_mask(p)`, for 16 bytes. `what` ends "each byte that". */
void c_write_byte_mask(CUnit *unit, const char *what, const char *name, ByteSet set);

/* A table with 1 for each member. */
void c_write_byte_set(CUnit *unit, const char *comment, const char *name, ByteSet set);

#endif
