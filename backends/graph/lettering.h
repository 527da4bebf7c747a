/* Makes any text fit to be shown, in a picture or in a report. */
#ifndef BACKENDS_GRAPH_LETTERING_H
#define BACKENDS_GRAPH_LETTERING_H

#include "lang/base/text.h"

size_t lettering_width(const char *string);

/* Whether it would not show, would end the line, or is forbidden in XML. */
bool lettering_needs_escape(uint32_t character);

/* Valid UTF-8, with an escape for each character that needs one. */
const char *lettering_visible(Arena *arena, const char *string);

/* The lines of `string`, each made visible. */
Names lettering_lines(Arena *arena, const char *string);

/* Visible text of at most `width` columns; a longer one ends in "…". */
const char *lettering_shortened(Arena *arena, const char *visible, size_t width);

/* Both visible and shortened. */
const char *lettering_shown(Arena *arena, const char *string, size_t width);

/* Adds visible text to `lines`, broken after commas and at blanks into lines of about equal
 * length, each within `width` columns where that is possible. */
void lettering_wrap(Arena *arena, Names *lines, const char *visible, size_t width);

/* Puts `before` and `after` around each right-to-left name, so that the commas and arrows between
 * names can be kept in their places. */
const char *lettering_isolated(Arena *arena, const char *visible, const char *before,
                               const char *after);

/* Replaces each byte of `special` with the string at the same index of `replacements`. */
const char *lettering_escaped(Arena *arena, const char *string, const char *special,
                              const char *const *replacements);

#endif
