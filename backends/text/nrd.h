/* Any language as .nrd that reads back. */
#ifndef BACKENDS_TEXT_NRD_H
#define BACKENDS_TEXT_NRD_H

#include "lang/ir/language.h"

/* A grammar over a lexer brings its lexer. A `name` that .nrd cannot spell is mended. */
void nrd_write(Text *text, const char *name, Language language);

/* An automaton as `automaton NAME table { ... }`, with the rows of its first `row_count` states. */
void nrd_write_table(Text *text, const char *name, const Automaton *automaton, uint32_t row_count);

#endif
