#include "lang/import/dot_label.h"

#include <stdlib.h>
#include <string.h>
#include <unistr.h>

#include "lang/base/text.h"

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

const char *dot_label_text(Arena *arena, const char *label, bool is_html, const char *node_name)
{
    Text text = text_new(arena);
    while (*label) {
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

    /* Direction marks only steer the layout. */
    Text bare = text_new(arena);
    for (const char *at = text_string(&text); *at;)
        if (!take(&at, "\u200E") && !take(&at, "\u200F"))
            text_add_char(&bare, *at++);
    return text_string(&bare);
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

static bool take_empty_word(const char **text)
{
    static const char *const spellings[] = {"ε",       "ϵ",   "λ",     "Λ",
                                            "epsilon", "eps", "<eps>", "lambda"};
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        const char *at = *text;
        if (take(&at, spellings[i]) && ends_item(at))
            return *text = at, true;
    }
    return false;
}

/* [a-z0-9] */
static bool take_class(Arena *arena, const char **text, SymbolRanges *symbols)
{
    const char *at = *text, *end = strchr(at, ']');
    if (at[0] != '[' || ends_item(at + 1) || at[1] == '-' || at[1] == '^' || !end ||
        end == at + 1 || !ends_item(end + 1))
        return false;
    for (at++; at < end;) {
        const Symbol first = take_symbol(&at);
        const Symbol last = at + 1 < end && take(&at, "-") ? take_symbol(&at) : first;
        PUSH(arena, *symbols, (SymbolRange){first, last});
    }
    *text = end + 1;
    return true;
}

static const char *take_item(Arena *arena, const char **text, SymbolRanges *symbols)
{
    if (take_empty_word(text)) {
        PUSH(arena, *symbols, RANGE_EPSILON);
        return NULL;
    }
    if (take_class(arena, text, symbols))
        return NULL;

    const char *at = *text;
    SymbolRange range;
    range.first = range.last = take_symbol(&at);
    if (at[0] == '-' && at[1] && at[1] != ',' && at[1] != ' ')
        at++, range.last = take_symbol(&at);
    if (!ends_item(at)) {
        size_t size = strcspn(*text, ",|\n");
        while ((*text)[size > 0 ? size - 1 : 0] == ' ')
            size--;
        const char *word = arena_string(arena, *text, size);
        if (size == 0 || strpbrk(word, " /[") || strstr(word, "->") || strstr(word, "→"))
            return "expected a list of symbols such as \"a, b, 0-9\"; only finite automata are "
                   "read from DOT";
        range.first = range.last = symbol_named(arena->context, word);
        at = *text + size;
    }
    PUSH(arena, *symbols, range);
    *text = at;
    return NULL;
}

const char *dot_label_symbols(Arena *arena, const char *text, SymbolRanges *symbols)
{
    text += strspn(text, " \n");
    if (!*text)
        return "it has no label; write its symbols, or ε";
    const bool inverted = take(&text, "any but ") || take(&text, "any but\n") ||
                          (strcmp(text, "any") == 0 && take(&text, "any"));
    SymbolRanges listed = {0};
    while (*(text += strspn(text, " \n"))) {
        const char *fault = take_item(arena, &text, &listed);
        if (fault)
            return fault;
        text += strspn(text, " ");
        text += *text != '\0';
    }

    const SymbolSet all = symbol_set_all(arena->context);
    for (uint32_t i = 0; i < listed.count; i++)
        if (listed.items[i].first > listed.items[i].last)
            return "a range runs backwards";
    SymbolSet set = symbol_set_from(arena, listed.items, listed.count);
    if (inverted)
        set = symbol_set_difference(arena, all, set);
    const SymbolSet allowed =
        symbol_set_union(arena, all, symbol_set_range(arena, SYMBOL_FIRST_WORD, SYMBOL_EPSILON));
    set = symbol_set_intersection(arena, set, allowed);
    for (uint32_t i = 0; i < set.count; i++)
        PUSH(arena, *symbols, set.ranges[i]);
    return NULL;
}
