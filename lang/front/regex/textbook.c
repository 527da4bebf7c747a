/* The textbook's notation: + | ∪ for union, * ^+ ^3 for repeats, ε λ eps, ∅ and parentheses. Any
 * other character stands for itself, and so does any sign after a backslash. */
#include <ctype.h>
#include <unictype.h>
#include <unistr.h>

#include "lang/front/regex/reader.h"

/* Signs that some books give a meaning to. Here they are symbols, which must not go unnoticed. */
static const struct {
    const char *sign, *advice;
} look_alikes[] = {
    {"ϵ", "the empty word is ε"},
    {"Λ", "the empty word is ε"},
    {"Ø", "the empty language is ∅"},
    {"φ", "the empty language is ∅"},
    {"ϕ", "the empty language is ∅"},
    {"Φ", "the empty language is ∅"},
    {"∣", "union is |"},
    {"∗", "the star is *"},
    {"⁺", "one or more is ^+"},
    {"?", "what is optional is written (a+ε)"},
    {"·", "concatenation needs no sign"},
    {"⋅", "concatenation needs no sign"},
    {"∘", "concatenation needs no sign"},
    {"∈", "the empty word is ε"},
    {"[", "groups are in ( )"},
    {"Σ", "spell the alphabet out, as in (a+b)"},
};

static const RegexNode *read_union(RegexReader *reader);

static void skip_blanks(RegexReader *reader)
{
    while (!reader_done(reader)) {
        ucs4_t character;
        const int length = u8_mbtouc(&character, (const uint8_t *)reader->text + reader->at,
                                     reader->end - reader->at);
        if (!uc_is_property_white_space(character))
            break;
        reader->at += (uint32_t)length;
    }
}

static bool accept_union_sign(RegexReader *reader)
{
    return reader_accept(reader, "+") || reader_accept(reader, "|") || reader_accept(reader, "∪");
}

static bool sees_operand(RegexReader *reader)
{
    skip_blanks(reader);
    RegexReader ahead = *reader;
    return !reader_done(reader) && !reader_sees(reader, ")") && !accept_union_sign(&ahead);
}

/* Only as a whole word, so that `steps` is five letters. */
static bool accept_eps(RegexReader *reader)
{
    const bool starts_word = reader->at == reader->pattern.text.offset ||
                             !isalpha((unsigned char)reader->text[reader->at - 1]);
    return starts_word && !isalpha((unsigned char)reader_peek(reader, 3)) &&
           reader_accept(reader, "eps");
}

static const RegexNode *read_symbol(RegexReader *reader)
{
    const uint32_t start = reader->at;
    for (size_t i = 0; i < COUNT_OF(look_alikes); i++)
        if (reader_sees(reader, look_alikes[i].sign))
            context_report(reader->arena->context, SEVERITY_WARNING, reader_since(reader, start),
                           "'%s' is an ordinary symbol here; %s, and \\%s is the symbol",
                           look_alikes[i].sign, look_alikes[i].advice, look_alikes[i].sign);
    if (reader_sees(reader, "U ") && start > 0 && reader->text[start - 1] == ' ')
        context_report(reader->arena->context, SEVERITY_WARNING, reader_since(reader, start),
                       "'U' is an ordinary symbol here; union is + or ∪");
    const Symbol symbol =
        reader_sees(reader, "\\") ? regex_read_escape(reader) : reader_next(reader);
    return reader_leaf(reader, regex_literal_set(reader, symbol), start);
}

static const RegexNode *read_atom(RegexReader *reader)
{
    const uint32_t start = reader->at;
    if (reader_accept(reader, "ε") || reader_accept(reader, "λ") || accept_eps(reader))
        return regex_empty(reader->arena);
    if (reader_accept(reader, "∅"))
        return reader_leaf(reader, (SymbolSet){0}, start);
    if (reader_accept(reader, "(?&"))
        return reader_reference(reader, start);
    if (reader_accept(reader, "\\N{"))
        return reader_word_symbol(reader, start);
    if (reader_accept(reader, "*") || reader_accept(reader, "^"))
        reader_fail(reader, start, "'%c' has nothing to repeat; write \\%c for the symbol",
                    reader->text[start], reader->text[start]);
    if (!reader_accept(reader, "("))
        return read_symbol(reader);

    context_check_nesting(reader->arena->context, ++reader->depth, reader_since(reader, start));
    const RegexNode *inside = read_union(reader);
    reader->depth--;
    if (!reader_accept(reader, ")")) {
        reader->at = start + 1;
        reader_fail(reader, start, "this '(' has no ')'; write \\( for a parenthesis");
    }
    return inside;
}

/* After "^": +, * or a count, perhaps in braces. Without braces a count is one digit, as in TeX. */
static const RegexNode *read_power(RegexReader *reader, const RegexNode *base, uint32_t start)
{
    skip_blanks(reader);
    const bool braced = reader_accept(reader, "{");
    uint32_t min = 0, max = REPEAT_UNBOUNDED;
    bool valid = true;
    if (reader_accept(reader, "+")) {
        min = 1;
    } else if (!reader_accept(reader, "*")) {
        const uint32_t digits = reader->at;
        valid = reader_number(reader, &min) && (braced || reader->at == digits + 1);
        max = min;
    }
    if (!valid || (braced && !reader_accept(reader, "}")))
        reader_fail(reader, start, "expected a repeat: ^+, ^*, one digit as in ^3, or ^{12}");
    return reader->failed ? base : reader_repeat(reader, base, min, max, false, start);
}

static const RegexNode *read_factor(RegexReader *reader)
{
    const RegexNode *node = read_atom(reader);
    for (;;) {
        skip_blanks(reader);
        const uint32_t start = reader->at;
        if (reader_accept(reader, "*"))
            node = reader_repeat(reader, node, 0, REPEAT_UNBOUNDED, false, start);
        else if (reader_accept(reader, "^"))
            node = read_power(reader, node, start);
        else
            return node;
    }
}

static const RegexNode *read_product(RegexReader *reader)
{
    RegexNodes factors = {0};
    while (sees_operand(reader))
        PUSH(reader->arena, factors, read_factor(reader));
    return regex_concat(reader->arena, factors.items, factors.count);
}

static const RegexNode *read_union(RegexReader *reader)
{
    RegexNodes terms = {0};
    const bool has_first = sees_operand(reader);
    PUSH(reader->arena, terms, read_product(reader));
    for (uint32_t sign = reader->at; accept_union_sign(reader); sign = reader->at) {
        RegexReader ahead = *reader;
        if (!has_first || !sees_operand(&ahead))
            reader_fail(reader, sign,
                        "'%s' is union in the textbook notation, and needs both its sides; one or "
                        "more is ^+, and the empty word is ε",
                        reader_text_since(reader, sign));
        PUSH(reader->arena, terms, read_product(reader));
    }
    return regex_union(reader->arena, terms.items, terms.count);
}

const RegexNode *regex_read_textbook(RegexReader *reader)
{
    if (reader->pattern.flags.length > 0)
        context_report(reader->arena->context, SEVERITY_ERROR, reader->pattern.flags,
                       "a textbook regex takes no flags");
    const RegexNode *root = read_union(reader);
    if (reader_accept(reader, ")"))
        reader_fail(reader, reader->at - 1, "this ')' has no '('; write \\) for a parenthesis");
    return root;
}
