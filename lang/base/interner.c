#include "lang/base/interner.h"

#include <string.h>

#include "lang/base/text.h"

enum { FIRST_SLOT_COUNT = 16, MOST_PRIMES = 3 };

static uint64_t mix(uint64_t hash, uint64_t piece)
{
    hash = (hash ^ piece) * 0x9E3779B97F4A7C15U;
    return hash ^ (hash >> 29);
}

static uint32_t hash_key(const unsigned char *key, size_t size)
{
    uint64_t hash = size, piece;
    for (; size >= sizeof piece; key += sizeof piece, size -= sizeof piece) {
        memcpy(&piece, key, sizeof piece);
        hash = mix(hash, piece);
    }
    for (piece = 0; size > 0; size--)
        piece = piece << 8 | *key++;
    return (uint32_t)(mix(mix(hash, piece), 0) >> 32);
}

Interner *interner_new(Arena *arena)
{
    Interner *interner = NEW(arena, Interner);
    interner->arena = arena;
    interner->slot_count = FIRST_SLOT_COUNT;
    interner->slots = NEW_ARRAY(arena, uint32_t, FIRST_SLOT_COUNT);
    return interner;
}

static uint32_t *find_slot(const Interner *interner, const void *key, size_t size, uint32_t hash)
{
    for (uint32_t at = hash;; at++) {
        uint32_t *slot = &interner->slots[at & (interner->slot_count - 1)];
        if (*slot == 0)
            return slot;
        const InternedKey *known = &interner->keys.items[*slot - 1];
        if (known->hash == hash && known->size == size &&
            (size == 0 || memcmp(known->key, key, size) == 0))
            return slot;
    }
}

static void double_slots(Interner *interner)
{
    uint32_t *slots = NEW_ARRAY(interner->arena, uint32_t, (size_t)interner->slot_count * 2);
    arena_discard(interner->arena, interner->slots, interner->slot_count * sizeof *slots);
    interner->slots = slots;
    interner->slot_count *= 2;
    const uint32_t mask = interner->slot_count - 1;
    for (uint32_t number = 0; number < interner->keys.count; number++) {
        uint32_t at = interner->keys.items[number].hash & mask;
        while (slots[at] != 0)
            at = (at + 1) & mask;
        slots[at] = number + 1;
    }
}

uint32_t interner_add(Interner *interner, const void *key, size_t size)
{
    const uint32_t hash = hash_key(key, size);
    uint32_t *slot = find_slot(interner, key, size, hash);
    if (*slot != 0)
        return *slot - 1;

    const void *copy = arena_copy(interner->arena, key, size, 1);
    PUSH(interner->arena, interner->keys, (InternedKey){copy, (uint32_t)size, hash});
    *slot = interner->keys.count;
    if (interner->keys.count > interner->slot_count / 2)
        double_slots(interner);
    return interner->keys.count - 1;
}

uint32_t interner_find(const Interner *interner, const void *key, size_t size)
{
    const uint32_t slot = *find_slot(interner, key, size, hash_key(key, size));
    return slot == 0 ? NONE : slot - 1;
}

uint32_t interner_add_name(Interner *interner, const char *name)
{
    return interner_add(interner, name, strlen(name) + 1);
}

uint32_t interner_find_name(const Interner *interner, const char *name)
{
    return interner_find(interner, name, strlen(name) + 1);
}

const char *interner_name(const Interner *interner, uint32_t number)
{
    return interner->keys.items[number].key;
}

uint32_t interner_add_fresh_name(Interner *interner, const char *wanted)
{
    const char *name = wanted;
    for (uint32_t tries = 1; interner_find_name(interner, name) != NONE; tries++) {
        /* Counting from the table's size finds a free number at once. */
        name = tries < MOST_PRIMES ? format_string(interner->arena, "%s'", name)
                                   : format_string(interner->arena, "%s_%u", wanted,
                                                   interner_count(interner) + tries - MOST_PRIMES);
    }
    return interner_add_name(interner, name);
}
