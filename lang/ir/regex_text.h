/* A regex as text that reads back with the same meaning. */
#ifndef LANG_IR_REGEX_TEXT_H
#define LANG_IR_REGEX_TEXT_H

#include "lang/base/text.h"
#include "lang/ir/regex.h"

/* Without the enclosing slashes; a slash inside is escaped. In the regex's own notation. */
void regex_write(Text *text, const Regex *regex);

/* One node in the notation of `regex`, for traces and pictures. */
const char *regex_node_text(Arena *arena, const Regex *regex, const RegexNode *node);

/* A set as a class in RE2's syntax, brackets included. */
void regex_write_class(Text *text, SymbolSet symbols);

#endif
