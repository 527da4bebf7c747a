#include "lang/ir/grammar.h"

#include <string.h>
#include <unistr.h>

#include "lang/ir/label.h"

void phrase_append(Arena *arena, Phrase *phrase, Phrase more)
{
    for (uint32_t i = 0; i < more.count; i++)
        PUSH(arena, *phrase, more.items[i]);
}

Grammar *grammar_new(Arena *arena)
{
    Grammar *grammar = NEW(arena, Grammar);
    grammar->variables = interner_new(arena);
    grammar->terminals = interner_new(arena);
    return grammar;
}

Grammar *grammar_new_like(Arena *arena, const Grammar *model)
{
    Grammar *grammar = grammar_new(arena);
    for (uint32_t variable = 0; variable < grammar_variable_count(model); variable++) {
        grammar_variable(arena, grammar, interner_name(model->variables, variable));
        grammar->auxiliary.items[variable] = model->auxiliary.items[variable];
    }
    for (uint32_t terminal = 0; terminal < interner_count(model->terminals); terminal++)
        grammar_terminal(grammar, grammar_terminal_symbols(model, terminal));
    grammar->start = model->start;
    grammar->lexer = model->lexer;
    return grammar;
}

GrammarSymbol grammar_variable(Arena *arena, Grammar *grammar, const char *name)
{
    const uint32_t variable = interner_add_name(grammar->variables, name);
    if (variable == grammar->auxiliary.count)
        PUSH(arena, grammar->auxiliary, false);
    return variable;
}

GrammarSymbol grammar_fresh_variable(Arena *arena, Grammar *grammar, const char *wanted)
{
    PUSH(arena, grammar->auxiliary, false);
    return interner_add_fresh_name(grammar->variables, wanted);
}

GrammarSymbol grammar_terminal(Grammar *grammar, SymbolSet symbols)
{
    return TERMINAL_BIT |
           interner_add(grammar->terminals, symbols.ranges, symbols.count * sizeof(SymbolRange));
}

static Phrase copy_phrase(Arena *arena, const GrammarSymbol *symbols, uint32_t count)
{
    return (Phrase){COPY_ARRAY(arena, GrammarSymbol, symbols, count), count, count};
}

void grammar_add_rule(Arena *arena, Grammar *grammar, GrammarSymbol left,
                      const GrammarSymbol *right, uint32_t right_count)
{
    context_check_rules(arena->context, (uint64_t)grammar->rules.count + 1);
    PUSH(arena, grammar->rules,
         (Rule){copy_phrase(arena, &left, 1), copy_phrase(arena, right, right_count), NOWHERE});
}

void grammar_add_general_rule(Arena *arena, Grammar *grammar, Rule rule)
{
    context_check_rules(arena->context, (uint64_t)grammar->rules.count + 1);
    PUSH(arena, grammar->rules,
         (Rule){copy_phrase(arena, rule.left.items, rule.left.count),
                copy_phrase(arena, rule.right.items, rule.right.count), rule.at});
}

SymbolSet grammar_terminal_symbols(const Grammar *grammar, GrammarSymbol terminal)
{
    const InternedKey *key = &grammar->terminals->keys.items[terminal & ~TERMINAL_BIT];
    return (SymbolSet){key->key, key->size / (uint32_t)sizeof(SymbolRange)};
}

SymbolSet grammar_alphabet(Arena *arena, const Grammar *grammar)
{
    SymbolRanges ranges = {0};
    for (uint32_t terminal = 0; terminal < interner_count(grammar->terminals); terminal++) {
        const SymbolSet symbols = grammar_terminal_symbols(grammar, terminal);
        for (uint32_t i = 0; i < symbols.count; i++)
            PUSH(arena, ranges, symbols.ranges[i]);
    }
    return symbol_set_from(arena, ranges.items, ranges.count);
}

bool grammar_is_context_free(const Grammar *grammar)
{
    for (uint32_t i = 0; i < grammar->rules.count; i++) {
        const Phrase left = grammar->rules.items[i].left;
        if (left.count != 1 || grammar_is_terminal(left.items[0]))
            return false;
    }
    return true;
}

const char *grammar_symbol_label(Arena *arena, const Grammar *grammar, GrammarSymbol symbol)
{
    if (!grammar_is_terminal(symbol))
        return interner_name(grammar->variables, symbol);
    const SymbolSet symbols = grammar_terminal_symbols(grammar, symbol);
    const char *label = label_set(arena, symbols);
    return symbol_set_size(symbols) > 1 ? format_string(arena, "[%s]", label) : label;
}

const char *grammar_join_labels(Arena *arena, Names labels)
{
    bool spaced = false;
    for (uint32_t i = 0; i < labels.count; i++) {
        const char *label = labels.items[i];
        spaced |= u8_mbsnlen((const uint8_t *)label, strcspn(label, "'")) != 1;
    }
    Text text = text_new(arena);
    text_add_joined(&text, labels, spaced ? " " : "");
    return labels.count > 0 ? text_string(&text) : "ε";
}

const char *grammar_phrase_label(Arena *arena, const Grammar *grammar, Phrase phrase)
{
    Names labels = {0};
    for (uint32_t i = 0; i < phrase.count; i++)
        PUSH(arena, labels, grammar_symbol_label(arena, grammar, phrase.items[i]));
    return grammar_join_labels(arena, labels);
}

const char *grammar_rule_label(Arena *arena, const Grammar *grammar, const Rule *rule)
{
    return format_string(arena, "%s → %s", grammar_phrase_label(arena, grammar, rule->left),
                         grammar_phrase_label(arena, grammar, rule->right));
}

const char *grammar_rules_label(Arena *arena, const Grammar *grammar, Indices rules)
{
    enum { MOST_LISTED = 24 };
    Text text = text_new(arena);
    for (uint32_t i = 0; i < MIN(rules.count, MOST_LISTED); i++) {
        const Rule *rule = &grammar->rules.items[rules.items[i]];
        if (i > 0 && rule->left.items[0] == grammar_left(grammar, rules.items[i - 1]))
            text_format(&text, " | %s", grammar_phrase_label(arena, grammar, rule->right));
        else
            text_format(&text, "%s%s", i > 0 ? ", " : "", grammar_rule_label(arena, grammar, rule));
    }
    if (rules.count > MOST_LISTED)
        text_format(&text, " and %u more", rules.count - MOST_LISTED);
    return text_string(&text);
}

static bool symbols_exist(const Grammar *grammar, Phrase phrase)
{
    for (uint32_t i = 0; i < phrase.count; i++) {
        const GrammarSymbol symbol = phrase.items[i];
        if ((symbol & ~TERMINAL_BIT) >=
            interner_count(grammar_is_terminal(symbol) ? grammar->terminals : grammar->variables))
            return false;
    }
    return true;
}

const char *grammar_verify(const Grammar *grammar)
{
    if (grammar->start >= grammar_variable_count(grammar))
        return "the start variable does not exist";
    if (grammar->auxiliary.count != grammar_variable_count(grammar))
        return "the auxiliary flags do not match the variables";
    for (uint32_t i = 0; i < grammar->rules.count; i++) {
        const Rule *rule = &grammar->rules.items[i];
        if (rule->left.count == 0)
            return "a rule has no left side";
        if (!symbols_exist(grammar, rule->left) || !symbols_exist(grammar, rule->right))
            return "a rule has a symbol that does not exist";
    }
    return NULL;
}
