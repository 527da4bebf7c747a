/* What `info` says about a language, as data. */
#ifndef PASSES_FACTS_H
#define PASSES_FACTS_H

#include "lang/base/text.h"
#include "lang/ir/symbol.h"

typedef enum {
    FACT_FLAG,
    FACT_NUMBER,
    FACT_TEXT,
    FACT_WORD,
    FACT_LIST,
    FACT_NONE,
    FACT_UNKNOWN
} FactType;

typedef struct {
    const char *key; /* the JSON key, such as "shortest_word"; text shows blanks for underscores */
    FactType type;
    uint64_t number; /* or the flag */
    const char *text, *label;
    uint32_t text_size;
    Names list;
} Fact;

typedef struct {
    Arena *arena;
    VECTOR(Fact) list;
} Facts;

void facts_add_flag(Facts *facts, const char *key, bool flag);
void facts_add_number(Facts *facts, const char *key, uint64_t number);
void facts_add_text(Facts *facts, const char *key, const char *text);
void facts_add_word(Facts *facts, const char *key, Word word, bool spaced);
void facts_add_list(Facts *facts, const char *key, Names list);
/* There is no such thing, as the shortest word of an empty language: null in JSON. */
void facts_add_none(Facts *facts, const char *key);
/* The question stays open: "unknown" in JSON. */
void facts_add_unknown(Facts *facts, const char *key);

#endif
