#include "backends/c/grammar/input.h"

#include <string.h>

#include "backends/c/writers.h"

enum { ASCII_COUNT = 0x80, BYTE_COUNT = 0x100 };

typedef struct {
    const char *name;
    uint32_t class;
} NamedClass;

static uint32_t class_of(const SymbolClasses *classes, Symbol symbol)
{
    const uint32_t class = symbol_classes_find(classes, symbol);
    return class == NONE ? classes->count + 1 : class;
}

static void write_tokens(CUnit *unit, const SymbolClasses *classes, const Lexer *lexer)
{
    CUnit *inner = c_inner_unit(unit, "lexer");
    c_write_lexer(inner, lexer);
    c_absorb(unit, inner);

    Indices by_kind = {0};
    Interner *kinds = interner_new(unit->arena);
    PUSH(unit->arena, by_kind, classes->count + 1);
    PUSH(unit->arena, by_kind, classes->count);
    for (uint32_t r = 0; r < lexer->rules.count; r++) {
        const LexerRule *rule = &lexer->rules.items[r];
        if (rule->name && interner_add_name(kinds, rule->name) + 2 == by_kind.count)
            PUSH(unit->arena, by_kind, class_of(classes, rule->token));
    }
    c_write_table(unit, "The class of each kind of token, from the lexer's error on.",
                  "P_input_token_class", by_kind.items, by_kind.count);
}

/* Gives whether any character past ASCII has a class. */
static bool write_characters(CUnit *unit, const SymbolClasses *classes)
{
    const bool bytes = unit->arena->context->bytes;
    uint32_t by_byte[BYTE_COUNT];
    for (Symbol byte = 0; byte < BYTE_COUNT; byte++)
        by_byte[byte] = bytes || byte < ASCII_COUNT ? class_of(classes, byte) : classes->count + 1;
    c_write_table(unit, bytes ? "The class of each byte." : "The class of each ASCII character.",
                  "P_input_byte_class", by_byte, BYTE_COUNT);

    Indices starts = {0}, by_interval = {0};
    for (uint32_t i = symbol_classes_interval(classes, ASCII_COUNT);
         i < classes->interval_count && classes->interval_start[i] <= SYMBOL_LAST_CODE_POINT; i++) {
        PUSH(unit->arena, starts, MAX(classes->interval_start[i], (Symbol)ASCII_COUNT));
        PUSH(unit->arena, by_interval, class_of(classes, LAST(starts)));
    }
    if (bytes || (starts.count == 1 && by_interval.items[0] > classes->count))
        return false;
    c_write_table(unit, "The other characters, as intervals: where each starts.",
                  "P_input_interval_start", starts.items, starts.count);
    c_write_table(unit, "The class of each interval.", "P_input_interval_class", by_interval.items,
                  by_interval.count);
    c_write(unit, "enum { P_INPUT_INTERVALS = %u };\n", starts.count);
    return true;
}

static int compare_names(const void *left, const void *right)
{
    const char *a = ((const NamedClass *)left)->name, *b = ((const NamedClass *)right)->name;
    return strlen(a) != strlen(b) ? ORDER(strlen(a), strlen(b)) : strcmp(a, b);
}

static void write_words(CUnit *unit, const SymbolClasses *classes)
{
    Arena *arena = unit->arena;
    VECTOR(NamedClass) words = {0};
    for (uint32_t i = 0; i < interner_count(arena->context->words); i++) {
        const Symbol symbol = SYMBOL_FIRST_WORD + i;
        if (class_of(classes, symbol) < classes->count)
            PUSH(arena, words,
                 (NamedClass){symbol_word_name(arena->context, symbol), class_of(classes, symbol)});
    }
    sort_items(words.items, words.count, sizeof *words.items, compare_names);
    Indices bytes = {0}, starts = {0}, by_word = {0};
    for (uint32_t i = 0; i < words.count; i++) {
        PUSH(arena, starts, bytes.count);
        PUSH(arena, by_word, words.items[i].class);
        for (const char *byte = words.items[i].name; *byte; byte++)
            PUSH(arena, bytes, (uint8_t)*byte);
    }
    /* C has no empty arrays, and a grammar may use none of its names. */
    PUSH(arena, starts, bytes.count);
    PUSH(arena, bytes, 0);
    PUSH(arena, by_word, classes->count + 1);
    c_write_table(unit, "The names of the symbols, end to end.", "P_input_word_bytes", bytes.items,
                  bytes.count);
    c_write_table(unit, "Where each name starts.", "P_input_word_start", starts.items,
                  starts.count);
    c_write_table(unit, "The class of each name.", "P_input_word_class", by_word.items,
                  by_word.count);
    c_write(unit, "enum { P_INPUT_WORDS = %u };\n", words.count);
}

void c_write_input(CUnit *unit, const SymbolClasses *classes, bool spaced, const Lexer *lexer)
{
    if (lexer)
        write_tokens(unit, classes, lexer);
    c_comment(unit,
              "Symbols that the rules treat alike share a class. After those classes come the "
              "end of the text, and whatever no rule has.");
    c_write(unit, "enum { P_INPUT_END = %u, P_INPUT_OTHER = %u };\n", classes->count,
            classes->count + 1);
    c_set_switch(unit, "P_INPUT_DECODES", !lexer && write_characters(unit, classes));
    if (spaced)
        write_words(unit, classes);
    c_set_switch(unit, "P_INPUT_IS_TOKENS", lexer != NULL);
    c_set_switch(unit, "P_INPUT_IS_WORDS", spaced);
    c_embed(unit, "grammar/input.h");
}
