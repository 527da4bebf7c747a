#include "lang/ir/regex_text.h"

#include <string.h>
#include <unistr.h>

#include "lang/ir/label.h"

/* How tightly a piece of text holds together. */
typedef enum { AS_UNION, AS_CONCAT, AS_REPEAT, AS_ATOM } Binding;

typedef struct {
    Text *text;
    const Regex *regex;
    bool for_people; /* ε and ∅ in either notation, and no need to read back */
    size_t end;      /* no more parts are written past this length */
} Writer;

enum { LONGEST_FOR_PEOPLE = 4000 };

static const char re2_signs[] = "\\/.+*?()|[]{}^$";
static const char class_signs[] = "\\/[]^-";
static const char name_signs[] = "\\/}";
static const char textbook_signs[] = "\\/+|∪*^() ελ∅?ϵΛØφϕΦ∣∗⁺·⋅∘Σ∈[";

static void write_character(Text *text, Symbol symbol, const char *signs)
{
    if (symbol == ' ' || symbol_is_visible(text->arena->context, symbol)) {
        text_add(text, u8_strchr((const uint8_t *)signs, symbol) ? "\\" : "");
        text_add_code_point(text, symbol);
    } else if (symbol == '\n' || symbol == '\r' || symbol == '\t') {
        label_add_symbol(text, symbol);
    } else {
        text_format(text, symbol <= UINT8_MAX ? "\\x%02x" : "\\x{%x}", symbol);
    }
}

static void write_word_symbol(Text *text, Symbol symbol)
{
    const char *name = symbol_word_name(text->arena->context, symbol);
    const Word letters = word_read(text->arena, name, strlen(name), false);
    text_add(text, "\\N{");
    for (uint32_t i = 0; i < letters.count; i++)
        write_character(text, letters.items[i], name_signs);
    text_add_char(text, '}');
}

static void write_symbol(Text *text, Symbol symbol, const char *signs)
{
    if (symbol_is_word(symbol))
        write_word_symbol(text, symbol);
    else
        write_character(text, symbol, signs);
}

void regex_write_class(Text *text, SymbolSet symbols)
{
    Arena *scratch = arena_new(text->arena->context);
    const SymbolSet all = symbol_set_all(scratch->context);
    const SymbolSet others = symbol_set_difference(scratch, all, symbols);
    const bool negated =
        symbol_set_has(symbols, 0) && symbol_set_has(symbols, all.ranges[all.count - 1].last);
    const SymbolSet listed = negated ? others : symbols;
    if (listed.count == 0) {
        text_add(text, negated ? "[\\s\\S]" : "[^\\s\\S]");
    } else {
        text_add(text, negated ? "[^" : "[");
        for (uint32_t i = 0; i < listed.count; i++) {
            const SymbolRange range = listed.ranges[i];
            write_symbol(text, range.first, class_signs);
            text_add(text, range.last > range.first + 1 ? "-" : "");
            if (range.last > range.first)
                write_symbol(text, range.last, class_signs);
        }
        text_add_char(text, ']');
    }
    arena_free(scratch);
}

static bool is_any_but_newline(const Context *context, SymbolSet set)
{
    return symbol_set_size(set) + 1 == symbol_set_size(symbol_set_all(context)) &&
           !symbol_set_has(set, '\n') && !symbol_set_has_words(set);
}

/* The textbook has no classes, and no class holds a word symbol: those are spelled as unions. */
static bool is_spelled_out(const Writer *writer, SymbolSet set)
{
    return writer->regex->textbook || symbol_set_has_words(set) || symbol_set_size(set) == 1;
}

static void write_set(Writer *writer, SymbolSet set)
{
    Text *text = writer->text;
    const bool textbook = writer->regex->textbook;
    if (set.count == 0 && (textbook || writer->for_people)) {
        text_add(text, "∅");
    } else if (is_spelled_out(writer, set)) {
        for (uint32_t i = 0; i < set.count; i++) {
            for (Symbol at = set.ranges[i].first; at <= set.ranges[i].last; at++) {
                text_add(text, at == set.ranges[0].first ? "" : textbook ? "+" : "|");
                /* Side by side, e, p and s would read as the empty word. */
                if (textbook && at == 's' && text->count >= 2 &&
                    memcmp(text->items + text->count - 2, "ep", 2) == 0)
                    text_add_char(text, ' ');
                write_symbol(text, at, textbook ? textbook_signs : re2_signs);
            }
        }
    } else if (is_any_but_newline(text->arena->context, set)) {
        text_add_char(text, '.');
    } else {
        regex_write_class(text, set);
    }
}

static Binding binding_of(const Writer *writer, const RegexNode *node)
{
    switch (node->op) {
    case REGEX_SYMBOLS:
        return is_spelled_out(writer, node->symbols) && symbol_set_size(node->symbols) > 1
                   ? AS_UNION
                   : AS_ATOM;
    case REGEX_UNION: return AS_UNION;
    case REGEX_CONCAT: return AS_CONCAT;
    case REGEX_REPEAT: return writer->regex->textbook ? AS_CONCAT + (node->min <= 1) : AS_REPEAT;
    case REGEX_ASSERT: return AS_REPEAT;
    default: return AS_ATOM;
    }
}

static void write_node(Writer *writer, const RegexNode *node, Binding needed);

static void write_textbook_count(Writer *writer, const RegexNode *body, uint32_t count)
{
    write_node(writer, body, AS_ATOM);
    if (count != 1)
        text_format(writer->text, "^{%u}", count);
}

static void write_textbook_repeat(Writer *writer, const RegexNode *node)
{
    const RegexNode *body = node->children.items[0];
    if (node->min > 1 || node->min == node->max)
        write_textbook_count(writer, body, node->min);
    if (node->max == REPEAT_UNBOUNDED) {
        write_node(writer, body, AS_ATOM);
        text_add(writer->text, node->min == 1 ? "^+" : "*");
    } else if (node->max > node->min) {
        text_add(writer->text, node->min == 1 ? "((" : "(");
        write_node(writer, body, AS_UNION);
        text_add(writer->text, "+ε)");
        if (node->max - node->min > 1)
            text_format(writer->text, "^{%u}", node->max - node->min);
        if (node->min == 1) {
            write_node(writer, body, AS_CONCAT);
            text_add_char(writer->text, ')');
        }
    }
}

static void write_repeat(Writer *writer, const RegexNode *node)
{
    Text *text = writer->text;
    write_node(writer, node->children.items[0], AS_ATOM);
    if (node->max == REPEAT_UNBOUNDED && node->min <= 1)
        text_add_char(text, node->min == 0 ? '*' : '+');
    else if (node->max == REPEAT_UNBOUNDED)
        text_format(text, "{%u,}", node->min);
    else if (node->min == 0 && node->max == 1)
        text_add_char(text, '?');
    else if (node->min == node->max)
        text_format(text, "{%u}", node->min);
    else
        text_format(text, "{%u,%u}", node->min, node->max);
    text_add(text, node->lazy ? "?" : "");
}

static void write_group(Writer *writer, const RegexNode *node)
{
    const Names names = writer->regex->group_names;
    text_add_char(writer->text, '(');
    if (!writer->regex->textbook && node->group < names.count && names.items[node->group])
        text_format(writer->text, "?<%s>", names.items[node->group]);
    write_node(writer, node->children.items[0], AS_UNION);
    text_add_char(writer->text, ')');
}

/* Plain parentheses capture. That only matters in a pattern that someone wrote or that has groups.
 */
static const char *opening(const Writer *writer)
{
    const Regex *regex = writer->regex;
    const bool plain = regex->textbook || (!regex->written && regex->group_names.count <= 1);
    return plain ? "(" : "(?:";
}

static void write_bare(Writer *writer, const RegexNode *node)
{
    static const char *const assertions[] = {
        [ASSERT_TEXT_START] = "^",      [ASSERT_TEXT_END] = "$",
        [ASSERT_LINE_START] = "(?m:^)", [ASSERT_LINE_END] = "(?m:$)",
        [ASSERT_WORD_BOUNDARY] = "\\b", [ASSERT_NOT_WORD_BOUNDARY] = "\\B",
    };
    const bool textbook = writer->regex->textbook;
    switch (node->op) {
    case REGEX_EMPTY:
        if (textbook || writer->for_people)
            text_add(writer->text, "ε");
        else
            text_format(writer->text, "%s)", opening(writer));
        break;
    case REGEX_SYMBOLS: write_set(writer, node->symbols); break;
    case REGEX_ASSERT: text_add(writer->text, assertions[node->assertion]); break;
    case REGEX_GROUP: write_group(writer, node); break;
    case REGEX_REPEAT: (textbook ? write_textbook_repeat : write_repeat)(writer, node); break;
    case REGEX_CONCAT:
    case REGEX_UNION:
        for (uint32_t i = 0; i < node->children.count && writer->text->count < writer->end; i++) {
            if (i > 0 && node->op == REGEX_UNION)
                text_add_char(writer->text, textbook ? '+' : '|');
            write_node(writer, node->children.items[i], binding_of(writer, node));
        }
        break;
    }
}

static void write_node(Writer *writer, const RegexNode *node, Binding needed)
{
    const bool wrapped = binding_of(writer, node) < needed;
    text_add(writer->text, wrapped ? opening(writer) : "");
    write_bare(writer, node);
    text_add(writer->text, wrapped ? ")" : "");
}

/* Through (?&Name), a textbook regex can hold what its notation cannot say. */
static bool suits_textbook(const RegexNode *node)
{
    enum { MOST_SPELLED_OUT = 256 };
    bool suits =
        !node->has_assertion && !node->lazy && symbol_set_size(node->symbols) <= MOST_SPELLED_OUT;
    for (uint32_t i = 0; i < node->children.count && suits; i++)
        suits = suits_textbook(node->children.items[i]);
    return suits;
}

bool regex_writes_as_textbook(const Regex *regex)
{
    return regex->textbook && suits_textbook(regex->root);
}

void regex_write(Text *text, const Regex *regex)
{
    Regex notation = *regex;
    notation.textbook = regex_writes_as_textbook(regex);
    write_node(&(Writer){text, &notation, false, SIZE_MAX}, regex->root, AS_UNION);
}

const char *regex_node_text(Arena *arena, const Regex *regex, const RegexNode *node)
{
    Text text = text_new(arena);
    Regex notation = *regex;
    notation.textbook = regex->textbook && suits_textbook(node);
    write_node(&(Writer){&text, &notation, true, LONGEST_FOR_PEOPLE}, node, AS_UNION);
    text_add(&text, text.count >= LONGEST_FOR_PEOPLE ? "…" : "");
    return text_string(&text);
}
