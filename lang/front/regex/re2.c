/* RE2's notation, by recursive descent. Flags are applied as they are met, and last to the end of
 * the group that they are in. */
#include <string.h>
#include <unictype.h>
#include <unistr.h>

#include "lang/front/regex/reader.h"

typedef struct {
    uint32_t min, max;
} Bounds;

static const RegexNode *read_alternatives(RegexReader *reader);

/* Reads letters such as im-s, as far as they go. */
static void read_flags(RegexReader *reader)
{
    static const char letters[] = "imsUux"; /* in the order of RegexFlag */
    for (bool clearing = false; !reader_done(reader); reader->at++) {
        const char letter = reader_peek(reader, 0);
        const char *found = letter ? strchr(letters, letter) : NULL;
        if (found) {
            const unsigned flag = 1U << (found - letters);
            reader->flags = clearing ? reader->flags & ~flag : reader->flags | flag;
        } else if (letter == '-' && !clearing && reader_peek(reader, 1) >= 'A') {
            clearing = true;
        } else {
            break;
        }
    }
}

static void refuse_flag(RegexReader *reader)
{
    const uint32_t start = reader->at;
    reader_next(reader);
    reader_fail(reader, start, "'%s' is not a flag; the flags are i, m, s, U, u and x",
                reader_text_since(reader, start));
}

static bool is_group_name(const char *name)
{
    ucs4_t character;
    for (const uint8_t *at = (const uint8_t *)name; (at = u8_next(&character, at));)
        if (!uc_is_property_xid_continue(character))
            return false;
    return name[0] != '\0' && character == 0;
}

static const char *read_group_name(RegexReader *reader, uint32_t start)
{
    const char *name = reader_until(reader, '>');
    if (!name || !is_group_name(name))
        reader_fail(reader, start, "expected a group's name of letters, digits and _, then '>'");
    else if (interner_find_name(reader->taken_names, name) != NONE)
        reader_fail(reader, start, "two groups are named '%s'", name);
    else
        interner_add_name(reader->taken_names, name);
    return name;
}

/* NULL for (?i), which only sets flags. */
static const RegexNode *read_group(RegexReader *reader)
{
    Arena *arena = reader->arena;
    const uint32_t start = reader->at;
    const unsigned outer_flags = reader->flags;
    const uint32_t group = reader->group_names.count;
    if (regex_refuse_group(reader))
        return NULL;
    if (reader_accept(reader, "(?&"))
        return reader_reference(reader, start);

    if (reader_accept(reader, "(?P<") || reader_accept(reader, "(?<")) {
        PUSH(arena, reader->group_names, read_group_name(reader, start));
    } else if (reader_accept(reader, "(?")) {
        read_flags(reader);
        if (reader_accept(reader, ")"))
            return NULL;
        if (!reader_done(reader) && !reader_accept(reader, ":"))
            refuse_flag(reader);
    } else {
        reader->at++;
        PUSH(arena, reader->group_names, NULL);
    }
    const bool captures = reader->group_names.count > group;

    context_check_nesting(arena->context, ++reader->depth, reader_since(reader, start));
    const RegexNode *inside = read_alternatives(reader);
    reader->depth--;
    reader->flags = outer_flags;
    if (!reader_accept(reader, ")")) {
        reader->at = start + 1;
        reader_fail(reader, start, "this '(' has no ')'; write \\( for a parenthesis");
    }
    if (!captures)
        return inside;
    RegexNode *node = regex_group(arena, inside, group);
    node->at = reader_since(reader, start);
    return node;
}

static const RegexNode *read_assertion(RegexReader *reader)
{
    static const struct {
        const char *spelling;
        Assertion plain, multiline;
    } assertions[] = {
        {"^", ASSERT_TEXT_START, ASSERT_LINE_START},
        {"$", ASSERT_TEXT_END, ASSERT_LINE_END},
        {"\\A", ASSERT_TEXT_START, ASSERT_TEXT_START},
        {"\\z", ASSERT_TEXT_END, ASSERT_TEXT_END},
        {"\\b", ASSERT_WORD_BOUNDARY, ASSERT_WORD_BOUNDARY},
        {"\\B", ASSERT_NOT_WORD_BOUNDARY, ASSERT_NOT_WORD_BOUNDARY},
    };
    const uint32_t start = reader->at;
    for (size_t i = 0; i < COUNT_OF(assertions); i++) {
        if (!reader_accept(reader, assertions[i].spelling))
            continue;
        RegexNode *node =
            regex_assert(reader->arena, reader->flags & FLAG_MULTILINE ? assertions[i].multiline
                                                                       : assertions[i].plain);
        node->at = reader_since(reader, start);
        if (node->assertion >= ASSERT_WORD_BOUNDARY && (reader->flags & FLAG_UNICODE))
            context_report(reader->arena->context, SEVERITY_WARNING, node->at,
                           "%s looks at ASCII word characters only, even under (?u)",
                           assertions[i].spelling);
        return node;
    }
    return NULL;
}

static SymbolSet read_symbols(RegexReader *reader)
{
    const Context *context = reader->arena->context;
    SymbolSet set = symbol_set_all(context);
    if (reader_accept(reader, ".")) {
        const SymbolSet newline = {&(SymbolRange){'\n', '\n'}, 1};
        return reader->flags & FLAG_DOT_ALL ? set
                                            : symbol_set_difference(reader->arena, set, newline);
    }
    if (reader_sees(reader, "["))
        return regex_read_class(reader);
    if ((context->bytes && reader_accept(reader, "\\C")) || regex_read_named_class(reader, &set))
        return set;
    return regex_literal_set(reader, reader_sees(reader, "\\") ? regex_read_escape(reader)
                                                               : reader_next(reader));
}

static const RegexNode *read_atom(RegexReader *reader)
{
    const uint32_t start = reader->at;
    if (reader_sees(reader, "("))
        return read_group(reader);
    if (reader_accept(reader, "\\N{"))
        return reader_word_symbol(reader, start);
    const RegexNode *assertion = read_assertion(reader);
    return assertion ? assertion : reader_leaf(reader, read_symbols(reader), start);
}

static void read_quoted(RegexReader *reader, RegexNodes *items)
{
    while (!reader_done(reader) && !reader_accept(reader, "\\E")) {
        const uint32_t start = reader->at;
        reader->at += reader->pattern.slashed && reader_sees(reader, "\\/");
        const SymbolSet set = regex_literal_set(reader, reader_next(reader));
        PUSH(reader->arena, *items, reader_leaf(reader, set, start));
    }
}

/* RE2 takes no leading zero. */
static bool read_count(RegexReader *reader, uint32_t *count)
{
    const uint32_t start = reader->at;
    return reader_number(reader, count) && (reader->text[start] != '0' || reader->at == start + 1);
}

/* Anything but {n}, {n,} and {n,m} is plain text. */
static bool read_braces(RegexReader *reader, Bounds *bounds)
{
    const uint32_t start = reader->at++;
    if (read_count(reader, &bounds->min)) {
        bounds->max = reader_accept(reader, ",") ? REPEAT_UNBOUNDED : bounds->min;
        if (reader_accept(reader, "}") ||
            (read_count(reader, &bounds->max) && reader_accept(reader, "}")))
            return true;
    } else if (reader->at == start + 1 && reader_accept(reader, ",") &&
               read_count(reader, &bounds->max) && reader_accept(reader, "}")) {
        context_report(reader->arena->context, SEVERITY_WARNING, reader_since(reader, start),
                       "'%s' is plain text, as in RE2; the repeat is written {0,%u}",
                       reader_text_since(reader, start), bounds->max);
    }
    reader->at = start;
    return false;
}

static bool read_bounds(RegexReader *reader, Bounds *bounds)
{
    switch (reader_peek(reader, 0)) {
    case '*': *bounds = (Bounds){0, REPEAT_UNBOUNDED}; break;
    case '+': *bounds = (Bounds){1, REPEAT_UNBOUNDED}; break;
    case '?': *bounds = (Bounds){0, 1}; break;
    case '{': return read_braces(reader, bounds);
    default: return false;
    }
    reader->at++;
    return true;
}

static void skip_layout(RegexReader *reader)
{
    for (bool in_comment = false; (reader->flags & FLAG_EXTENDED) && !reader_done(reader);
         reader->at++) {
        const char byte = reader_peek(reader, 0);
        in_comment = byte != '\n' && (in_comment || byte == '#');
        if (!in_comment && byte != ' ' && (byte < '\t' || byte > '\r'))
            break;
    }
}

/* Applies the repeat that was just read to the last item. */
static void apply_repeat(RegexReader *reader, RegexNodes *items, Bounds bounds, uint32_t start,
                         bool follows_repeat)
{
    const char sign = reader->text[start];
    const bool lazy = reader_accept(reader, "?") != ((reader->flags & FLAG_UNGREEDY) != 0);
    if (items->count == 0)
        reader_fail(reader, start, "'%s' has nothing to repeat; write \\%c for the character",
                    reader_text_since(reader, start), sign);
    else if (follows_repeat && sign == '+')
        reader_fail(reader, start,
                    "possessive repeats are not supported; nothing backtracks "
                    "here, so try it without the '+'");
    else if (follows_repeat)
        reader_fail(reader, start, "a repeat of a repeat needs parentheses, as in (?:a+)%s",
                    reader_text_since(reader, start));
    else
        LAST(*items) = reader_repeat(reader, LAST(*items), bounds.min, bounds.max, lazy, start);
}

static const RegexNode *read_sequence(RegexReader *reader)
{
    RegexNodes items = {0};
    bool follows_repeat = false;
    for (skip_layout(reader);
         !reader_done(reader) && !reader_sees(reader, "|") && !reader_sees(reader, ")");
         skip_layout(reader)) {
        const uint32_t start = reader->at;
        Bounds bounds;
        const bool is_repeat = read_bounds(reader, &bounds);
        if (is_repeat) {
            apply_repeat(reader, &items, bounds, start, follows_repeat);
        } else if (reader_accept(reader, "\\Q")) {
            read_quoted(reader, &items);
        } else {
            const RegexNode *atom = read_atom(reader);
            if (atom)
                PUSH(reader->arena, items, atom);
        }
        follows_repeat = is_repeat;
    }
    return regex_concat(reader->arena, items.items, items.count);
}

static const RegexNode *read_alternatives(RegexReader *reader)
{
    RegexNodes alternatives = {0};
    do
        PUSH(reader->arena, alternatives, read_sequence(reader));
    while (reader_accept(reader, "|"));
    return regex_union(reader->arena, alternatives.items, alternatives.count);
}

static void read_trailing_flags(RegexReader *reader)
{
    RegexReader letters = *reader;
    letters.at = reader->pattern.flags.offset;
    letters.end = letters.at + reader->pattern.flags.length;
    read_flags(&letters);
    if (!reader_done(&letters))
        refuse_flag(&letters);
    reader->flags = letters.flags;
}

const RegexNode *regex_read_re2(RegexReader *reader)
{
    read_trailing_flags(reader);
    const RegexNode *root = read_alternatives(reader);
    if (reader_accept(reader, ")"))
        reader_fail(reader, reader->at - 1, "this ')' has no '('; write \\) for a parenthesis");
    return root;
}
