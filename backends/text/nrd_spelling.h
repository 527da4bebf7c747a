/* What the parts of the .nrd printer share: names and symbols, bare wherever that reads back. */
#ifndef BACKENDS_TEXT_NRD_SPELLING_H
#define BACKENDS_TEXT_NRD_SPELLING_H

#include "lang/ir/language.h"

#define NRD_INDENT "  "

enum { NRD_LINE_WIDTH = 100, NRD_WIDEST_PADDED = 24 };

/* ---- nrd_spelling.c */

/* The nearest thing to `wanted` that is a name. */
const char *nrd_mend_name(Arena *arena, const char *wanted);
const char *nrd_quote_name(Arena *arena, const char *name);
const char *nrd_spell_state(Arena *arena, const char *name);

/* Between quotes of the given kind. A word symbol must be the only one. */
void nrd_add_quoted(Text *text, const Symbol *symbols, uint32_t count, char quote);
/* Whether a symbol can do without quotes, unless it is one of `signs`. */
bool nrd_is_bare(const Context *context, Symbol symbol, const char *signs);
void nrd_add_symbol(Text *text, Symbol symbol);
/* The symbols one by one, or the characters among them as a class. RANGE_EPSILON gives ε. */
Names nrd_spell_set(Arena *arena, SymbolSet set);
SymbolSet nrd_words_of(Arena *arena, SymbolSet set);

/* A setting, on as many lines as it needs. */
void nrd_add_list(Text *text, const char *keyword, Names values);
/* The width to pad a column of names to. A very long name does not count. */
size_t nrd_column_width(size_t width, const char *name);
void nrd_add_padded(Text *text, const char *name, size_t width);

/* ---- The lines between the braces; scratch memory comes from `arena` */

/* All that takes one state to another. */
typedef struct {
    uint32_t from, to;
    SymbolRanges on;
} Bundle;

typedef VECTOR(Bundle) Bundles;

/* By source, and then by least symbol. */
Bundles nrd_bundle_edges(Arena *arena, const Automaton *automaton);
void nrd_add_machine(Text *text, Arena *arena, Language language);
void nrd_add_table(Text *text, Arena *arena, const Automaton *automaton, uint32_t row_count);
void nrd_add_grammar(Text *text, Arena *arena, const Grammar *grammar);

#endif
