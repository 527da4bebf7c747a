/* What a file holds: its definitions and its checks, with names already resolved. */
#ifndef LANG_IR_PROGRAM_H
#define LANG_IR_PROGRAM_H

#include "lang/ir/language.h"

typedef struct Definition Definition;
typedef struct Expression Expression;

typedef enum {
    EXPRESSION_LITERAL, /* a /regex/ or a "word" in place, or the body of a definition */
    EXPRESSION_NAME,
    EXPRESSION_PASS,         /* left |> pass */
    EXPRESSION_UNION,        /* left | right */
    EXPRESSION_INTERSECTION, /* left & right */
    EXPRESSION_DIFFERENCE,   /* left - right */
    EXPRESSION_CONCAT,       /* left right */
    EXPRESSION_COMPLEMENT,   /* ~left */
    EXPRESSION_STAR,         /* left* */
} ExpressionKind;

/* A chain such as A | B | C leans left, and may be as long as the file. Any other nesting is
 * within the nesting limit. */
struct Expression {
    ExpressionKind kind;
    Location at;
    Language literal;
    const Definition *definition; /* always an earlier one */
    const char *pass;
    const Expression *left, *right;
};

struct Definition {
    const char *name;
    Location at;
    uint32_t index; /* in the program */
    bool is_let;
    bool included; /* it came from an `include` */
    const Expression *value;
};

typedef enum {
    CHECK_ACCEPTS,
    CHECK_REJECTS,
    CHECK_MAPS, /* words[0] to words[1], words[2] to words[3]... */
    CHECK_EQUAL,
    CHECK_UNEQUAL,
    CHECK_SUBSET,
} CheckKind;

typedef struct {
    const char *text; /* with its escapes undone, so it may hold NUL */
    uint32_t size;
    Location at;
} QuotedWord;

typedef struct {
    CheckKind kind;
    Location at;
    const Expression *left, *right;
    VECTOR(QuotedWord) words;
} Check;

typedef struct {
    VECTOR(const Definition *) definitions;
    VECTOR(Check) checks;
    Names files; /* every file that was read, for make dependencies */
} Program;

/* Adds a definition that is not a `let`. */
Definition *program_define(Arena *arena, Program *program, const char *name, Location at,
                           Language language);

#endif
