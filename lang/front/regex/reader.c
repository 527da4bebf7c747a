#include "lang/front/regex/reader.h"

#include <string.h>
#include <unistr.h>

#include "lang/front/bounds.h"
#include "lang/ir/label.h"

enum { HUGE_NUMBER = 400000000 };

bool reader_sees(const RegexReader *reader, const char *wanted)
{
    const size_t size = strlen(wanted);
    return size <= reader->end - reader->at && memcmp(reader->text + reader->at, wanted, size) == 0;
}

bool reader_accept(RegexReader *reader, const char *wanted)
{
    const bool seen = reader_sees(reader, wanted);
    reader->at += seen ? (uint32_t)strlen(wanted) : 0;
    return seen;
}

Symbol reader_next(RegexReader *reader)
{
    if (reader_done(reader))
        return 0;
    const uint32_t start = reader->at;
    const uint8_t *bytes = (const uint8_t *)reader->text + start;
    ucs4_t symbol = bytes[0];
    const int length =
        reader->arena->context->bytes ? 1 : u8_mbtoucr(&symbol, bytes, reader->end - start);
    reader->at += (uint32_t)MAX(length, 1);
    if (length < 0)
        reader_fail(reader, start, "the byte 0x%02X is not UTF-8; --bytes makes each byte a symbol",
                    bytes[0]);
    return symbol;
}

const char *reader_until(RegexReader *reader, char closer)
{
    const char *first = reader->text + reader->at;
    const char *found = memchr(first, closer, reader->end - reader->at);
    if (!found)
        return NULL;
    reader->at += (uint32_t)(found - first) + 1;
    return arena_string(reader->arena, first, (size_t)(found - first));
}

bool reader_number(RegexReader *reader, uint32_t *number)
{
    const uint32_t start = reader->at;
    for (*number = 0; reader_peek(reader, 0) >= '0' && reader_peek(reader, 0) <= '9'; reader->at++)
        *number =
            MIN(*number, (uint32_t)HUGE_NUMBER) * 10 + (uint32_t)(reader_peek(reader, 0) - '0');
    return reader->at > start;
}

Location reader_since(const RegexReader *reader, uint32_t start)
{
    return (Location){reader->pattern.text.source, start, reader->at - start};
}

const char *reader_text_since(const RegexReader *reader, uint32_t start)
{
    return arena_string(reader->arena, reader->text + start, reader->at - start);
}

void reader_fail(RegexReader *reader, uint32_t start, const char *format, ...)
{
    if (!reader->failed) {
        Text message = text_new(reader->arena);
        va_list arguments;
        va_start(arguments, format);
        text_format_list(&message, format, arguments);
        va_end(arguments);
        context_report(reader->arena->context, SEVERITY_ERROR, reader_since(reader, start), "%s",
                       text_string(&message));
    }
    reader->failed = true;
    reader->at = reader->end;
}

static void extend_alphabet(RegexReader *reader, SymbolSet symbols)
{
    for (uint32_t i = 0; i < symbols.count; i++)
        if (reader->pattern.textbook || symbol_is_word(symbols.ranges[i].last))
            PUSH(reader->arena, reader->alphabet, symbols.ranges[i]);
}

const RegexNode *reader_leaf(RegexReader *reader, SymbolSet symbols, uint32_t start)
{
    RegexNode *node = regex_symbols(reader->arena, symbols);
    node->at = reader_since(reader, start);
    extend_alphabet(reader, symbols);
    return node;
}

static const RegexNode *without_groups(Arena *arena, const RegexNode *node)
{
    if (!node->has_group)
        return node;
    if (node->op == REGEX_REPEAT)
        return regex_repeat(arena, without_groups(arena, node->children.items[0]), node->min,
                            node->max, node->lazy);
    RegexNodes children = {0};
    for (uint32_t i = 0; i < node->children.count; i++) {
        const RegexNode *child = without_groups(arena, node->children.items[i]);
        PUSH(arena, children, child);
    }
    return node->op == REGEX_UNION ? regex_union(arena, children.items, children.count)
                                   : regex_concat(arena, children.items, children.count);
}

const RegexNode *reader_reference(RegexReader *reader, uint32_t start)
{
    const PatternScope *scope = reader->scope;
    const char *name = reader_until(reader, ')');
    if (!name || !*name)
        reader_fail(reader, start, "expected a name and ')' after '(?&'");
    else if (!scope->resolve)
        reader_fail(reader, start,
                    "'%s' is not defined: (?&Name) needs a .nrd file that defines it", name);
    if (!name || !scope->resolve)
        return regex_empty(reader->arena);

    const Regex *regex = scope->resolve(scope->data, name, reader_since(reader, start));
    if (!regex)
        return reader_leaf(reader, (SymbolSet){0}, start);
    extend_alphabet(reader, regex->alphabet);
    return without_groups(reader->arena, regex->root);
}

const RegexNode *reader_word_symbol(RegexReader *reader, uint32_t start)
{
    Text name = text_new(reader->arena);
    while (!reader_done(reader) && !reader_sees(reader, "}")) {
        Symbol symbol = reader_sees(reader, "\\") ? regex_read_escape(reader) : reader_next(reader);
        if (symbol == 0 || !symbol_set_has(symbol_set_all(reader->arena->context), symbol))
            reader_fail(reader, start, "the name of a symbol must be text");
        word_write(&name, (Word){&symbol, 1, 1}, false);
    }
    if (!reader_accept(reader, "}") || name.count == 0) {
        reader_fail(reader, start, "expected the name of a word symbol and '}' after '\\N{'");
        return regex_empty(reader->arena);
    }
    const char *fault = symbol_name_fault(reader->arena->context, text_string(&name));
    if (fault)
        reader_fail(reader, start, "%s", fault);
    const Symbol symbol = symbol_named(reader->arena->context, text_string(&name));
    return reader_leaf(reader, symbol_set_range(reader->arena, symbol, symbol), start);
}

const RegexNode *reader_repeat(RegexReader *reader, const RegexNode *child, uint32_t min,
                               uint32_t max, bool lazy, uint32_t start)
{
    Context *context = reader->arena->context;
    const Location at = reader_since(reader, start);
    const uint32_t count = max == REPEAT_UNBOUNDED ? min : max;
    const uint32_t most = context->limits.repeat;
    if (min > max) {
        reader_fail(reader, start, "the bounds of '%s' are the wrong way round",
                    reader_text_since(reader, start));
        return child;
    }
    if (count > most)
        context_fail(context, STATUS_LIMIT, at,
                     "this count is past the limit of %u repeats; --max-repeat moves it", most);
    if (count > 1 && child->size * count > (uint64_t)most * COPIES_PER_REPEAT)
        context_fail(context, STATUS_LIMIT, at,
                     "written out, this repeat is past the limit of %llu symbols, which is %u "
                     "times the limit on a count; --max-repeat moves it",
                     (unsigned long long)most * COPIES_PER_REPEAT, COPIES_PER_REPEAT);
    RegexNode *node = regex_repeat(reader->arena, child, min, max, lazy);
    node->at = at;
    return node;
}
