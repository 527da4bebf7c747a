/* A lexer: the longest match wins, then the earlier rule. An empty match is never a token. */
#ifndef LANG_IR_LEXER_H
#define LANG_IR_LEXER_H

#include "lang/ir/regex.h"

/* NAME = /[a-z]+/   or   skip /[ \t]+/ */
typedef struct {
    const char *name; /* NULL for a skip rule; several rules may share a name */
    Symbol token;     /* what a grammar over this lexer has as its terminal: symbol_named(name) */
    const Regex *regex;
    Location at;
} LexerRule;

typedef struct {
    const char *name;
    VECTOR(LexerRule) rules;
} Lexer;

#endif
