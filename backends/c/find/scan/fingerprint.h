/* What the text must look like just after a cut. For (foo|bar)\d:
 *
 *     columns  [bf] [ao] [or] [0-9]
 *     paths    f o o [0-9],  b a r [0-9]
 */
#ifndef BACKENDS_C_FIND_SCAN_FINGERPRINT_H
#define BACKENDS_C_FIND_SCAN_FINGERPRINT_H

#include "backends/c/bytes/byte_set.h"
#include "backends/c/nfa/byte_nfa.h"

enum { MOST_COLUMNS = 64 };

/* The bytes that may stand at each offset, as far as the shortest match goes. */
typedef struct {
    ByteSet sets[MOST_COLUMNS];
    uint32_t count;
} Columns;

/* The text fits one of `count` sequences of `length` sets. Past the end of a match that is
 * shorter, the sets are empty. */
typedef struct {
    const ByteSet *sets; /* [path * length + offset] */
    uint32_t count, length;
} Paths;

typedef struct {
    const ByteNfa *nfa;
    Indices cut;
    Columns columns;
} Fingerprint;

const Fingerprint *fingerprint_of(Arena *arena, const ByteNfa *nfa, Indices cut);

/* As long as the two bounds allow. No path ends early if `most_length` is within the columns. */
Paths fingerprint_paths(Arena *arena, const Fingerprint *fingerprint, uint32_t most_length,
                        uint32_t most_count);

#endif
