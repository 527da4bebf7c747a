/* Splits text as a lexer's generated P_next does. */
#ifndef RUNTIME_REGULAR_TOKENIZER_H
#define RUNTIME_REGULAR_TOKENIZER_H

#include "lang/ir/lexer.h"
#include "runtime/run.h"

typedef struct Tokenizer Tokenizer;

typedef struct {
    uint32_t rule;
    uint32_t start, end; /* in symbols of the text */
} Token;

typedef struct {
    VECTOR(Token) tokens; /* without the skipped ones */
    uint32_t error_at;    /* where no rule matches, or NONE */
} Tokens;

Tokenizer *tokenizer_new(Arena *arena, const Lexer *lexer);
Tokens tokenizer_split(Arena *arena, Tokenizer *tokenizer, Word text);

/* It accepts a text that is all tokens, and its output is the tokens. */
Runner lexer_runner(Arena *arena, const Lexer *lexer);

#endif
