#include "lang/ir/language.h"

static const struct {
    const char *keyword, *phrase;
} kinds[KIND_COUNT] = {
    [KIND_REGEX] = {"regex", "a regex"},
    [KIND_LEXER] = {"lexer", "a lexer"},
    [KIND_AUTOMATON] = {"automaton", "an automaton"},
    [KIND_TWOWAY] = {"twoway", "a two-way automaton"},
    [KIND_MEALY] = {"mealy", "a Mealy machine"},
    [KIND_MOORE] = {"moore", "a Moore machine"},
    [KIND_GRAMMAR] = {"grammar", "a grammar"},
    [KIND_PDA] = {"pda", "a pushdown automaton"},
    [KIND_TURING] = {"turing", "a Turing machine"},
    [KIND_PCP] = {"pcp", "a correspondence problem"},
};

const char *kind_keyword(Kind kind)
{
    return kinds[kind].keyword;
}

const char *kind_phrase(Kind kind)
{
    return kinds[kind].phrase;
}

Language language_transducer(const Transducer *transducer)
{
    return (Language){transducer->state_outputs ? KIND_MOORE : KIND_MEALY,
                      .transducer = transducer};
}

const States *language_states(Language language)
{
    switch (language.kind) {
    case KIND_AUTOMATON: return &language.automaton->states;
    case KIND_TWOWAY: return &language.twoway->states;
    case KIND_MEALY:
    case KIND_MOORE: return &language.transducer->states;
    case KIND_PDA: return &language.pda->states;
    case KIND_TURING: return &language.turing->states;
    default: return NULL;
    }
}

SymbolSet language_alphabet(Arena *arena, Language language)
{
    switch (language.kind) {
    case KIND_REGEX: return language.regex->alphabet;
    case KIND_AUTOMATON: return language.automaton->alphabet;
    case KIND_TWOWAY: return language.twoway->alphabet;
    case KIND_MEALY:
    case KIND_MOORE: return language.transducer->alphabet;
    case KIND_PDA: return language.pda->alphabet;
    case KIND_TURING: return language.turing->alphabet;
    case KIND_PCP: return language.pcp->alphabet;
    case KIND_GRAMMAR:
        if (!language.grammar->lexer)
            return grammar_alphabet(arena, language.grammar);
        break;
    case KIND_LEXER: break;
    }
    return symbol_set_all(arena->context);
}

bool language_is_spaced(Arena *arena, Language language)
{
    return symbol_set_has_words(language_alphabet(arena, language));
}

static const char *lexer_verify(const Lexer *lexer)
{
    const char *fault = NULL;
    for (uint32_t i = 0; i < lexer->rules.count && !fault; i++)
        fault = regex_verify(lexer->rules.items[i].regex);
    return fault;
}

const char *language_verify(Language language)
{
    switch (language.kind) {
    case KIND_REGEX: return regex_verify(language.regex);
    case KIND_LEXER: return lexer_verify(language.lexer);
    case KIND_AUTOMATON: return automaton_verify(language.automaton);
    case KIND_GRAMMAR: return grammar_verify(language.grammar);
    case KIND_PCP: return NULL;
    default: return states_verify(language_states(language));
    }
}
