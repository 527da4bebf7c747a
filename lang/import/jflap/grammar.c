/* JFLAP's grammars: each capital is a variable, and any other character a terminal. */
#include <string.h>

#include "lang/import/jflap/graph.h"
#include "lang/import/jflap/kinds.h"

static Phrase read_side(Arena *arena, Grammar *grammar, const XmlElement *production,
                        const char *side)
{
    const Word word = jflap_word(arena, production, side);
    Phrase phrase = {0};
    if (word.count == 1 && (word.items[0] == U'λ' || word.items[0] == U'ε')) {
        context_report(arena->context, SEVERITY_WARNING, xml_child(production, side)->at,
                       "this is taken as the empty word; JFLAP itself wants the side left empty");
        return phrase;
    }
    if (strpbrk(xml_child_text(production, side), "| "))
        context_report(
            arena->context, SEVERITY_WARNING, xml_child(production, side)->at,
            "as in JFLAP, | and blanks are terminals here; give each choice a rule of its own");
    for (uint32_t i = 0; i < word.count; i++) {
        const Symbol symbol = word.items[i];
        PUSH(arena, phrase,
             symbol >= 'A' && symbol <= 'Z'
                 ? grammar_variable(arena, grammar, (const char[]){(char)symbol, '\0'})
                 : grammar_terminal(grammar, (SymbolSet){&(SymbolRange){symbol, symbol}, 1}));
    }
    return phrase;
}

static bool has_variable(Phrase phrase)
{
    for (uint32_t i = 0; i < phrase.count; i++)
        if (!grammar_is_terminal(phrase.items[i]))
            return true;
    return false;
}

Language jflap_read_grammar(Arena *arena, const XmlElement *structure)
{
    Grammar *grammar = grammar_new(arena);
    for (uint32_t i = 0; i < structure->children.count; i++) {
        const XmlElement *production = structure->children.items[i];
        if (!xml_is(production, "production"))
            continue;
        Rule rule = {.left = read_side(arena, grammar, production, "left"), .at = production->at};
        rule.right = read_side(arena, grammar, production, "right");
        if (rule.left.count == 0 && rule.right.count == 0)
            continue;
        if (!has_variable(rule.left) || (grammar->rules.count == 0 && rule.left.count > 1))
            context_fail(
                arena->context, STATUS_BAD_INPUT, production->at,
                grammar->rules.count == 0
                    ? "the left side of the first rule is the start, so it must be one capital"
                    : "the left side of a rule needs a variable, which is a capital");
        grammar_add_general_rule(arena, grammar, rule);
    }
    if (grammar->rules.count == 0)
        grammar_variable(arena, grammar, "S");
    return LANGUAGE_GRAMMAR(grammar);
}
