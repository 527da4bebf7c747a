/* The labels of a DOT state diagram. */
#ifndef LANG_IMPORT_DOT_LABEL_H
#define LANG_IMPORT_DOT_LABEL_H

#include "lang/import/dot_graph.h"
#include "lang/ir/symbol.h"

/* The text that Graphviz would show: escapes and entities undone, and tags dropped. */
const char *dot_label_text(Arena *arena, DotLabel given, const char *node_name);

/* Reads a list such as  a-c, x, ε  or  any but '-'  (see lang/ir/label.h). ε is SYMBOL_EPSILON.
 * Gives what is wrong, or NULL. */
const char *dot_label_symbols(Arena *arena, const char *text, SymbolSet *symbols);

#endif
