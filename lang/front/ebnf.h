/* Choices, repeats and regexes inside rules, turned into plain rules. The result is linear in the
 * size of what was written, and repeats recurse on the right, so what was regular stays so. */
#ifndef LANG_FRONT_EBNF_H
#define LANG_FRONT_EBNF_H

#include "lang/ir/grammar.h"

typedef enum { EBNF_LEAF, EBNF_SEQUENCE, EBNF_CHOICE, EBNF_REPEAT } EbnfKind;

/* Its reader holds its depth to the nesting limit. */
typedef struct Ebnf Ebnf;
struct Ebnf {
    EbnfKind kind;
    Location at;
    VECTOR(const Ebnf *) parts;
    uint32_t min, max;
    const void *leaf; /* whatever the reader needs to spell it */
};

Ebnf *ebnf_leaf(Arena *arena, const void *leaf, Location at);
/* A sequence or a choice of `first` alone, for ebnf_add to extend. */
Ebnf *ebnf_list(Arena *arena, EbnfKind kind, const Ebnf *first);
Ebnf *ebnf_add(Arena *arena, Ebnf *list, const Ebnf *part);
Ebnf *ebnf_repeat(Arena *arena, const Ebnf *part, uint32_t min, uint32_t max);

typedef struct Desugaring Desugaring;
struct Desugaring {
    Arena *arena, *scratch;
    Grammar *grammar; /* already has the user's variables, so that new names avoid them */
    /* Appends a leaf's symbols to a phrase in the scratch arena. */
    void (*spell)(Desugaring *desugaring, const Ebnf *leaf, Phrase *phrase);
    void *data;

    const char *owner; /* the rule that new variables are named after */
    uint32_t owned_count;
    Location at;
    VECTOR(Rule) auxiliary_rules;
    Interner *regex_nodes;
    Phrase regex_variables;
};

void desugar_rule(Desugaring *desugaring, Phrase left, const Ebnf *right);
/* For `spell` to call. The set may be empty; the regex must have no assertions. */
void desugar_symbols(Desugaring *desugaring, SymbolSet symbols, Phrase *phrase);
void desugar_regex(Desugaring *desugaring, const RegexNode *node, Phrase *phrase);
/* Adds the rules of the new variables, after all of the user's. */
void desugar_finish(Desugaring *desugaring);

#endif
