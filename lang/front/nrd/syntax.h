/* What the parser gathers, and the functions that its actions call.
 *
 * A block is gathered whole and built at its closing brace, because what a line means may depend
 * on a later one: the alphabet, the variables, the rows of a table. */
#ifndef LANG_FRONT_NRD_SYNTAX_H
#define LANG_FRONT_NRD_SYNTAX_H

#include "lang/front/ebnf.h"
#include "lang/front/nrd/characters.h"
#include "lang/front/read.h"
#include "lang/front/regex/pattern.h"

typedef enum {
    ATOM_BARE,          /* a name, or one sign */
    ATOM_SINGLE_QUOTED, /* in a row of symbols, 'ab' is one */
    ATOM_DOUBLE_QUOTED, /* and "ab" is two */
    ATOM_CLASS,
    ATOM_REGEX,
    ATOM_COMMA,
    ATOM_SLASH, /* or an arrow in its place. Where a symbol is due, it is that symbol. */
} AtomKind;

typedef struct {
    AtomKind kind;
    const char *text; /* plain, or with its quotes undone, when it may hold NUL */
    uint32_t size;
    Location at;
    const Regex *regex;
} Atom;

typedef VECTOR(Atom) Atoms;

/* q0   "any text"   {q0,q1}   (p,q) */
typedef struct Mention Mention;
typedef VECTOR(const Mention *) Mentions;
struct Mention {
    const char *name;
    Location at;
    bool is_quoted; /* itself or, for a set, one of its members */
    bool is_set;
    Mentions members;
};

typedef enum {
    SETTING_START,
    SETTING_ACCEPT,
    SETTING_STATES,
    SETTING_OUTPUT,
    SETTING_ALPHABET,
    SETTING_STACK_ALPHABET,
    SETTING_ACCEPTANCE,
    SETTING_BOTTOM,
    SETTING_STACKS,
    SETTING_BLANK,
    SETTING_TAPE,
    SETTING_TAPES,
    SETTING_VARIABLES,
    SETTING_TERMINALS,
} SettingKind;

enum { SETTING_COUNT = SETTING_TERMINALS + 1 };

/* accept p q   alphabet 0 1   output p : x */
typedef struct {
    SettingKind kind;
    Location at;
    Mentions states;
    Atoms atoms;
    Location text; /* a grammar's settings are split like its rules */
} Setting;

/* p -> q : label. A domino is a label alone. */
typedef struct {
    const Mention *from, *to;
    Atoms label;
    Location at; /* of the label */
} Arrow;

typedef enum { ROW_STARTS = 1, ROW_ACCEPTS = 2 } RowMark;

typedef struct {
    unsigned marks;
    const Mention *state;
    Mentions cells;
} Row;

/* A textbook rule is still text. Its left side has no source if it goes on with the one above. */
typedef struct {
    Location left, right;
    const Ebnf *ebnf_left, *ebnf_right;
} WrittenRule;

typedef struct {
    Kind kind;
    bool is_table;
    bool is_ruled; /* its rows have | between their cells */
    bool damaged;  /* a line was lost to a syntax error, so what is missing proves nothing */
    const Lexer *over;
    Lexer *lexer;
    VECTOR(Setting) settings[SETTING_COUNT];
    VECTOR(Arrow) arrows;
    Atoms columns;
    VECTOR(Row) rows;
    VECTOR(WrittenRule) rules;
} Block;

/* What a file shares with those that it includes. */
typedef struct Project Project;

typedef struct {
    Arena *arena;
    Arena *scratch; /* lasts as long as the reading of this file */
    Project *project;
    const PatternScope *patterns;
    Outline outline;
    Atom name; /* of the definition under way; its text is NULL outside one */
    Block block;
} Reading;

/* ---- reading.c */

void nrd_error(Reading *reading, Location at, const char *format, ...) PRINTF_LIKE(3, 4);
void nrd_warning(Reading *reading, Location at, const char *format, ...) PRINTF_LIKE(3, 4);
/* Unwinds after so many errors that more would not help. */
void nrd_stop_if_hopeless(const Reading *reading);
/* False once a warning would not be shown, and so is not worth working out. */
bool nrd_may_warn(const Reading *reading);
/* "; did you mean 'x'?" or "". */
const char *nrd_suggestion(Reading *reading, const char *name, const Interner *known);
void nrd_include(Reading *reading, Atom written);
void nrd_define(Reading *reading, Language language);
void nrd_let(Reading *reading, const Expression *value);
/* After a syntax error: defines the name anyway, so that its uses are not errors too. */
void nrd_abandon(Reading *reading);
bool nrd_is_abandoned(const Definition *definition);
void nrd_add_check(Reading *reading, Check check);
/* NULL if there is none; the second reports that. */
const Definition *nrd_find(const Reading *reading, const char *name);
const Definition *nrd_require(Reading *reading, const char *name, Location at);

static inline Location location_through(Location first, Location last)
{
    return (Location){first.source, first.offset, last.offset + last.length - first.offset};
}

/* ---- atoms.c */

Atom nrd_atom(Reading *reading, AtomKind kind, Location at);
/* `at` takes in the quotes. */
Atom nrd_quoted(Reading *reading, Location at);
Atom nrd_regex(Reading *reading, Location at, bool textbook);
const Regex *nrd_literal_regex(Reading *reading, Atom text);
SymbolSet nrd_class(Reading *reading, Atom atom);
/* The one symbol that an atom names, or SYMBOL_INVALID after an error. */
Symbol nrd_symbol(Reading *reading, Atom atom);
Atoms nrd_add_atom(Reading *reading, Atoms atoms, Atom atom);

/* ---- expressions.c */

Expression *nrd_operation(Reading *reading, ExpressionKind kind, Location at,
                          const Expression *left, const Expression *right);
const Expression *nrd_pass(Reading *reading, const Expression *input, Atom pass);
const Expression *nrd_named(Reading *reading, Atom name);
const Expression *nrd_literal(Reading *reading, const Regex *regex, Location at);
void nrd_check_words(Reading *reading, CheckKind kind, Location at, const Expression *subject,
                     Atoms words);
const Ebnf *nrd_ebnf_leaf(Reading *reading, Atom atom);
const Ebnf *nrd_ebnf_repeat(Reading *reading, const Ebnf *part, uint32_t min, uint32_t max);

/* ---- blocks.c */

void nrd_begin_block(Reading *reading, Kind kind, bool is_table);
void nrd_set_lexer(Reading *reading, Atom name);
void nrd_add_setting(Reading *reading, Setting setting);
void nrd_add_arrows(Reading *reading, const Mention *from, Mentions targets, Atoms label,
                    Location at);
void nrd_add_lexer_rule(Reading *reading, const char *name, const Regex *regex, Location at);
void nrd_end_block(Reading *reading);
const Mention *nrd_mention(Reading *reading, Atom name);
/* `brackets` is "{}", "()" or "[]". */
const Mention *nrd_compound(Reading *reading, const char *brackets, Mentions members, Location at);
Mentions nrd_add_mention(Reading *reading, Mentions mentions, const Mention *mention);

/* ---- settings.c */

const char *setting_keyword(SettingKind kind);
bool setting_applies(SettingKind setting, Kind kind);
/* The one value of a setting that may be given once, or NULL. */
const Atom *setting_value(Reading *reading, SettingKind kind);
/* The index of its value among `choices`, which end with NULL; 0 if it is not given. */
uint32_t setting_choice(Reading *reading, SettingKind kind, const char *const *choices);
/* From 1, which is the default, to `most`. */
uint32_t setting_count(Reading *reading, SettingKind kind, uint32_t most);

/* ---- One builder for each kind of block */

const Automaton *nrd_build_automaton(Reading *reading);
const Automaton *nrd_build_table(Reading *reading);
const TwoWay *nrd_build_twoway(Reading *reading);
const Transducer *nrd_build_transducer(Reading *reading);
const Pda *nrd_build_pda(Reading *reading);
const Turing *nrd_build_turing(Reading *reading);
const Pcp *nrd_build_pcp(Reading *reading);
const Grammar *nrd_build_grammar(Reading *reading);

#endif
