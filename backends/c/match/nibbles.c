/* The bytes form a grid of 16 rows, each mostly of one value. A layer holds the exceptions of as
 * many rows as it can: equal columns share an offset, and rows are slid over one another until
 * their cells agree. One row always fits. */
#include "backends/c/match/nibbles.h"

#include <string.h>

#include "lang/base/random.h"

/* Its top bit stays set when it is added to an offset or to itself. */
enum { NO_CELL = 0xc0 };
enum { ATTEMPTS = 24 };

typedef struct {
    uint8_t exceptions[16][16]; /* the difference from the row's usual value */
    Random random;
} Grid;

static uint8_t most_common(const uint8_t row[16])
{
    uint8_t counts[256] = {0}, best = row[0];
    for (int low = 0; low < 16; low++)
        if (++counts[row[low]] > counts[best])
            best = row[low];
    return best;
}

/* Gives the columns that are equal in these rows one of the offsets each. */
static void place_columns(const Grid *grid, uint32_t rows, const uint8_t offsets[16],
                          NibbleLayer *layer)
{
    uint8_t columns[17][16] = {{0}};
    for (int high = 0; high < 16; high++)
        for (int low = 0; low < 16 && (rows >> high & 1); low++)
            columns[low + 1][high] = grid->exceptions[high][low];
    for (int low = 0, used = 0; low < 16; low++) {
        int same = 0;
        while (memcmp(columns[same], columns[low + 1], 16) != 0)
            same++;
        layer->columns[low] = same == 0     ? NO_CELL
                              : same <= low ? layer->columns[same - 1]
                                            : offsets[used++];
    }
}

static bool place_row(const uint8_t row[16], uint8_t offset, NibbleLayer *layer, uint32_t *taken)
{
    for (int writing = 0; writing < 2; writing++) {
        for (int low = 0; low < 16; low++) {
            const int cell = (offset + layer->columns[low]) % 16;
            if (layer->columns[low] == NO_CELL)
                continue;
            if ((*taken >> cell & 1) && layer->cells[cell] != row[low])
                return false;
            if (writing) {
                layer->cells[cell] = row[low];
                *taken |= 1U << cell;
            }
        }
    }
    return true;
}

static bool place_rows(const Grid *grid, uint32_t rows, NibbleLayer *layer)
{
    uint32_t taken = 0;
    for (int high = 0; high < 16; high++) {
        uint8_t offset = rows >> high & 1 ? 0 : NO_CELL;
        while (offset < 16 && !place_row(grid->exceptions[high], offset, layer, &taken))
            offset++;
        if (offset == 16)
            return false;
        layer->rows[high] = offset;
    }
    return true;
}

/* Offsets in a run pack best. They are tried in several orders. */
static bool fit_layer(Grid *grid, uint32_t rows, NibbleLayer *result)
{
    uint8_t offsets[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    NibbleLayer layer = {0};
    place_columns(grid, rows, offsets, &layer);
    uint32_t count = 0;
    for (int low = 0; low < 16; low++)
        count = layer.columns[low] == NO_CELL ? count : MAX(count, layer.columns[low] + 1U);
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        if (place_rows(grid, rows, &layer)) {
            *result = layer;
            return true;
        }
        const size_t one = random_below(&grid->random, count);
        const size_t other = random_below(&grid->random, count);
        const uint8_t moved = offsets[one];
        offsets[one] = offsets[other];
        offsets[other] = moved;
        place_columns(grid, rows, offsets, &layer);
    }
    return false;
}

Nibbles nibbles_of(Arena *arena, const uint8_t values[256])
{
    Nibbles nibbles = {0};
    Grid grid = {0};
    uint32_t left = 0;
    for (int byte = 0; byte < 256; byte++) {
        if (byte % 16 == 0)
            nibbles.usual[byte / 16] = most_common(values + byte);
        grid.exceptions[byte / 16][byte % 16] = (uint8_t)(values[byte] - nibbles.usual[byte / 16]);
        left |= (uint32_t)(values[byte] != nibbles.usual[byte / 16]) << (byte / 16);
    }
    while (left != 0) {
        NibbleLayer layer;
        uint32_t rows = 0;
        for (int high = 15; high >= 0; high--)
            if ((left >> high & 1) && fit_layer(&grid, rows | 1U << high, &layer))
                rows |= 1U << high;
        PUSH(arena, nibbles.layers, layer);
        left &= ~rows;
    }
    return nibbles;
}
