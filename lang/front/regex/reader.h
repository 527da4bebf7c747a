/* The state and the steps that both notations share. */
#ifndef LANG_FRONT_REGEX_READER_H
#define LANG_FRONT_REGEX_READER_H

#include "lang/base/interner.h"
#include "lang/base/text.h"
#include "lang/front/regex/pattern.h"

typedef enum {
    FLAG_FOLD = 1 << 0,      /* i */
    FLAG_MULTILINE = 1 << 1, /* m */
    FLAG_DOT_ALL = 1 << 2,   /* s */
    FLAG_UNGREEDY = 1 << 3,  /* U */
    FLAG_UNICODE = 1 << 4,   /* u */
    FLAG_EXTENDED = 1 << 5,  /* x */
} RegexFlag;

typedef struct {
    Arena *arena;
    const PatternScope *scope;
    Pattern pattern;
    const char *text; /* of the whole source, which `at` and `end` are offsets in */
    uint32_t at, end;
    bool failed;
    unsigned flags;
    uint32_t depth;
    Names group_names;
    Interner *taken_names;
    SymbolRanges alphabet; /* what the leaves add to the notation's own alphabet */
} RegexReader;

/* ---- reader.c */

static inline bool reader_done(const RegexReader *reader)
{
    return reader->at >= reader->end;
}

/* The byte that is `ahead` bytes on, or 0 past the end. */
static inline char reader_peek(const RegexReader *reader, uint32_t ahead)
{
    return (char)(reader->at + ahead < reader->end ? reader->text[reader->at + ahead] : 0);
}

bool reader_sees(const RegexReader *reader, const char *wanted);
bool reader_accept(RegexReader *reader, const char *wanted);
/* One character as it stands, or one byte under --bytes. */
Symbol reader_next(RegexReader *reader);
/* Moves past `closer`, and gives what came before it. NULL if it never comes. */
const char *reader_until(RegexReader *reader, char closer);
/* Digits, if there are any. A huge number is cut down to one that is still past any limit. */
bool reader_number(RegexReader *reader, uint32_t *number);

Location reader_since(const RegexReader *reader, uint32_t start);
const char *reader_text_since(const RegexReader *reader, uint32_t start);
/* Reports the text since `start` unless an error came before, and skips the rest. */
void reader_fail(RegexReader *reader, uint32_t start, const char *format, ...) PRINTF_LIKE(3, 4);

const RegexNode *reader_leaf(RegexReader *reader, SymbolSet symbols, uint32_t start);
/* After "(?&". */
const RegexNode *reader_reference(RegexReader *reader, uint32_t start);
/* After "\N{": a word symbol. */
const RegexNode *reader_word_symbol(RegexReader *reader, uint32_t start);
/* Holds the count, and the size once it is written out, to their limits. */
const RegexNode *reader_repeat(RegexReader *reader, const RegexNode *child, uint32_t min,
                               uint32_t max, bool lazy, uint32_t start);

/* ---- classes.c */

/* At a backslash: an escape that stands for one symbol. */
Symbol regex_read_escape(RegexReader *reader);
/* \d, \pL and their like, if one is next. */
bool regex_read_named_class(RegexReader *reader, SymbolSet *set);
/* At "[". */
SymbolSet regex_read_class(RegexReader *reader);
/* The symbol, and its other cases under (?i). */
SymbolSet regex_literal_set(RegexReader *reader, Symbol symbol);

/* ---- re2.c, textbook.c, refusals.c */

const RegexNode *regex_read_re2(RegexReader *reader);
const RegexNode *regex_read_textbook(RegexReader *reader);

/* Each fails, and gives true, if what is next belongs to backtracking engines. */
bool regex_refuse_group(RegexReader *reader);
bool regex_refuse_escape(RegexReader *reader);

#endif
