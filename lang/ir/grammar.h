/* A grammar of any Chomsky type. EBNF and ABNF arrive here as plain rules. */
#ifndef LANG_IR_GRAMMAR_H
#define LANG_IR_GRAMMAR_H

#include "lang/base/interner.h"
#include "lang/base/text.h"
#include "lang/ir/lexer.h"

/* A variable's number, or a terminal's number with TERMINAL_BIT set. */
typedef uint32_t GrammarSymbol;
typedef VECTOR(GrammarSymbol) Phrase;
typedef VECTOR(Phrase) Phrases;

#define TERMINAL_BIT 0x80000000U

/* S -> aSb   or   Cb -> bC. In a context-free rule the left side is one variable. */
typedef struct {
    Phrase left, right;
    Location at;
} Rule;

typedef struct {
    Interner *variables; /* their names */
    Flags auxiliary;     /* by variable: it stands for an EBNF operator, so trees leave it out */
    Interner *terminals; /* each is a set of symbols, as a terminal may be a class */
    VECTOR(Rule) rules;
    uint32_t start;
    const Lexer *lexer; /* for `over`: input is text, and terminals are its rules' tokens */
} Grammar;

static inline bool grammar_is_terminal(GrammarSymbol symbol)
{
    return (symbol & TERMINAL_BIT) != 0;
}

static inline uint32_t grammar_variable_count(const Grammar *grammar)
{
    return interner_count(grammar->variables);
}

/* The sides of a context-free rule. */
static inline GrammarSymbol grammar_left(const Grammar *grammar, uint32_t rule)
{
    return grammar->rules.items[rule].left.items[0];
}

static inline Phrase grammar_right(const Grammar *grammar, uint32_t rule)
{
    return grammar->rules.items[rule].right;
}

/* Views, which share the symbols of `phrase`. */
static inline Phrase phrase_before(Phrase phrase, uint32_t count)
{
    return (Phrase){phrase.items, count, count};
}

static inline Phrase phrase_after(Phrase phrase, uint32_t count)
{
    const uint32_t rest = phrase.count - count;
    return (Phrase){rest > 0 ? phrase.items + count : NULL, rest, rest};
}

static inline bool phrase_is_unit(Phrase phrase)
{
    return phrase.count == 1 && !grammar_is_terminal(phrase.items[0]);
}

void phrase_append(Arena *arena, Phrase *phrase, Phrase more);

#define PHRASE_EMPTY ((Phrase){0})
#define PHRASE_OF(symbol) ((Phrase){(GrammarSymbol[]){symbol}, 1, 1})

Grammar *grammar_new(Arena *arena);
/* The same variables, terminals, start and lexer under the same numbers, and no rules. */
Grammar *grammar_new_like(Arena *arena, const Grammar *model);

/* Each finds the symbol, or adds it. */
GrammarSymbol grammar_variable(Arena *arena, Grammar *grammar, const char *name);
GrammarSymbol grammar_terminal(Grammar *grammar, SymbolSet symbols);
/* A new variable, named `wanted` if that is free. */
GrammarSymbol grammar_fresh_variable(Arena *arena, Grammar *grammar, const char *wanted);

/* Both copy the sides. */
void grammar_add_rule(Arena *arena, Grammar *grammar, GrammarSymbol left,
                      const GrammarSymbol *right, uint32_t right_count);
void grammar_add_general_rule(Arena *arena, Grammar *grammar, Rule rule);

SymbolSet grammar_terminal_symbols(const Grammar *grammar, GrammarSymbol terminal);
SymbolSet grammar_alphabet(Arena *arena, const Grammar *grammar);
bool grammar_is_context_free(const Grammar *grammar);

/* For people to read, as in label.h:  aSb   expr + term   S → aSb */
const char *grammar_symbol_label(Arena *arena, const Grammar *grammar, GrammarSymbol symbol);
const char *grammar_phrase_label(Arena *arena, const Grammar *grammar, Phrase phrase);
const char *grammar_rule_label(Arena *arena, const Grammar *grammar, const Rule *rule);
/* S → aSb | ε, A → a: the rules with these numbers. A long list is cut short. */
const char *grammar_rules_label(Arena *arena, const Grammar *grammar, Indices rules);
/* The labels of a phrase's symbols, with blanks between unless each is one character. */
const char *grammar_join_labels(Arena *arena, Names labels);

const char *grammar_verify(const Grammar *grammar);

#endif
