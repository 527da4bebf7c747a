/* Users' text as part of a C file, where it must stay text. */
#ifndef BACKENDS_C_QUOTE_H
#define BACKENDS_C_QUOTE_H

#include "lang/base/text.h"

bool c_is_identifier_byte(char byte);
/* Whether the first character of what c_identifier gave may also come first. */
bool c_starts_identifier(const char *name);

/* `name` as the tail of an identifier: - becomes _, and ' becomes _prime. Fails at `at` if a
 * compiler would not take one of its letters, or if they are not composed. */
const char *c_identifier(Arena *arena, const char *name, Location at);

/* Text that is safe within a comment, on one line. */
const char *c_comment_text(Arena *arena, const char *text);
/* A whole comment and a newline. Lines of the text are kept, and long ones folded at blanks. */
void c_add_comment(Text *output, const char *text);

/* A string literal, quotes included, in ASCII. */
const char *c_string_literal(Arena *arena, const char *bytes, size_t size);
/* A constant with the value of an unsigned char: 'a', or 0xd0. */
const char *c_byte_literal(Arena *arena, uint8_t byte);

#endif
