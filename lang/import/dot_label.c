#include "lang/import/dot_label.h"

#include <stdlib.h>
#include <string.h>
#include <unistr.h>

#include "lang/ir/label.h"

static bool take(const char **text, const char *prefix)
{
    const bool is_next = strncmp(*text, prefix, strlen(prefix)) == 0;
    *text += is_next ? strlen(prefix) : 0;
    return is_next;
}

/* After an ampersand. Gives 0, and takes nothing, if no entity follows. */
static uint32_t take_entity(const char **text)
{
    static const struct {
        const char *name;
        uint32_t character;
    } entities[] = {{"amp;", '&'}, {"quot;", '"'},     {"apos;", '\''},   {"lt;", '<'},
                    {"gt;", '>'},  {"epsilon;", U'ε'}, {"lambda;", U'λ'}, {"nbsp;", ' '}};
    for (size_t i = 0; i < COUNT_OF(entities); i++)
        if (take(text, entities[i].name))
            return entities[i].character;

    const char *digits = *text;
    const int base = take(&digits, "#x") || take(&digits, "#X") ? 16 : take(&digits, "#") ? 10 : 0;
    char *end;
    const unsigned long character = strtoul(digits, &end, base);
    if (base == 0 || *end != ';' || character == 0 || character > SYMBOL_LAST_CODE_POINT)
        return 0;
    *text = end + 1;
    return (uint32_t)character;
}

const char *dot_label_text(Arena *arena, DotLabel given, const char *node_name)
{
    const bool is_html = given.is_html;
    Text text = text_new(arena);
    for (const char *label = given.text; *label;) {
        if (take(&label, "\u200E") || take(&label, "\u200F"))
            continue; /* a direction mark only steers the layout */
        if (take(&label, "&")) {
            const uint32_t character = take_entity(&label);
            text_add_code_point(&text, character ? character : '&');
        } else if (is_html && take(&label, "<")) {
            text_add(&text, take(&label, "br") || take(&label, "BR") ? "\n" : "");
            label += strcspn(label, ">");
            take(&label, ">");
        } else if (!is_html && take(&label, "\\N")) {
            text_add(&text, node_name);
        } else if (!is_html &&
                   (take(&label, "\\n") || take(&label, "\\l") || take(&label, "\\r"))) {
            text_add_char(&text, '\n');
        } else {
            label += !is_html && label[0] == '\\' && label[1];
            text_add_char(&text, *label++);
        }
    }
    return text_string(&text);
}

static Symbol take_character(const char **text)
{
    ucs4_t character;
    *text += u8_mbtouc(&character, (const uint8_t *)*text, strnlen(*text, 4));
    return character;
}

/* One character, perhaps quoted or escaped. */
static Symbol take_symbol(const char **text)
{
    const char *at = *text;
    if (take(&at, "'") && *at) {
        const Symbol quoted = take_character(&at);
        if (take(&at, "'"))
            return *text = at, quoted;
    }
    at = *text;
    if (take(&at, "\\x") || take(&at, "\\u{")) {
        char *end;
        const unsigned long number = strtoul(at, &end, 16);
        if (end > at && number <= SYMBOL_LAST_CODE_POINT)
            return *text = end + (at[-1] == '{' && *end == '}'), (Symbol)number;
    }
    return take(text, "␣")     ? ' '
           : take(text, "\\n") ? '\n'
           : take(text, "\\r") ? '\r'
           : take(text, "\\t") ? '\t'
                               : take_character(text);
}

static bool ends_item(const char *text)
{
    text += strspn(text, " ");
    return *text == '\0' || *text == ',' || *text == '\n' || *text == '|';
}

/* How far an unquoted item goes, without the blanks after it. */
static size_t item_size(const char *text)
{
    size_t size = strcspn(text, ",|\n");
    while (size > 0 && text[size - 1] == ' ')
        size--;
    return size;
}

/* "any name", in which a quote is doubled. */
static bool take_quoted_name(Arena *arena, const char **text, Symbol *symbol)
{
    const char *at = *text;
    if (!take(&at, "\"") || *at == ',' || *at == '-')
        return false;
    Text name = text_new(arena);
    for (; *at && (*at != '"' || at[1] == '"'); at += *at == '"' ? 2 : 1)
        text_add_char(&name, *at);
    if (!take(&at, "\"") || !ends_item(at))
        return false;
    *symbol = symbol_named(arena->context, text_string(&name));
    *text = at;
    return true;
}

/* [a-z0-9] */
static bool take_class(Arena *arena, const char **text, SymbolRanges *symbols)
{
    const char *at = *text, *end = at[0] == '[' ? strchr(at, ']') : NULL;
    if (!end || ends_item(at + 1) || at[1] == '-' || at[1] == '^' || end == at + 1 ||
        !ends_item(end + 1))
        return false;
    for (at++; at < end;) {
        const Symbol first = take_symbol(&at);
        const Symbol last = at + 1 < end && take(&at, "-") ? take_symbol(&at) : first;
        PUSH(arena, *symbols, (SymbolRange){MIN(first, last), MAX(first, last)});
    }
    *text = end + 1;
    return true;
}

static const char *take_item(Arena *arena, const char **text, SymbolRanges *symbols)
{
    if (take_class(arena, text, symbols))
        return NULL;

    SymbolRange range;
    const char *at = *text;
    const size_t size = item_size(at);
    if (take_quoted_name(arena, &at, &range.first)) {
        range.last = range.first;
    } else if (label_is_empty_word(at, size)) {
        range = RANGE_EPSILON;
        at += size;
    } else {
        range.first = range.last = take_symbol(&at);
        if (at[0] == '-' && at[1] && at[1] != ',' && at[1] != ' ')
            at++, range.last = take_symbol(&at);
    }
    if (!ends_item(at)) {
        const char *word = arena_string(arena, *text, size);
        if (size == 0 || strpbrk(word, " /[+*;") || strstr(word, "，") || strstr(word, "、") ||
            strstr(word, "->") || strstr(word, "→"))
            return "expected a list of symbols such as \"a, b, 0-9\"; only finite automata are "
                   "read from DOT";
        range.first = range.last = symbol_named(arena->context, word);
        at = *text + size;
    }
    PUSH(arena, *symbols, range);
    *text = at;
    return range.first > range.last ? "a range runs backwards" : NULL;
}

/* Under --bytes, why `item`, which gave `ranges`, is refused; or NULL. Unless it is a word, it
 * must be spelled in ASCII and name bytes. */
static const char *byte_fault(Arena *arena, const char *item, const char *end,
                              const SymbolRange *ranges, uint32_t count)
{
    const Context *context = arena->context;
    for (uint32_t i = 0; i < count; i++)
        if (ranges[i].first >= SYMBOL_FIRST_WORD)
            return symbol_is_word(ranges[i].first)
                       ? symbol_name_fault(context, symbol_word_name(context, ranges[i].first))
                       : NULL;
    const char *fault = NULL;
    for (const char *first = item; item < end && !fault; first = item)
        if (take_character(&item) != U'␣')
            fault = symbol_name_fault(context, arena_string(arena, first, (size_t)(item - first)));
    for (uint32_t i = 0; i < count && !fault; i++)
        fault = ranges[i].last > UINT8_MAX ? "with --bytes no symbol is past \\xff" : NULL;
    return fault;
}

static const char *take_checked_item(Arena *arena, const char **text, SymbolRanges *symbols)
{
    const char *item = *text;
    const uint32_t earlier = symbols->count;
    const char *fault = take_item(arena, text, symbols);
    return fault || !arena->context->bytes
               ? fault
               : byte_fault(arena, item, *text, symbols->items + earlier, symbols->count - earlier);
}

const char *dot_label_symbols(Arena *arena, const char *text, SymbolSet *symbols)
{
    if (!text[strspn(text, " \n")])
        return "it has no label; write its symbols, or ε";
    SymbolRanges listed = {0}, excepted = {0};
    bool any = false;
    while (*(text += strspn(text, " \n"))) {
        const bool is_any =
            take(&text, "any but ") || (item_size(text) == strlen("any") && take(&text, "any"));
        const char *fault =
            is_any ? NULL : take_checked_item(arena, &text, any ? &excepted : &listed);
        if (fault)
            return fault;
        any |= is_any;
        if (!is_any)
            text += strspn(text, " "), text += *text != '\0';
    }

    const SymbolSet all = symbol_set_all(arena->context);
    const SymbolSet valid =
        symbol_set_union(arena, all, symbol_set_range(arena, SYMBOL_FIRST_WORD, SYMBOL_EPSILON));
    *symbols =
        symbol_set_intersection(arena, symbol_set_from(arena, listed.items, listed.count), valid);
    if (any)
        *symbols = symbol_set_union(
            arena, *symbols,
            symbol_set_difference(arena, all,
                                  symbol_set_from(arena, excepted.items, excepted.count)));
    return NULL;
}
