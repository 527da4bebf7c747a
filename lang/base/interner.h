/* Numbers distinct keys 0, 1, 2... in order of arrival. It is the project's one hash table: for
 * a map, keep the values in a vector beside it; for a work list, walk the numbers as they grow. */
#ifndef LANG_BASE_INTERNER_H
#define LANG_BASE_INTERNER_H

#include "lang/base/vector.h"

typedef struct {
    const void *key; /* a copy that never moves, 8-byte aligned */
    uint32_t size, hash;
} InternedKey;

struct Interner {
    Arena *arena;
    VECTOR(InternedKey) keys;
    uint32_t *slots; /* a key's number plus one, or 0 */
    uint32_t slot_count;
};

Interner *interner_new(Arena *arena);

static inline uint32_t interner_count(const Interner *interner)
{
    return interner->keys.count;
}

/* A new key gets the number that interner_count gave before. Keys must have no padding. */
uint32_t interner_add(Interner *interner, const void *key, size_t size);
/* NONE if the key is not there. */
uint32_t interner_find(const Interner *interner, const void *key, size_t size);

uint32_t interner_add_name(Interner *interner, const char *name);
uint32_t interner_find_name(const Interner *interner, const char *name);
const char *interner_name(const Interner *interner, uint32_t number);

/* Adds `wanted`, with primes or a number after it if it is taken. */
uint32_t interner_add_fresh_name(Interner *interner, const char *wanted);

#endif
