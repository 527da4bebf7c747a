#ifndef P_FIND_WORDS_H
#define P_FIND_WORDS_H

#include "runtime/embed/compiler.h"

#ifndef P_GENERATED
#define P_FIND_LEAST 12u
#define P_FIND_SLOT_BITS 10
extern const uint16_t P_find_slots[], P_find_word_starts[];
extern const uint8_t P_find_words[];
#endif

/* Hashes the first and the last few of the bytes that every word has. */
P_ALWAYS_INLINE size_t P_find_slot_of(const unsigned char *p)
{
#if P_FIND_LEAST >= 8
    const uint64_t head = P_load64(p), tail = P_load64(p + P_FIND_LEAST - 8);
#elif P_FIND_LEAST >= 4
    const uint64_t head = P_load32(p), tail = P_load32(p + P_FIND_LEAST - 4);
#else
    const uint64_t head = p[0] | (uint64_t)p[P_FIND_LEAST / 2] << 8, tail = p[P_FIND_LEAST - 1];
#endif
    return (size_t)((head * 0x9e3779b97f4a7c15u + tail * 0xc2b2ae3d27d4eb4fu) >>
                    (64 - P_FIND_SLOT_BITS));
}

P_ALWAYS_INLINE int P_find_same(const unsigned char *left, const unsigned char *right,
                                size_t length)
{
    size_t i = 0;
    if (length < 4)
        return left[0] == right[0] && left[length / 2] == right[length / 2] &&
               left[length - 1] == right[length - 1];
    while (i + 4 < length && P_load32(left + i) == P_load32(right + i))
        i += 4;
    return i + 4 >= length && P_load32(left + length - 4) == P_load32(right + length - 4);
}

/* The length of the word that matches at p, where `room` bytes are left; or 0. */
P_ALWAYS_INLINE size_t P_find_confirm(const unsigned char *p, size_t room)
{
    const size_t slot = P_find_slot_of(p);
    for (size_t word = P_find_slots[slot]; word < P_find_slots[slot + 1]; word++) {
        const size_t start = P_find_word_starts[word];
        const size_t length = P_find_word_starts[word + 1] - start;
        if (length <= room && P_find_same(p, P_find_words + start, length))
            return length;
    }
    return 0;
}

#endif
