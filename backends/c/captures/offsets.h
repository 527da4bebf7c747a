/* Slot 2g is where group g starts, and slot 2g + 1 where it ends. In (\d{4})-(\d+) all four lie a
 * fixed way from an end of the match, so nothing need keep track of them. */
#ifndef BACKENDS_C_CAPTURES_OFFSETS_H
#define BACKENDS_C_CAPTURES_OFFSETS_H

#include "backends/c/unit.h"

/* A slot that must be tracked is its own base. */
typedef struct {
    uint32_t base;
    int64_t distance;
} Offset;

typedef struct {
    uint32_t slot_count;
    Offset *of_slot;
    Indices tracked;          /* slot 1, then the others that are their own base, but for slot 0 */
    uint64_t shortest;        /* match, in bytes */
    uint32_t literal_letters; /* the letters and digits that every match spells out */
} Offsets;

Offsets offsets_of(Arena *arena, Language language);

/* Adds the statements that set the slots with this base in `groups`, given a C expression for it.
 */
void offsets_add_stores(Text *code, const Offsets *offsets, uint32_t base, const char *value,
                        const char *indent);

#endif
