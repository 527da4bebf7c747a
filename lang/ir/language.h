/* The one IR value. It never changes once built, so stages share its parts. */
#ifndef LANG_IR_LANGUAGE_H
#define LANG_IR_LANGUAGE_H

#include "lang/ir/automaton.h"
#include "lang/ir/grammar.h"
#include "lang/ir/lexer.h"
#include "lang/ir/machines.h"
#include "lang/ir/regex.h"

typedef enum {
    KIND_REGEX,
    KIND_LEXER,
    KIND_AUTOMATON,
    KIND_TWOWAY,
    KIND_MEALY,
    KIND_MOORE,
    KIND_GRAMMAR,
    KIND_PDA,
    KIND_TURING,
    KIND_PCP,
} Kind;

enum { KIND_COUNT = KIND_PCP + 1 };

typedef struct {
    Kind kind;
    union {
        const Regex *regex;
        const Lexer *lexer;
        const Automaton *automaton;
        const TwoWay *twoway;
        const Transducer *transducer; /* Mealy or Moore */
        const Grammar *grammar;
        const Pda *pda;
        const Turing *turing;
        const Pcp *pcp;
    };
} Language;

#define LANGUAGE_REGEX(value) ((Language){KIND_REGEX, .regex = (value)})
#define LANGUAGE_LEXER(value) ((Language){KIND_LEXER, .lexer = (value)})
#define LANGUAGE_AUTOMATON(value) ((Language){KIND_AUTOMATON, .automaton = (value)})
#define LANGUAGE_TWOWAY(value) ((Language){KIND_TWOWAY, .twoway = (value)})
#define LANGUAGE_GRAMMAR(value) ((Language){KIND_GRAMMAR, .grammar = (value)})
#define LANGUAGE_PDA(value) ((Language){KIND_PDA, .pda = (value)})
#define LANGUAGE_TURING(value) ((Language){KIND_TURING, .turing = (value)})
#define LANGUAGE_PCP(value) ((Language){KIND_PCP, .pcp = (value)})

Language language_transducer(const Transducer *transducer);

static inline bool language_is_transducer(Language language)
{
    return language.kind == KIND_MEALY || language.kind == KIND_MOORE;
}

/* Its keyword in .nrd: "automaton". */
const char *kind_keyword(Kind kind);
/* For a sentence: "an automaton". */
const char *kind_phrase(Kind kind);

/* NULL for a kind that has no states. */
const States *language_states(Language language);
/* The symbols of its input. For a grammar over a lexer, those of the text. */
SymbolSet language_alphabet(Arena *arena, Language language);
/* Whether its input words are written with blanks between their symbols. */
bool language_is_spaced(Arena *arena, Language language);

/* The moves of any machine, by their index. An edge has what the move reads from the input or the
 * first tape. */
uint32_t machine_move_count(Language machine);
Edge machine_move_edge(Language machine, uint32_t move);
/* This and the next are not for a finite automaton. */
const char *machine_move_label(Arena *arena, Language machine, uint32_t move);
/* With its states:  p → q : a, A / BC */
const char *machine_move_line(Arena *arena, Language machine, uint32_t move);

/* What is wrong with it, or NULL. A fault here is a bug in whatever built it. */
const char *language_verify(Language language);

#endif
