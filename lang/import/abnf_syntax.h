/* The rules of an ABNF text, before any name is looked up. */
#ifndef LANG_IMPORT_ABNF_SYNTAX_H
#define LANG_IMPORT_ABNF_SYNTAX_H

#include "lang/front/ebnf.h"

typedef enum { ABNF_NAME, ABNF_VALUES, ABNF_PROSE } AbnfLeafKind;

/* digit   "text"   %x30-39   <prose> */
typedef struct {
    AbnfLeafKind kind;
    const char *name;
    VECTOR(SymbolSet) values; /* one after another */
} AbnfLeaf;

typedef struct {
    const char *name;
    Location at;
    bool extends; /* written with =/ */
    const Ebnf *choice;
} AbnfRule;

typedef VECTOR(AbnfRule) AbnfRules;

/* Reports each rule's first syntax error, and then unwinds if there were any. */
AbnfRules abnf_parse(Arena *arena, const Source *source);

#endif
