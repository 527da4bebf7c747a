#include "lang/ir/label.h"

#include <string.h>
#include <unictype.h>
#include <unistr.h>

bool symbol_is_visible(const Context *context, Symbol symbol)
{
    if (symbol < 0x80 || context->bytes)
        return symbol > ' ' && symbol < 0x7F;
    return symbol <= SYMBOL_LAST_CODE_POINT &&
           !uc_is_general_category_withtable(symbol, UC_CATEGORY_MASK_C | UC_CATEGORY_MASK_Z |
                                                         UC_CATEGORY_MASK_M);
}

static const char *special_label(Symbol symbol)
{
    switch (symbol) {
    case SYMBOL_EPSILON: return "ε";
    case SYMBOL_INVALID: return "\uFFFD";
    case U'ε': return "'ε'";
    case U'ϵ': return "'ϵ'";
    case U'λ': return "'λ'";
    case U'Λ': return "'Λ'";
    case U'∅': return "'∅'";
    case U'␣': return "'␣'";
    case ' ': return "␣";
    case '\n': return "\\n";
    case '\r': return "\\r";
    case '\t': return "\\t";
    default: return NULL;
    }
}

void label_add_symbol(Text *text, Symbol symbol)
{
    const Context *context = text->arena->context;
    if (special_label(symbol))
        text_add(text, special_label(symbol));
    else if (symbol_is_word(symbol))
        text_add(text, symbol_word_name(context, symbol));
    else if (symbol_is_visible(context, symbol))
        text_add_code_point(text, symbol);
    else if (symbol < 0x80 || context->bytes)
        text_format(text, "\\x%02x", symbol);
    else
        text_format(text, "\\u{%x}", symbol);
}

bool label_is_empty_word(const char *text, size_t size)
{
    static const char *const spellings[] = {"ε",       "ϵ",   "λ",     "Λ",
                                            "epsilon", "eps", "<eps>", "lambda"};
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if (strlen(spellings[i]) == size && memcmp(text, spellings[i], size) == 0)
            return true;
    return false;
}

static bool passes_for_something_else(const char *name)
{
    const bool is_range = *name && name[u8_strmblen((const uint8_t *)name)] == '-';
    return !*name || is_range || strpbrk(name, " \n,|/[+*;\"\\") || strstr(name, "，") ||
           strstr(name, "、") || *name == '\'' || strstr(name, "->") || strstr(name, "→") ||
           strcmp(name, "any") == 0 || label_is_empty_word(name, strlen(name));
}

/* What would pass for punctuation in a list is quoted. */
static void add_listed_symbol(Text *text, Symbol symbol, bool alone)
{
    const char *name =
        symbol_is_word(symbol) ? symbol_word_name(text->arena->context, symbol) : NULL;
    if (name && passes_for_something_else(name)) {
        text_add_char(text, '"');
        for (; *name; name++)
            text_add_repeated(text, (const char[]){*name, '\0'}, *name == '"' ? 2 : 1);
        text_add_char(text, '"');
    } else if (!alone && (symbol == ',' || symbol == '-' || symbol == '\'')) {
        text_format(text, "'%c'", (char)symbol);
    } else {
        label_add_symbol(text, symbol);
    }
}

static void add_ranges(Text *text, SymbolSet set)
{
    const bool alone = symbol_set_size(set) == 1;
    const char *separator = "";
    for (uint32_t i = 0; i < set.count; i++) {
        const SymbolRange range = set.ranges[i];
        for (Symbol symbol = range.first; symbol <= range.last; symbol++) {
            text_add(text, separator);
            separator = ", ";
            add_listed_symbol(text, symbol, alone);
            const Symbol last = MIN(range.last, (Symbol)SYMBOL_LAST_CODE_POINT);
            if (symbol + 2 <= last) {
                text_add_char(text, '-');
                add_listed_symbol(text, last, false);
                symbol = last;
            }
        }
    }
}

static void add_set(Text *text, SymbolSet set)
{
    const SymbolSet all = symbol_set_all(text->arena->context);
    if (set.count == 0) {
        text_add(text, "∅");
    } else if (symbol_set_size(set) > symbol_set_size(all) / 2 &&
               set.ranges[set.count - 1].last == all.ranges[all.count - 1].last) {
        const SymbolSet missing = symbol_set_difference(text->arena, all, set);
        text_add(text, missing.count > 0 ? "any but " : "any");
        add_ranges(text, missing);
    } else {
        add_ranges(text, set);
    }
}

bool word_has_word_symbols(Word word)
{
    for (uint32_t i = 0; i < word.count; i++)
        if (symbol_is_word(word.items[i]))
            return true;
    return false;
}

static void add_word(Text *text, Word word)
{
    const bool spaced = word_has_word_symbols(word);
    text_add(text, word.count == 0 ? "ε" : "");
    for (uint32_t i = 0; i < word.count; i++) {
        text_add(text, spaced && i > 0 ? " " : "");
        label_add_symbol(text, word.items[i]);
    }
}

const char *label_symbol(Arena *arena, Symbol symbol)
{
    return label_range(arena, (SymbolRange){symbol, symbol});
}

const char *label_range(Arena *arena, SymbolRange range)
{
    return label_set(arena, (SymbolSet){&range, 1});
}

const char *label_set(Arena *arena, SymbolSet set)
{
    Text text = text_new(arena);
    add_set(&text, set);
    return text_string(&text);
}

const char *label_word(Arena *arena, Word word)
{
    Text text = text_new(arena);
    add_word(&text, word);
    return text_string(&text);
}

const char *label_quoted_word(Arena *arena, Word word)
{
    enum { LONGEST_SHOWN = 200 };
    const uint32_t length = word.count;
    word.count = MIN(length, LONGEST_SHOWN);
    if (length == 0)
        return "ε";
    if (length == word.count)
        return format_string(arena, "\"%s\"", label_word(arena, word));
    return format_string(arena, "\"%s...\" (%u symbols)", label_word(arena, word), length);
}

void word_write(Text *text, Word word, bool spaced)
{
    const Context *context = text->arena->context;
    for (uint32_t i = 0; i < word.count; i++) {
        const Symbol symbol = word.items[i];
        text_add(text, spaced && i > 0 ? " " : "");
        if (symbol_is_word(symbol))
            text_add(text, symbol_word_name(context, symbol));
        else if (context->bytes && symbol <= UINT8_MAX)
            text_add_char(text, (char)symbol);
        else
            text_add_code_point(text, symbol);
    }
}
