/* Symbols, sets of symbols and words.
 *
 * A symbol is a code point (a byte under --bytes), or a word symbol such as `coin`. Word symbols
 * are numbered past the code points, and mean the same throughout a context. */
#ifndef LANG_IR_SYMBOL_H
#define LANG_IR_SYMBOL_H

#include "lang/base/random.h"
#include "lang/base/vector.h"

typedef uint32_t Symbol;

enum {
    SYMBOL_LAST_CODE_POINT = 0x10FFFF,
    SYMBOL_FIRST_WORD = 0x110000,
    SYMBOL_INVALID = 0x7FFFFFFE, /* a byte of input that is not UTF-8; it is in no set */
    SYMBOL_EPSILON = 0x7FFFFFFF, /* on an edge: read nothing. It sorts last. */
};

typedef struct {
    Symbol first, last;
} SymbolRange;

typedef VECTOR(SymbolRange) SymbolRanges;

#define RANGE_EPSILON ((SymbolRange){SYMBOL_EPSILON, SYMBOL_EPSILON})

/* Sorted ranges that neither touch nor overlap, so equal sets have equal ranges. */
typedef struct {
    const SymbolRange *ranges;
    uint32_t count;
} SymbolSet;

typedef VECTOR(Symbol) Word;

static inline bool symbol_is_word(Symbol symbol)
{
    return symbol >= SYMBOL_FIRST_WORD && symbol < SYMBOL_INVALID;
}

/* The symbol with this name: a code point if the name is one character, else a word symbol. */
Symbol symbol_named(Context *context, const char *name);
/* Why a reader must refuse that name for one symbol, or NULL. */
const char *symbol_name_fault(const Context *context, const char *name);
const char *symbol_word_name(const Context *context, Symbol word_symbol);

/* Takes ranges in any order, and reorders them. */
SymbolSet symbol_set_from(Arena *arena, SymbolRange *ranges, uint32_t count);
SymbolSet symbol_set_range(Arena *arena, Symbol first, Symbol last);
/* All of Unicode but the surrogates, or all bytes. */
SymbolSet symbol_set_all(const Context *context);

SymbolSet symbol_set_union(Arena *arena, SymbolSet left, SymbolSet right);
SymbolSet symbol_set_intersection(Arena *arena, SymbolSet left, SymbolSet right);
SymbolSet symbol_set_difference(Arena *arena, SymbolSet left, SymbolSet right);

bool symbol_set_has(SymbolSet set, Symbol symbol);
bool symbol_set_covers(SymbolSet set, SymbolRange range);
bool symbol_set_equal(SymbolSet left, SymbolSet right);
bool symbol_set_has_words(SymbolSet set);
uint32_t symbol_set_size(SymbolSet set);
/* One of its symbols, each as likely as another. */
Symbol symbol_set_draw(Random *random, SymbolSet set);

/* Reads input as a word: names between blanks if `spaced`, else characters or bytes. */
Word word_read(Arena *arena, const char *text, size_t size, bool spaced);
Word word_copy(Arena *arena, Word word);
/* Shorter first, then by symbol. */
int word_compare(Word left, Word right);

#endif
