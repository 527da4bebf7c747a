#include "backends/text/nrd_spelling.h"

#include <string.h>
#include <unistr.h>

#include "lang/base/names.h"
#include "lang/front/nrd/characters.h"
#include "lang/ir/label.h"
#include "lang/ir/regex_text.h"

enum { MOST_LISTED = 4, DEEPEST_BARE_NAME = 16 };

#define LABEL_SIGNS ",/#;{}[]'\"\\→"

const char *nrd_mend_name(Arena *arena, const char *wanted)
{
    if (text_is_name(wanted))
        return wanted;
    Text name = text_new(arena);
    bool after_gap = false;
    ucs4_t character;
    for (const uint8_t *at = (const uint8_t *)wanted; (at = u8_next(&character, at));) {
        const bool fits = character_is_in_names(character) && character_is_itself(character);
        if (fits) {
            text_add(&name, after_gap && name.count > 0 ? "_" : "");
            text_add_code_point(&name, character);
        }
        after_gap = !fits;
    }
    return text_is_name(text_string(&name)) ? name.items : "L";
}

static void add_escaped(Text *text, Symbol character, char quote, bool is_byte)
{
    static const char controls[] = "\n\r\t", letters[] = "nrt";
    if (character == (Symbol)quote || character == '\\')
        text_format(text, "\\%c", (char)character);
    else if (character > 0 && character < ' ' && strchr(controls, (int)character))
        text_format(text, "\\%c", letters[strchr(controls, (int)character) - controls]);
    else if (character == ' ' || symbol_is_visible(text->arena->context, character))
        text_add_code_point(text, character);
    else
        text_format(text, character < 0x80 || is_byte ? "\\x%02x" : "\\u{%x}", character);
}

static void add_escaped_name(Text *text, const char *name, char quote)
{
    for (size_t at = 0, size = strlen(name); at < size;) {
        ucs4_t character;
        at += (size_t)u8_mbtouc(&character, (const uint8_t *)name + at, size - at);
        add_escaped(text, character, quote, false);
    }
}

const char *nrd_quote_name(Arena *arena, const char *name)
{
    Text text = text_new(arena);
    text_add_char(&text, '"');
    add_escaped_name(&text, name, '"');
    text_add_char(&text, '"');
    return text.items;
}

/* Past a name, or a set or tuple of them, as the reader would spell it. NULL if none is next. */
static const char *past_bare_state(Arena *arena, const char *at, uint32_t depth)
{
    static const char openers[] = "{([", closers[] = "})]";
    const char *opener = *at ? strchr(openers, *at) : NULL;
    if (!opener) {
        const size_t size = strcspn(at, ",})]");
        const char *name = arena_string(arena, at, size);
        return text_is_name(name) || strcmp(name, "∅") == 0 ? at + size : NULL;
    }
    const char *previous = NULL;
    do {
        const char *first = at + 1;
        at = depth < DEEPEST_BARE_NAME ? past_bare_state(arena, first, depth + 1) : NULL;
        if (!at)
            return NULL;
        const char *member = arena_string(arena, first, (size_t)(at - first));
        if (*opener == '{' && previous && name_compare_natural(previous, member) > 0)
            return NULL;
        previous = member;
    } while (*at == ',');
    return *at == closers[opener - openers] ? at + 1 : NULL;
}

const char *nrd_spell_state(Arena *arena, const char *name)
{
    if (text_is_name(name))
        return name;
    Arena *scratch = arena_new(arena->context);
    const char *end = past_bare_state(scratch, name, 0);
    arena_free(scratch);
    return end && *end == '\0' ? name : nrd_quote_name(arena, name);
}

void nrd_add_quoted(Text *text, const Symbol *symbols, uint32_t count, char quote)
{
    const Context *context = text->arena->context;
    text_add_char(text, quote);
    for (uint32_t i = 0; i < count; i++) {
        if (symbol_is_word(symbols[i]))
            add_escaped_name(text, symbol_word_name(context, symbols[i]), quote);
        else
            add_escaped(text, symbols[i], quote, context->bytes);
    }
    text_add_char(text, quote);
}

bool nrd_is_bare(const Context *context, Symbol symbol, const char *signs)
{
    if (symbol_is_word(symbol)) {
        const char *name = symbol_word_name(context, symbol);
        const bool looks_like_range = strlen(name) == 3 && name[1] == '-';
        return strlen(name) <= LONGEST_SPELLING && text_is_name(name) &&
               !label_is_empty_word(name, strlen(name)) && !looks_like_range &&
               strcmp(name, "alphabet") != 0;
    }
    uint8_t spelling[5] = {0};
    u8_uctomb(spelling, symbol, 4);
    return symbol_is_visible(context, symbol) && character_is_itself(symbol) &&
           !u8_strchr((const uint8_t *)signs, symbol) && symbol != U'∅' && symbol != U'∈' &&
           !text_is_epsilon((const char *)spelling);
}

void nrd_add_symbol(Text *text, Symbol symbol)
{
    if (symbol == SYMBOL_EPSILON)
        text_add(text, "ε");
    else if (nrd_is_bare(text->arena->context, symbol, LABEL_SIGNS))
        word_write(text, (Word){&symbol, 1, 1}, false);
    else
        nrd_add_quoted(text, &symbol, 1, '\'');
}

SymbolSet nrd_words_of(Arena *arena, SymbolSet set)
{
    static const SymbolRange words = {SYMBOL_FIRST_WORD, SYMBOL_EPSILON};
    return symbol_set_intersection(arena, set, (SymbolSet){&words, 1});
}

Names nrd_spell_set(Arena *arena, SymbolSet set)
{
    Names spellings = {0};
    if (symbol_set_size(set) > MOST_LISTED) {
        const SymbolSet characters =
            symbol_set_intersection(arena, set, symbol_set_all(arena->context));
        /* A class only pays where it has ranges. */
        if (symbol_set_size(characters) > MAX(2 * characters.count, (uint32_t)MOST_LISTED)) {
            Text text = text_new(arena);
            regex_write_class(&text, characters);
            PUSH(arena, spellings, text.items);
            set = nrd_words_of(arena, set);
        }
    }
    for (uint32_t i = 0; i < set.count; i++) {
        for (Symbol symbol = set.ranges[i].first; symbol <= set.ranges[i].last; symbol++) {
            Text text = text_new(arena);
            nrd_add_symbol(&text, symbol);
            PUSH(arena, spellings, text.items);
        }
    }
    return spellings;
}

void nrd_add_list(Text *text, const char *keyword, Names values)
{
    uint32_t next = 0;
    do {
        const uint32_t line_start = text->count, first = next;
        text_format(text, NRD_INDENT "%s", keyword);
        while (next < values.count &&
               (next == first ||
                text->count - line_start + strlen(values.items[next]) < NRD_LINE_WIDTH))
            text_format(text, " %s", values.items[next++]);
        text_add_char(text, '\n');
    } while (next < values.count);
}

size_t nrd_column_width(size_t width, const char *name)
{
    const size_t own = display_width(name, strlen(name));
    return own <= NRD_WIDEST_PADDED ? MAX(width, own) : width;
}

void nrd_add_padded(Text *text, const char *name, size_t width)
{
    const size_t own = display_width(name, strlen(name));
    text_add(text, name);
    text_add_repeated(text, " ", width - MIN(own, width));
}
