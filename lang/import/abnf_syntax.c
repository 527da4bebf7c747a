/* ABNF by recursive descent. A rule runs up to the next line that starts with `name =`, so that
 * it does not matter how far an RFC indents its rules. */
#include "lang/import/abnf_syntax.h"

#include <ctype.h>
#include <string.h>

#include "lang/front/bounds.h"
#include "lang/front/nrd/characters.h"

enum { LARGEST_NUMBER = 200000000 };

typedef struct {
    Arena *arena;
    const Source *source;
    const Character *at, *end; /* within the rule being read */
    uint32_t depth;
    bool failed;
} Parser;

static int ascii(const Character *character)
{
    return character->plain < 0x80 ? (int)character->plain : 0x7F;
}

static int peek(const Parser *parser)
{
    return parser->at < parser->end ? ascii(parser->at) : 0;
}

static bool accept(Parser *parser, int wanted)
{
    const bool seen = tolower(peek(parser)) == wanted;
    parser->at += seen;
    return seen;
}

static Location since(const Parser *parser, const Character *first)
{
    return (Location){parser->source, first->offset, parser->at->offset - first->offset};
}

static void fail(Parser *parser, const Character *first, const char *message)
{
    if (!parser->failed)
        context_report(parser->arena->context, SEVERITY_ERROR, since(parser, first), "%s", message);
    parser->failed = true;
    parser->at = parser->end;
}

/* ---- Layout */

static const Character *line_end(const Character *at)
{
    while (at->plain && at->plain != '\n')
        at++;
    return at;
}

static bool spells(const Character *at, const char *text)
{
    while (*text && at->plain == (Symbol)*text)
        at++, text++;
    return *text == '\0';
}

/* The foot and the head of a page, which come along when a grammar is cut out of an RFC. */
static bool is_page_furniture(const Character *line)
{
    const Character *last = line_end(line);
    if (!isalpha(ascii(line)))
        return false;
    if (spells(line, "RFC ") && isdigit(ascii(line + 4)))
        return true;
    while (last[-1].plain == ' ' || last[-1].plain == ']' || isdigit(ascii(last - 1)))
        last--;
    for (const Character *at = line; at < last; at++)
        if (at->plain == '=')
            return false;
    return last - line > (ptrdiff_t)strlen("[Page") && spells(last - strlen("[Page"), "[Page");
}

static const Character *past_layout(const Character *at)
{
    for (;;) {
        if (at->plain == '\n' && is_page_furniture(at + 1))
            at = line_end(at + 1);
        else if (at->plain == ';')
            at = line_end(at);
        else if (at->plain == ' ' || at->plain == '\n')
            at++;
        else
            return at;
    }
}

static void skip_layout(Parser *parser)
{
    const Character *next = past_layout(parser->at);
    parser->at = MIN(next, parser->end);
}

static const Character *past_name(const Character *at)
{
    if (isalpha(ascii(at)))
        while (isalnum(ascii(at)) || at->plain == '-' || at->plain == '_')
            at++;
    return at;
}

/* The end of the last line of the rule that starts at `at`. */
static const Character *rule_end(const Character *at)
{
    for (;;) {
        const Character *end = line_end(at);
        at = past_layout(end);
        if (!at->plain || (past_name(at) > at && past_layout(past_name(at))->plain == '='))
            return end;
    }
}

/* ---- Elements */

static const char *read_name(Parser *parser)
{
    Text name = text_new(parser->arena);
    for (const Character *end = past_name(parser->at); parser->at < end; parser->at++)
        text_add_char(&name, (char)parser->at->plain);
    return text_string(&name);
}

static bool read_number(Parser *parser, uint32_t base, uint32_t *number)
{
    const Character *first = parser->at;
    for (*number = 0; isxdigit(peek(parser)); parser->at++) {
        const int digit = tolower(peek(parser));
        const uint32_t value = (uint32_t)(isdigit(digit) ? digit - '0' : digit - 'a' + 10);
        if (value >= base)
            break;
        *number = MIN(*number * base + value, (uint32_t)LARGEST_NUMBER);
    }
    return parser->at > first;
}

static void read_string(Parser *parser, AbnfLeaf *leaf, bool any_case)
{
    Arena *arena = parser->arena;
    const char *source = parser->source->text;
    const Character *opening = parser->at++;
    const bool is_curly = source[opening->offset] != '"';
    while (peek(parser) && peek(parser) != '\n' &&
           (peek(parser) != '"' || (!is_curly && source[parser->at->offset] != '"')))
        parser->at++;
    if (peek(parser) != '"') {
        fail(parser, opening, "expected a closing quote before the end of the line");
        return;
    }
    const uint32_t first = opening->offset + (is_curly ? (uint32_t)strlen("“") : 1);
    const Word word = word_read(arena, source + first, parser->at++->offset - first, false);
    for (uint32_t i = 0; i < word.count; i++) {
        const Symbol symbol = word.items[i];
        const Symbol other =
            any_case && symbol < 0x80 && isalpha((int)symbol) ? symbol ^ 0x20 : symbol;
        SymbolRange cases[] = {{symbol, symbol}, {other, other}};
        PUSH(arena, leaf->values, symbol_set_from(arena, cases, 2));
    }
}

static uint32_t read_value(Parser *parser, uint32_t base, const Character *first)
{
    uint32_t value;
    if (!read_number(parser, base, &value))
        fail(parser, first, "expected digits of this base, as in %x41, %d13.10 or %x30-39");
    return value;
}

static void read_values(Parser *parser, AbnfLeaf *leaf, uint32_t base, const Character *first)
{
    Arena *arena = parser->arena;
    do {
        const uint32_t low = read_value(parser, base, first);
        const bool is_range = leaf->values.count == 0 && accept(parser, '-');
        const uint32_t high = is_range ? read_value(parser, base, first) : low;
        if (high < low)
            fail(parser, first, "this range runs backwards");
        if (low > SYMBOL_LAST_CODE_POINT)
            fail(parser, first, "this value is past the last code point, %x10FFFF");
        if (is_range && peek(parser) == '.')
            fail(parser, first, "a value is a range or a sequence, but not both");
        PUSH(arena, leaf->values,
             symbol_set_intersection(arena, (SymbolSet){&(SymbolRange){low, MAX(low, high)}, 1},
                                     symbol_set_all(arena->context)));
    } while (accept(parser, '.'));
    if (isalnum(peek(parser)))
        fail(parser, first, "expected digits of this base, as in %x41, %d13.10 or %x30-39");
}

static void read_percent(Parser *parser, AbnfLeaf *leaf)
{
    const Character *first = parser->at++;
    const int letter = tolower(peek(parser));
    parser->at += letter != 0;
    if ((letter == 's' || letter == 'i') && peek(parser) == '"')
        read_string(parser, leaf, letter == 'i');
    else if (letter == 'b' || letter == 'd' || letter == 'x')
        read_values(parser, leaf, letter == 'b' ? 2 : letter == 'd' ? 10 : 16, first);
    else
        fail(parser, first, "expected %b, %d or %x and digits, or %s or %i and a \"string\"");
}

static void read_prose(Parser *parser, AbnfLeaf *leaf)
{
    const Character *first = parser->at;
    leaf->kind = ABNF_PROSE;
    while (peek(parser) && peek(parser) != '>')
        parser->at++;
    if (!accept(parser, '>')) {
        parser->at = first + 1;
        fail(parser, first, "expected a '>' to close this prose value");
    }
}

static void refuse_element(Parser *parser)
{
    const Character *first = parser->at;
    const int found = peek(parser);
    parser->at += found != 0;
    fail(parser, first,
         found == '|'    ? "expected '/' between alternatives"
         : found == '#'  ? "HTTP's #lists are not ABNF; write  x *( OWS \",\" OWS x )"
         : found == '\'' ? "expected a string in double quotes"
         : found == '='  ? "expected each rule to start a line, as in  name = elements"
                         : "expected a rule's name, a \"string\", a %x value, '(' or '['");
}

static const Ebnf *read_choice(Parser *parser);

static const Ebnf *read_group(Parser *parser)
{
    const Character *first = parser->at++;
    const bool is_option = first->plain == '[';
    context_check_nesting(parser->arena->context, ++parser->depth, since(parser, first));
    const Ebnf *inside = read_choice(parser);
    parser->depth--;
    if (!accept(parser, is_option ? ']' : ')')) {
        parser->at = first + 1;
        fail(parser, first,
             is_option ? "expected a ']' to close this '['" : "expected a ')' to close this '('");
    }
    return is_option ? ebnf_repeat(parser->arena, inside, 0, 1) : inside;
}

static const Ebnf *read_element(Parser *parser)
{
    const Character *first = parser->at;
    if (peek(parser) == '(' || peek(parser) == '[')
        return read_group(parser);
    AbnfLeaf *leaf = NEW(parser->arena, AbnfLeaf);
    leaf->kind = ABNF_VALUES;
    if (isalpha(peek(parser)))
        *leaf = (AbnfLeaf){.kind = ABNF_NAME, .name = read_name(parser)};
    else if (peek(parser) == '"')
        read_string(parser, leaf, true);
    else if (peek(parser) == '%')
        read_percent(parser, leaf);
    else if (peek(parser) == '<')
        read_prose(parser, leaf);
    else
        refuse_element(parser);
    return ebnf_leaf(parser->arena, leaf, since(parser, first));
}

static const Ebnf *read_repetition(Parser *parser)
{
    Context *context = parser->arena->context;
    const Character *first = parser->at;
    uint32_t min, max;
    read_number(parser, 10, &min);
    if (!accept(parser, '*'))
        max = min;
    else if (!read_number(parser, 10, &max))
        max = REPEAT_UNBOUNDED;
    if (parser->at == first)
        return read_element(parser);

    const uint64_t most = (uint64_t)context->limits.repeat * COPIES_PER_REPEAT;
    if (min > max)
        fail(parser, first, "the bounds of this repeat are the wrong way round");
    else if ((max == REPEAT_UNBOUNDED ? min : max) > most)
        context_fail(context, STATUS_LIMIT, since(parser, first),
                     "this count is past the limit of %llu, which is %u times the limit on a "
                     "regex's; --max-repeat moves it",
                     (unsigned long long)most, COPIES_PER_REPEAT);
    while (peek(parser) == ' ')
        parser->at++;
    return ebnf_repeat(parser->arena, read_element(parser), min, max);
}

static const Ebnf *read_sequence(Parser *parser)
{
    skip_layout(parser);
    Ebnf *sequence = ebnf_list(parser->arena, EBNF_SEQUENCE, read_repetition(parser));
    for (skip_layout(parser); peek(parser) && !strchr("/)]", peek(parser)); skip_layout(parser))
        ebnf_add(parser->arena, sequence, read_repetition(parser));
    return sequence;
}

static const Ebnf *read_choice(Parser *parser)
{
    Ebnf *choice = ebnf_list(parser->arena, EBNF_CHOICE, read_sequence(parser));
    while (accept(parser, '/'))
        ebnf_add(parser->arena, choice, read_sequence(parser));
    return choice;
}

static AbnfRule read_rule(Parser *parser)
{
    const Character *first = parser->at;
    AbnfRule rule = {.name = read_name(parser)};
    rule.at = since(parser, first);
    skip_layout(parser);
    if (rule.at.length == 0 || !accept(parser, '='))
        fail(parser, parser->at, "expected a rule, as in  name = elements");
    rule.extends = accept(parser, '/');
    rule.choice = read_choice(parser);
    if (peek(parser))
        fail(parser, parser->at++, "this bracket closes nothing");
    return rule;
}

AbnfRules abnf_parse(Arena *arena, const Source *source)
{
    const size_t text_size = strlen(source->text);
    if (text_size < source->size)
        context_fail(arena->context, STATUS_BAD_INPUT, (Location){source, (uint32_t)text_size, 1},
                     "this is not ABNF: it holds a NUL byte");
    const Outline outline = {.source = source, .declared = interner_new(arena)};
    const Character *at =
        plain_characters(arena, &outline, (Location){source, 0, source->size}).items;
    AbnfRules rules = {0};
    uint32_t error_count = 0;
    for (at = past_layout(at); at->plain && error_count < MOST_ERRORS; at = past_layout(at)) {
        Parser parser = {arena, source, at, .end = rule_end(at)};
        PUSH(arena, rules, read_rule(&parser));
        error_count += parser.failed;
        at = parser.end;
    }
    if (error_count > 0)
        context_unwind(arena->context, STATUS_BAD_INPUT);
    return rules;
}
