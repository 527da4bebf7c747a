#include "lang/base/columns.h"

#include <string.h>

#include "lang/base/names.h"

/* A wider cell sticks out of its column, or it would pad every other row. */
enum { WIDEST_COLUMN = 240 };

static uint32_t width_of(const char *cell)
{
    return (uint32_t)display_width(cell, strlen(cell));
}

void text_add_columns(Text *text, const Names *rows, uint32_t row_count, const char *indent,
                      uint32_t gap)
{
    uint32_t column_count = 0;
    for (uint32_t row = 0; row < row_count; row++)
        column_count = MAX(column_count, rows[row].count);
    uint32_t *widths = NEW_ARRAY(text->arena, uint32_t, column_count);
    for (uint32_t row = 0; row < row_count; row++)
        for (uint32_t column = 0; column < rows[row].count; column++)
            if (width_of(rows[row].items[column]) <= WIDEST_COLUMN)
                widths[column] = MAX(widths[column], width_of(rows[row].items[column]));

    for (uint32_t row = 0; row < row_count; row++) {
        text_add(text, indent);
        /* Blanks wait for a cell to follow them, so that no line ends in one. */
        uint32_t blanks = 0;
        for (uint32_t column = 0; column < rows[row].count; column++) {
            const char *cell = rows[row].items[column];
            if (*cell) {
                text_add_repeated(text, " ", blanks);
                text_add(text, cell);
                blanks = 0;
            }
            const uint32_t width = width_of(cell);
            blanks += MAX(widths[column], width) - width + gap;
        }
        text_add_char(text, '\n');
    }
}
