/* What every fuzz target does with its input. A target is one call:
 *
 *     int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
 *     {
 *         return fuzz("nrd", data, size);
 *     }
 */
#ifndef TESTS_FUZZ_HARNESS_H
#define TESTS_FUZZ_HARNESS_H

#include <stddef.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Reads the bytes in a format, named by its extension or as "regex", under small limits. What they
 * define goes through passes and back ends, chosen by a hash of the bytes. It aborts if a verifier
 * objects, if printed .nrd does not read back, or if a pass changes the language. */
int fuzz(const char *format, const uint8_t *data, size_t size);

#endif
