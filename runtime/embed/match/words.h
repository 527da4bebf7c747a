/* A few short words, found by a perfect hash. Loads that overlap cover a text of any length up to
 * 16 without a branch. */
#include "runtime/embed/compiler.h"

#ifndef P_GENERATED
#include "runtime/embed/match/supplied.h"
#endif

/* `n` is from 1 to 16. */
P_ALWAYS_INLINE int P_match_word_list(const unsigned char *p, size_t n)
{
    static const unsigned char zeros[4] = {0};
    const uint64_t bytes =
        p[0] | (uint32_t)p[n / 2] << 8 | (uint32_t)p[n - 1] << 16 | (uint32_t)n << 24;
    const size_t last = (n - 4) & (0 - (size_t)(n >= 4));
    const unsigned char *sources[2], *source;
    const uint64_t *key;
    uint64_t ends;
    sources[0] = zeros;
    sources[1] = p;
    source = sources[n >= 4];
    ends = P_load32(source) | (uint64_t)P_load32(source + last) << 32;
#ifdef P_MATCH_WORDS_ARE_LONG
    {
        const size_t inner = last > 4 ? 4 : 0;
        const uint64_t middle = P_load32(source + inner) | (uint64_t)P_load32(source + last - inner)
                                                               << 32;
        key = P_word_keys +
              3 * (size_t)P_word_number(P_word_mix(P_word_mix(P_word_mix(0, bytes), ends), middle));
        return ((key[0] ^ bytes) | (key[1] ^ ends) | (key[2] ^ middle)) == 0;
    }
#else
    key = P_word_keys + 2 * (size_t)P_word_number(P_word_mix(P_word_mix(0, bytes), ends));
    return ((key[0] ^ bytes) | (key[1] ^ ends)) == 0;
#endif
}
