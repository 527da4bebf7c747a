/* Symbols and words as a person reads them, in pictures, traces and messages. Only a set has to
 * read back, from a DOT label. */
#ifndef LANG_IR_LABEL_H
#define LANG_IR_LABEL_H

#include "lang/base/text.h"
#include "lang/ir/symbol.h"

/* False for blanks, controls and whatever else would not show. */
bool symbol_is_visible(const Context *context, Symbol symbol);

/* Whether people write the empty word this way: ε, λ, eps... */
bool label_is_empty_word(const char *text, size_t size);

/* a   coin   ε   ␣   \n   \x7f   \u{200e} */
void label_add_symbol(Text *text, Symbol symbol);

const char *label_symbol(Arena *arena, Symbol symbol);
const char *label_range(Arena *arena, SymbolRange range);
/* a-c, x   or, where that is shorter,   any but a, b */
const char *label_set(Arena *arena, SymbolSet set);
/* abc   coin push   ε */
const char *label_word(Arena *arena, Word word);
/* For a sentence:  "abc"  or  ε. A long word is cut short. */
const char *label_quoted_word(Arena *arena, Word word);

/* The word as input or output: no escapes, nothing for ε, and blanks between if `spaced`. */
void word_write(Text *text, Word word, bool spaced);
bool word_has_word_symbols(Word word);

#endif
