#include "backends/c/bytes/perfect_hash.h"

#include <inttypes.h>
#include <string.h>

#include "lang/base/random.h"

enum { FACTORS_TRIED = 2000 };

typedef struct {
    const uint64_t *keys;
    uint32_t count, width;
    uint64_t factor;
    unsigned bits;
    uint32_t *slots;
} Hash;

/* Gives each key's number its slot, unless two have the same. */
static bool fill_slots(const Hash *hash)
{
    memset(hash->slots, 0, sizeof *hash->slots << hash->bits);
    for (uint32_t number = 1; number <= hash->count; number++) {
        uint64_t mixed = 0;
        for (uint32_t i = 0; i < hash->width; i++)
            mixed =
                ((mixed << 29 | mixed >> 35) + hash->keys[number * hash->width + i]) * hash->factor;
        uint32_t *slot = &hash->slots[mixed >> (64 - hash->bits)];
        if (*slot != 0)
            return false;
        *slot = number;
    }
    return true;
}

static bool find_factor(Arena *arena, Hash *hash)
{
    Random random = {hash->bits};
    hash->slots = NEW_ARRAY(arena, uint32_t, (size_t)1 << hash->bits);
    for (int i = 0; i < FACTORS_TRIED; i++) {
        hash->factor = random_next(&random) | 1;
        if (fill_slots(hash))
            return true;
    }
    return false;
}

void c_write_perfect_hash(CUnit *unit, const char *name, const char *comment, const uint64_t *keys,
                          uint32_t count, uint32_t width)
{
    /* A random factor has a fair chance once there are count² / 12 slots. */
    Hash hash = {.keys = keys, .count = count, .width = width, .bits = 1};
    while (1U << hash.bits < MAX(count, count * count / 12) || !find_factor(unit->arena, &hash))
        hash.bits++;

    c_write_table64(unit, comment, format_string(unit->arena, "%s_keys", name), keys,
                    (size_t)(count + 1) * width);
    c_write_table(unit, "By hash: the number of the only key that may have it.",
                  format_string(unit->arena, "%s_slots", name), hash.slots, (size_t)1 << hash.bits);
    name = c_prefixed(unit, name);
    c_write(unit,
            "static inline uint64_t %s_mix(uint64_t hash, uint64_t word)\n{\n"
            "    return ((hash << 29 | hash >> 35) + word) * UINT64_C(0x%" PRIx64 ");\n}\n\n"
            "#define %s_number(hash) %s_slots[(hash) >> %u]\n",
            name, hash.factor, name, name, 64 - hash.bits);
}
