/* Escapes and classes: all that stands for one symbol of a set. Under (?i) a set is folded before
 * it is negated, so that [^k] leaves out K too. */
#include <ctype.h>
#include <string.h>

#include "lang/base/names.h"
#include "lang/front/regex/reader.h"

enum { LONGEST_POSIX_NAME = 32 };

/* Each pair of bytes is a range. */
#define RANGES(pairs) pairs, (sizeof(pairs) - 1) / 2

typedef struct {
    const char *name, *bounds;
    uint32_t range_count;
} AsciiClass;

static const AsciiClass posix_classes[] = {
    {"alnum", RANGES("09AZaz")},
    {"alpha", RANGES("AZaz")},
    {"ascii", RANGES("\0\x7F")},
    {"blank", RANGES("\t\t  ")},
    {"cntrl", RANGES("\0\x1F\x7F\x7F")},
    {"digit", RANGES("09")},
    {"graph", RANGES("!~")},
    {"lower", RANGES("az")},
    {"print", RANGES(" ~")},
    {"punct", RANGES("!/:@[`{~")},
    {"space", RANGES("\t\r  ")},
    {"upper", RANGES("AZ")},
    {"word", RANGES("09AZ__az")},
    {"xdigit", RANGES("09AFaf")},
};

static const AsciiClass perl_classes[] = {
    {"d", RANGES("09")},
    {"s", RANGES("\t\n\f\r  ")},
    {"w", RANGES("09AZ__az")},
};

static int hex_value(char digit)
{
    const char *digits = "0123456789abcdef";
    const char *found = digit > 0 ? strchr(digits, tolower(digit)) : NULL;
    return found ? (int)(found - digits) : -1;
}

static uint32_t read_digits(RegexReader *reader, int base, uint32_t most, Symbol *value)
{
    uint32_t count = 0;
    for (*value = 0; count < most; count++, reader->at++) {
        const int digit = hex_value(reader_peek(reader, 0));
        if (digit < 0 || digit >= base)
            break;
        *value = MIN(*value * (uint32_t)base + (uint32_t)digit, (uint32_t)SYMBOL_FIRST_WORD);
    }
    return count;
}

static Symbol read_numbered_escape(RegexReader *reader, uint32_t start)
{
    Symbol symbol = 0;
    if (reader_accept(reader, "x{") || reader_accept(reader, "u{")) {
        if (read_digits(reader, 16, NONE, &symbol) == 0 || !reader_accept(reader, "}"))
            reader_fail(reader, start, "expected hexadecimal digits and '}', as in \\x{1F600}");
    } else if (reader_accept(reader, "x")) {
        if (read_digits(reader, 16, 2, &symbol) != 2)
            reader_fail(reader, start, "expected two hexadecimal digits, or any number in braces");
    } else {
        read_digits(reader, 8, 3, &symbol);
    }
    const bool bytes = reader->arena->context->bytes;
    if (symbol > (bytes ? UINT8_MAX : SYMBOL_LAST_CODE_POINT))
        reader_fail(reader, start, "'%s' is past the last %s", reader_text_since(reader, start),
                    bytes ? "byte, and with --bytes a symbol is a byte"
                          : "code point, \\x{10FFFF}");
    return reader->failed ? 0 : symbol;
}

Symbol regex_read_escape(RegexReader *reader)
{
    static const char letters[] = "afnrtv", controls[] = "\a\f\n\r\t\v";
    if (regex_refuse_escape(reader))
        return 0;
    const uint32_t start = reader->at++;
    if (reader_done(reader)) {
        reader_fail(reader, start, "the pattern ends in a backslash; write \\\\ for one");
        return 0;
    }
    const char letter = reader_peek(reader, 0);
    if (letter == 'x' || reader_sees(reader, "u{") || (letter >= '0' && letter <= '7'))
        return read_numbered_escape(reader, start);
    const Symbol symbol = reader_next(reader);
    if (letter != '\0' && strchr(letters, letter))
        return (Symbol)controls[strchr(letters, letter) - letters];
    if (symbol < 0x80 ? isalnum(letter) : !reader->pattern.textbook)
        reader_fail(reader, start, "'%s' is not an escape that can stand here",
                    reader_text_since(reader, start));
    return symbol;
}

static SymbolSet apply_flags(RegexReader *reader, SymbolSet set, bool negated)
{
    Context *context = reader->arena->context;
    UnicodeSets *unicode = reader->scope->unicode;
    Arena *scratch = arena_new(context);
    if (reader->flags & FLAG_FOLD)
        set = unicode_fold(unicode, set);
    set = negated ? symbol_set_difference(scratch, symbol_set_all(context), set)
                  : symbol_set_intersection(scratch, symbol_set_all(context), set);
    set = unicode_share(unicode, set);
    arena_free(scratch);
    return set;
}

SymbolSet regex_literal_set(RegexReader *reader, Symbol symbol)
{
    const SymbolRange range = {symbol, symbol};
    const SymbolSet set = {&range, symbol_set_has(symbol_set_all(reader->arena->context), symbol)};
    return reader->flags & FLAG_FOLD ? unicode_fold(reader->scope->unicode, set)
                                     : unicode_share(reader->scope->unicode, set);
}

static SymbolSet ascii_set(Arena *arena, const AsciiClass *ascii)
{
    SymbolRange *ranges = NEW_ARRAY(arena, SymbolRange, ascii->range_count);
    for (uint32_t i = 0; i < ascii->range_count; i++)
        ranges[i] = (SymbolRange){(Symbol)ascii->bounds[2 * i], (Symbol)ascii->bounds[2 * i + 1]};
    return (SymbolSet){ranges, ascii->range_count};
}

static SymbolSet read_property(RegexReader *reader)
{
    const uint32_t start = reader->at;
    bool negated = reader_peek(reader, 1) == 'P';
    reader->at += 2;
    const char *name;
    if (reader_accept(reader, "{")) {
        negated ^= reader_accept(reader, "^");
        name = reader_until(reader, '}');
    } else {
        reader_next(reader);
        name = reader_text_since(reader, start + 2);
    }
    if (!name || name[0] == '\0') {
        reader_fail(reader, start, "expected a category or a script, as in \\pL or \\p{Greek}");
        return (SymbolSet){0};
    }
    const SymbolSet *set = name[0] == '\\' ? NULL : unicode_property(reader->scope->unicode, name);
    if (set)
        return apply_flags(reader, *set, negated);
    reader_fail(reader, start, "'%s' is not a Unicode category or script%s", name,
                name_suggestion(reader->arena, name, unicode_property_names(reader->arena)));
    return (SymbolSet){0};
}

bool regex_read_named_class(RegexReader *reader, SymbolSet *set)
{
    const char letter = reader_peek(reader, 1);
    if (reader_peek(reader, 0) != '\\' || letter <= 0)
        return false;
    if (tolower(letter) == 'p') {
        *set = read_property(reader);
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(perl_classes); i++) {
        const char name = perl_classes[i].name[0];
        if (tolower(letter) != name)
            continue;
        reader->at += 2;
        *set = apply_flags(reader,
                           reader->flags & FLAG_UNICODE
                               ? unicode_perl_class(reader->scope->unicode, name)
                               : ascii_set(reader->arena, &perl_classes[i]),
                           letter != name);
        return true;
    }
    return false;
}

static bool read_posix_class(RegexReader *reader, SymbolSet *set)
{
    if (!reader_sees(reader, "[:"))
        return false;
    uint32_t close = 2;
    while (close < LONGEST_POSIX_NAME && reader_peek(reader, close) != ']')
        close++;
    if (close == 2 || reader_peek(reader, close) != ']' || reader_peek(reader, close - 1) != ':')
        return false;

    const uint32_t start = reader->at;
    const bool negated = reader_peek(reader, 2) == '^';
    const char *name =
        arena_string(reader->arena, reader->text + start + 2 + negated, close - 3 - negated);
    reader->at += close + 1;
    Names known = {0};
    for (size_t i = 0; i < COUNT_OF(posix_classes); i++) {
        if (strcmp(name, posix_classes[i].name) == 0) {
            *set = apply_flags(reader, ascii_set(reader->arena, &posix_classes[i]), negated);
            return true;
        }
        PUSH(reader->arena, known, posix_classes[i].name);
    }
    reader_fail(reader, start, "'%s' is not a POSIX class%s", name,
                name_suggestion(reader->arena, name, known));
    return true;
}

static Symbol read_member(RegexReader *reader)
{
    return reader_peek(reader, 0) == '\\' ? regex_read_escape(reader) : reader_next(reader);
}

static SymbolRange read_range(RegexReader *reader)
{
    const uint32_t start = reader->at;
    const Symbol first = read_member(reader);
    if (reader_peek(reader, 0) != '-' || reader_peek(reader, 1) == ']' ||
        reader->at + 1 == reader->end)
        return (SymbolRange){first, first};
    reader->at++;
    const Symbol last = read_member(reader);
    if (last < first)
        reader_fail(reader, start, "the range '%s' runs backwards",
                    reader_text_since(reader, start));
    return (SymbolRange){first, MAX(first, last)};
}

SymbolSet regex_read_class(RegexReader *reader)
{
    const uint32_t start = reader->at++;
    const bool negated = reader_accept(reader, "^");
    Arena *scratch = arena_new(reader->arena->context);
    SymbolRanges ranges = {0};
    /* A ] that comes first is a member. */
    for (bool first = true; !reader_done(reader) && (first || !reader_sees(reader, "]"));
         first = false) {
        SymbolSet named = {0};
        if (read_posix_class(reader, &named) || regex_read_named_class(reader, &named)) {
            for (uint32_t i = 0; i < named.count; i++)
                PUSH(scratch, ranges, named.ranges[i]);
        } else {
            PUSH(scratch, ranges, read_range(reader));
        }
    }
    if (!reader_accept(reader, "]"))
        reader_fail(reader, start, "this '[' has no ']'; write \\[ for a bracket");
    const SymbolSet set =
        apply_flags(reader, symbol_set_from(scratch, ranges.items, ranges.count), negated);
    arena_free(scratch);
    return set;
}
