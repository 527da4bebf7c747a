/* Any function of a byte, as look-ups in tables of 16 entries, which is what vectors can do:
 *
 *     value = usual[high] + the sum over layers of cells[rows[high] + columns[low]]
 *
 * Sums wrap at 256. A cell's number wraps at 16, and gives 0 if its top bit is set. */
#ifndef BACKENDS_C_MATCH_NIBBLES_H
#define BACKENDS_C_MATCH_NIBBLES_H

#include "lang/base/vector.h"

typedef struct {
    uint8_t rows[16], columns[16], cells[16];
} NibbleLayer;

typedef struct {
    uint8_t usual[16];
    VECTOR(NibbleLayer) layers;
} Nibbles;

Nibbles nibbles_of(Arena *arena, const uint8_t values[256]);

#endif
