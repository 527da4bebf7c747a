/* A scanner finds the next place that may fit a fingerprint. Each kind writes
 *
 *     P_span P_find_scan(const unsigned char *bytes, size_t n, size_t at)
 *
 * which gives the first such place from `at` on that P_find_confirm accepts, or an empty span. */
#ifndef BACKENDS_C_FIND_SCAN_SCANNER_H
#define BACKENDS_C_FIND_SCAN_SCANNER_H

#include "backends/c/find/scan/fingerprint.h"
#include "backends/c/unit.h"

typedef struct Scanner Scanner;

/* The figures are estimates for ordinary text, and serve only to choose between plans. */
struct Scanner {
    const char *name;
    const char *summary; /* what it looks for, to follow its name in -v */
    const Fingerprint *fingerprint;
    double cycles; /* for each byte, its own false alarms included */
    double rate;   /* the share of places that it stops at */
    const void *plan;
    void (*write)(CUnit *unit, const Scanner *scanner);
};

/* Each gives NULL if it cannot apply. The fingerprint has at least one column. */
const Scanner *scanner_probes(Arena *arena, const Fingerprint *fingerprint);
const Scanner *scanner_teddy(Arena *arena, const Fingerprint *fingerprint);
const Scanner *scanner_shift_or(Arena *arena, const Fingerprint *fingerprint);
const Scanner *scanner_hash(Arena *arena, const Fingerprint *fingerprint);

/* Probes and Teddy both sift blocks of text twice: with the fewest tests that clear most blocks,
 * and then with more. runtime/embed/find/sieve.h has the loop. */
enum { SIEVE_BLOCK = 64 };

static inline void c_write_sieve_loop(CUnit *unit)
{
    c_embed(unit, unit->options->small ? "find/byte_sieve.h" : "find/sieve.h");
    if (unit->options->small)
        c_write(unit, "#define P_find_scan P_find_scan_bytes\n");
}

/* The cycles for a byte, given those for a block and the share of places that pass, per sieve. */
static inline double sieve_cycles(double first_cycles, double first_rate, double second_cycles,
                                  double second_rate)
{
    const double loop = 2, misprediction = 50, confirmation = 30;
    double passing_blocks = MIN(first_rate * SIEVE_BLOCK, 1);
    return (loop + first_cycles + passing_blocks * (misprediction + second_cycles)) / SIEVE_BLOCK +
           second_rate * confirmation;
}

#endif
