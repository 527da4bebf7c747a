#include "lang/front/ebnf.h"

#include <string.h>

enum { LONGEST_OWNER = 60, LARGEST_INLINED = 16 };

Ebnf *ebnf_leaf(Arena *arena, const void *leaf, Location at)
{
    Ebnf *node = NEW(arena, Ebnf);
    *node = (Ebnf){.kind = EBNF_LEAF, .at = at, .leaf = leaf};
    return node;
}

Ebnf *ebnf_list(Arena *arena, EbnfKind kind, const Ebnf *first)
{
    Ebnf *node = NEW(arena, Ebnf);
    *node = (Ebnf){.kind = kind, .at = first->at};
    return ebnf_add(arena, node, first);
}

Ebnf *ebnf_add(Arena *arena, Ebnf *list, const Ebnf *part)
{
    PUSH(arena, list->parts, part);
    list->at.length = part->at.offset + part->at.length - list->at.offset;
    return list;
}

Ebnf *ebnf_repeat(Arena *arena, const Ebnf *part, uint32_t min, uint32_t max)
{
    Ebnf *node = ebnf_list(arena, EBNF_REPEAT, part);
    node->min = min;
    node->max = max;
    return node;
}

static GrammarSymbol new_variable(Desugaring *desugaring)
{
    const char *name =
        format_string(desugaring->scratch, "%s_%u", desugaring->owner, ++desugaring->owned_count);
    const GrammarSymbol variable =
        grammar_fresh_variable(desugaring->arena, desugaring->grammar, name);
    desugaring->grammar->auxiliary.items[variable] = true;
    return variable;
}

static void add_auxiliary_rule(Desugaring *desugaring, GrammarSymbol variable, Phrase right)
{
    Phrase left = {0};
    PUSH(desugaring->scratch, left, variable);
    context_check_rules(desugaring->arena->context,
                        (uint64_t)desugaring->auxiliary_rules.count + 1);
    PUSH(desugaring->scratch, desugaring->auxiliary_rules, (Rule){left, right, desugaring->at});
}

static GrammarSymbol as_one_symbol(Desugaring *desugaring, Phrase phrase)
{
    if (phrase.count == 1)
        return phrase.items[0];
    const GrammarSymbol variable = new_variable(desugaring);
    add_auxiliary_rule(desugaring, variable, phrase);
    return variable;
}

/* A new variable for `body rest | ε`. `rest` may be NONE; in a loop it is the variable itself. */
static GrammarSymbol optional(Desugaring *desugaring, Phrase body, GrammarSymbol rest, bool loops)
{
    const GrammarSymbol variable = new_variable(desugaring);
    Phrase right = {COPY_ARRAY(desugaring->scratch, GrammarSymbol, body.items, body.count),
                    body.count, body.count};
    if (loops || rest != NONE)
        PUSH(desugaring->scratch, right, loops ? variable : rest);
    add_auxiliary_rule(desugaring, variable, right);
    add_auxiliary_rule(desugaring, variable, (Phrase){0});
    return variable;
}

static void append_repeat(Desugaring *desugaring, Phrase body, uint32_t min, uint32_t max,
                          Phrase *phrase)
{
    GrammarSymbol unit = NONE, rest = NONE;
    if (min > 0 || (max > 1 && max != REPEAT_UNBOUNDED)) {
        unit = as_one_symbol(desugaring, body);
        body = (Phrase){&unit, 1, 1};
    }
    for (uint32_t i = 0; i < min; i++)
        PUSH(desugaring->scratch, *phrase, unit);
    if (max == REPEAT_UNBOUNDED)
        rest = optional(desugaring, body, NONE, true);
    for (uint32_t i = min; max != REPEAT_UNBOUNDED && i < max; i++)
        rest = optional(desugaring, body, rest, false);
    if (rest != NONE)
        PUSH(desugaring->scratch, *phrase, rest);
}

static void append_ebnf(Desugaring *desugaring, const Ebnf *node, Phrase *phrase);

static Phrase phrase_of(Desugaring *desugaring, const Ebnf *node)
{
    Phrase phrase = {0};
    append_ebnf(desugaring, node, &phrase);
    return phrase;
}

static void append_ebnf(Desugaring *desugaring, const Ebnf *node, Phrase *phrase)
{
    if (node->kind == EBNF_LEAF) {
        desugaring->spell(desugaring, node, phrase);
    } else if (node->kind == EBNF_REPEAT) {
        if (node->max > 0)
            append_repeat(desugaring, phrase_of(desugaring, node->parts.items[0]), node->min,
                          node->max, phrase);
    } else if (node->kind == EBNF_SEQUENCE || node->parts.count == 1) {
        for (uint32_t i = 0; i < node->parts.count; i++)
            append_ebnf(desugaring, node->parts.items[i], phrase);
    } else {
        const GrammarSymbol variable = new_variable(desugaring);
        for (uint32_t i = 0; i < node->parts.count; i++)
            add_auxiliary_rule(desugaring, variable, phrase_of(desugaring, node->parts.items[i]));
        PUSH(desugaring->scratch, *phrase, variable);
    }
}

void desugar_symbols(Desugaring *desugaring, SymbolSet symbols, Phrase *phrase)
{
    PUSH(desugaring->scratch, *phrase,
         symbols.count > 0 ? grammar_terminal(desugaring->grammar, symbols)
                           : new_variable(desugaring));
}

/* One symbol for a node however often it is shared, or definitions that double would explode. */
static GrammarSymbol shared_regex_symbol(Desugaring *desugaring, const RegexNode *node)
{
    if (!desugaring->regex_nodes)
        desugaring->regex_nodes = interner_new(desugaring->scratch);
    const uint32_t number = interner_add(desugaring->regex_nodes, &node, sizeof node);
    if (number == desugaring->regex_variables.count) {
        PUSH(desugaring->scratch, desugaring->regex_variables, NONE);
        Phrase phrase = {0};
        desugar_regex(desugaring, node, &phrase);
        const GrammarSymbol symbol = as_one_symbol(desugaring, phrase);
        desugaring->regex_variables.items[number] = symbol;
    }
    return desugaring->regex_variables.items[number];
}

static void append_regex_part(Desugaring *desugaring, const RegexNode *node, Phrase *phrase)
{
    if (node->depth <= 1 && node->size <= LARGEST_INLINED)
        desugar_regex(desugaring, node, phrase);
    else
        PUSH(desugaring->scratch, *phrase, shared_regex_symbol(desugaring, node));
}

void desugar_regex(Desugaring *desugaring, const RegexNode *node, Phrase *phrase)
{
    const RegexNodes children = node->children;
    if (node->op == REGEX_SYMBOLS) {
        desugar_symbols(desugaring, node->symbols, phrase);
    } else if (node->op == REGEX_REPEAT) {
        Phrase body = {0};
        append_regex_part(desugaring, children.items[0], &body);
        append_repeat(desugaring, body, node->min, node->max, phrase);
    } else if (node->op == REGEX_UNION) {
        const GrammarSymbol variable = new_variable(desugaring);
        for (uint32_t i = 0; i < children.count; i++) {
            Phrase alternative = {0};
            append_regex_part(desugaring, children.items[i], &alternative);
            add_auxiliary_rule(desugaring, variable, alternative);
        }
        PUSH(desugaring->scratch, *phrase, variable);
    } else {
        for (uint32_t i = 0; i < children.count; i++)
            append_regex_part(desugaring, children.items[i], phrase);
    }
}

static void name_after(Desugaring *desugaring, Phrase left)
{
    const char *name = left.count == 1 && !grammar_is_terminal(left.items[0])
                           ? interner_name(desugaring->grammar->variables, left.items[0])
                           : "part";
    if (name != desugaring->owner)
        desugaring->owned_count = 0;
    desugaring->owner = strnlen(name, LONGEST_OWNER) < LONGEST_OWNER ? name : "part";
}

void desugar_rule(Desugaring *desugaring, Phrase left, const Ebnf *right)
{
    name_after(desugaring, left);
    const uint32_t count = right->kind == EBNF_CHOICE ? right->parts.count : 1;
    for (uint32_t i = 0; i < count; i++) {
        const Ebnf *alternative = right->kind == EBNF_CHOICE ? right->parts.items[i] : right;
        desugaring->at = alternative->at;
        const Rule rule = {left, phrase_of(desugaring, alternative), alternative->at};
        grammar_add_general_rule(desugaring->arena, desugaring->grammar, rule);
    }
}

void desugar_finish(Desugaring *desugaring)
{
    for (uint32_t i = 0; i < desugaring->auxiliary_rules.count; i++)
        grammar_add_general_rule(desugaring->arena, desugaring->grammar,
                                 desugaring->auxiliary_rules.items[i]);
}
