/* Tables in plain text. */
#ifndef LANG_BASE_COLUMNS_H
#define LANG_BASE_COLUMNS_H

#include "lang/base/text.h"

/* Writes a line per row, with the cells lined up by display width and `gap` blanks between. */
void text_add_columns(Text *text, const Names *rows, uint32_t row_count, const char *indent,
                      uint32_t gap);

#endif
