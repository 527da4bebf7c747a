/* Reads lines such as `let r = 2.5` and `r * (r + 1)`, and prints the value of each expression. */
%require "3.6"
%define api.pure
%define api.value.type union
%define parse.error detailed
%param {Input *input}

%code requires {
#include "tokens.h"

enum { MOST_BYTES = 1 << 20, MOST_VARIABLES = 100 };

typedef struct {
    char text[MOST_BYTES];
    size_t size;
    Token_span token; /* the last that was read */
    Token_span names[MOST_VARIABLES];
    double values[MOST_VARIABLES];
    int variable_count;
} Input;
}

%code {
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int yylex(YYSTYPE *value, Input *input);
static void yyerror(const Input *input, const char *message);
static double *variable(Input *input, Token_span name);
}

%token LET "let"
%token <Token_span> NAME "name"
%token <double> NUMBER "number"
%type <double> expression
%left '+' '-'
%left '*' '/'
%precedence NEGATIVE

%%

lines: line | lines '\n' line;

line:
    %empty
  | expression                { printf("%g\n", $1); }
  | LET NAME '=' expression   { *variable(input, $2) = $4; }
  ;

expression:
    NUMBER
  | NAME                            { $$ = *variable(input, $1); }
  | '(' expression ')'              { $$ = $2; }
  | '-' expression %prec NEGATIVE   { $$ = -$2; }
  | expression '+' expression       { $$ = $1 + $3; }
  | expression '-' expression       { $$ = $1 - $3; }
  | expression '*' expression       { $$ = $1 * $3; }
  | expression '/' expression       { $$ = $1 / $3; }
  ;

%%

/* This is all the glue: each call goes on from the end of the last token. */
static int yylex(YYSTYPE *value, Input *input)
{
    const int kind = Token_next(input->text, input->size, input->token.end, &input->token);
    const char *start = input->text + input->token.start;
    switch (kind) {
    case Token_END: return YYEOF;
    case Token_LET: return LET;
    case Token_OPERATOR: return *start;
    case Token_NAME: value->NAME = input->token; return NAME;
    case Token_NUMBER: value->NUMBER = strtod(start, NULL); return NUMBER;
    default: return YYUNDEF;
    }
}

static void yyerror(const Input *input, const char *message)
{
    const Token_position at = Token_locate(input->text, input->token.start, NULL);
    fprintf(stderr, "%zu:%zu: %s\n", at.line, at.column, message);
}

/* A new variable is 0. */
static double *variable(Input *input, Token_span name)
{
    const size_t size = name.end - name.start;
    for (int i = 0; i < input->variable_count; i++) {
        const Token_span known = input->names[i];
        if (known.end - known.start == size &&
            memcmp(input->text + known.start, input->text + name.start, size) == 0)
            return &input->values[i];
    }
    if (input->variable_count == MOST_VARIABLES) {
        yyerror(input, "too many variables");
        exit(1);
    }
    input->names[input->variable_count] = name;
    return &input->values[input->variable_count++];
}

int main(void)
{
    static Input input;
    input.size = fread(input.text, 1, MOST_BYTES, stdin);
    if (input.size == MOST_BYTES) {
        fputs("the input is too long\n", stderr);
        return 1;
    }
    return yyparse(&input);
}
