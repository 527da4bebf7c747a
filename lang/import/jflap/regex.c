/* JFLAP's regexes: + is union, * repeats, ! and λ are ε, and all else stands for itself. */
#include "lang/import/jflap/graph.h"
#include "lang/import/jflap/kinds.h"

typedef struct {
    Arena *arena;
    Word text;
    uint32_t next;
    Location at;
    SymbolRanges used;
} Parser;

static bool take(Parser *parser, Symbol symbol)
{
    const bool is_next =
        parser->next < parser->text.count && parser->text.items[parser->next] == symbol;
    parser->next += is_next;
    return is_next;
}

static _Noreturn void fail(const Parser *parser, const char *problem)
{
    context_fail(parser->arena->context, STATUS_BAD_INPUT, parser->at,
                 "%s at character %u of the expression", problem, parser->next + 1);
}

static const RegexNode *parse_union(Parser *parser, uint32_t depth);

/* NULL where a sequence ends. */
static const RegexNode *parse_atom(Parser *parser, uint32_t depth)
{
    Arena *arena = parser->arena;
    const Symbol symbol =
        parser->next < parser->text.count ? parser->text.items[parser->next] : ')';
    if (symbol == ')' || symbol == '+')
        return NULL;
    if (symbol == '*')
        fail(parser, "* has nothing to repeat");
    parser->next++;
    if (symbol == '(') {
        const RegexNode *inner = parse_union(parser, depth + 1);
        if (!take(parser, ')'))
            fail(parser, "expected )");
        return inner;
    }
    if (symbol == '!' || symbol == U'λ' || symbol == U'ε')
        return regex_empty(arena);
    if (symbol == U'∅' || symbol == U'ø')
        return regex_symbols(arena, (SymbolSet){0});
    PUSH(arena, parser->used, (SymbolRange){symbol, symbol});
    return regex_symbols(arena, symbol_set_range(arena, symbol, symbol));
}

static const RegexNode *parse_union(Parser *parser, uint32_t depth)
{
    Arena *arena = parser->arena;
    context_check_nesting(arena->context, depth, parser->at);
    RegexNodes choices = {0};
    do {
        RegexNodes sequence = {0};
        for (const RegexNode *node; (node = parse_atom(parser, depth));) {
            bool starred = false;
            while (take(parser, '*'))
                starred = true;
            PUSH(arena, sequence,
                 starred ? regex_repeat(arena, node, 0, REPEAT_UNBOUNDED, false) : node);
        }
        if (sequence.count == 0 && parser->text.count > 0)
            fail(parser, "expected a symbol, ! or (");
        PUSH(arena, choices, regex_concat(arena, sequence.items, sequence.count));
    } while (take(parser, '+'));
    return regex_union(arena, choices.items, choices.count);
}

Language jflap_read_regex(Arena *arena, const XmlElement *structure)
{
    const XmlElement *expression = xml_child(structure, "expression");
    if (!expression)
        context_fail(arena->context, STATUS_BAD_INPUT, structure->at, "expected an <expression>");
    Parser parser = {
        .arena = arena, .text = jflap_word(arena, structure, "expression"), .at = expression->at};
    Regex *regex = NEW(arena, Regex);
    regex->root = parse_union(&parser, 0);
    if (parser.next < parser.text.count)
        fail(&parser, "this ) closes nothing");
    regex->alphabet = symbol_set_from(arena, parser.used.items, parser.used.count);
    regex->textbook = true;
    regex->written = text_string(&expression->text);
    PUSH(arena, regex->group_names, NULL);

    if (symbol_set_has(regex->alphabet, '|'))
        context_report(arena->context, SEVERITY_WARNING, expression->at,
                       "as in JFLAP, | is a symbol here; union is +");
    if (symbol_set_has(regex->alphabet, ' '))
        context_report(arena->context, SEVERITY_WARNING, expression->at,
                       "as in JFLAP, a blank is a symbol here");
    return LANGUAGE_REGEX(regex);
}
