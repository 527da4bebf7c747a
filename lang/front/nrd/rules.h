/* What the two notations for a grammar's rules share. */
#ifndef LANG_FRONT_NRD_RULES_H
#define LANG_FRONT_NRD_RULES_H

#include "lang/front/nrd/spellings.h"
#include "lang/front/nrd/syntax.h"

typedef struct {
    Reading *reading;
    Grammar *grammar;
    bool declares_variables;
    Interner *names;      /* of the variables, and of the terminals that have one */
    Indices named;        /* by name: a variable, or a Symbol with TERMINAL_BIT set */
    Spellings spellings;  /* the same, and the literals of a lexer */
    Interner *literals;   /* the texts that a lexer's rules spell */
    Word literal_tokens;  /* by literal; SYMBOL_INVALID if the token has other spellings too */
    Interner *seen_words; /* those already compared with the names */
} Vocabulary;

/* ---- grammars.c */

/* What an entry of `named` or `spellings` stands for. */
GrammarSymbol vocabulary_symbol(Vocabulary *vocabulary, uint32_t entry);
GrammarSymbol vocabulary_add_variable(Vocabulary *vocabulary, const char *name);
/* Appends the terminals of some text: a token, a declared terminal, or its characters. */
void vocabulary_add_text(Vocabulary *vocabulary, Atom text, Phrase *phrase);

/* ---- textbook_rules.c */

/* The words of a setting or of a left side, which blanks or commas separate. */
Atoms textbook_read_list(Reading *reading, Location text);
Phrase textbook_read_left(Vocabulary *vocabulary, Location text);
void textbook_add_rules(Vocabulary *vocabulary, Phrase left, Location text);

/* ---- textbook_warnings.c */

/* Warns if a variable's name, such as Cb, looks like a left side of several symbols. */
void textbook_check_left(Vocabulary *vocabulary, Location text, SymbolSet terminals);

#endif
