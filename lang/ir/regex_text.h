/* A regex as text that reads back with the same meaning. */
#ifndef LANG_IR_REGEX_TEXT_H
#define LANG_IR_REGEX_TEXT_H

#include "lang/base/text.h"
#include "lang/ir/regex.h"

/* False for a textbook regex that took in, by (?&Name), what only RE2's syntax can say. */
bool regex_writes_as_textbook(const Regex *regex);

/* Without the enclosing slashes; a slash inside is escaped. In the notation that the above gives.
 */
void regex_write(Text *text, const Regex *regex);

/* One node in the notation of `regex`, for traces and pictures. A long one is cut short. */
const char *regex_node_text(Arena *arena, const Regex *regex, const RegexNode *node);

/* A set as a class in RE2's syntax, brackets included. */
void regex_write_class(Text *text, SymbolSet symbols);

#endif
