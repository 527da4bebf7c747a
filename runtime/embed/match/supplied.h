/* What the printers of backends/c/match/ supply, so that the files here also compile alone. */
#ifndef P_MATCH_SUPPLIED_H
#define P_MATCH_SUPPLIED_H

#include "runtime/embed/vector_wide.h"

enum {
    P_MATCH_STATES = 8,
    P_MATCH_CLASSES = 4,
    P_MATCH_COLUMNS = 8,
    P_MATCH_UNDECIDED = 1,
    P_MATCH_LEAP_CLASSES = 5,
    P_MATCH_LEAP_END = 8
};

#define P_MATCH_FIXED_BYTES 20

extern const uint64_t P_match_shifts[], P_match_shift_maps[], P_word_keys[];
extern const uint32_t P_match_comb[];
extern const uint8_t P_match_class[], P_match_next[], P_match_leaps[], P_match_accepting[],
    P_match_loop[], P_match_exits[], P_match_likely[], P_match_is_anchor[], P_match_ranges[60],
    P_match_lacking[], P_match_places[], P_match_vectors[320], P_match_maps[];

uint64_t P_word_mix(uint64_t hash, uint64_t word);
size_t P_word_number(uint64_t hash);

#ifndef P_MATCH_DEFINES_WALK
size_t P_match_walk(size_t state, const unsigned char *p, size_t n);
size_t P_match_step(size_t state, unsigned char byte);
#endif

#endif
