/* The machines beyond finite automata. Their moves are kept in the order they were written. */
#ifndef LANG_IR_MACHINES_H
#define LANG_IR_MACHINES_H

#include "lang/ir/states.h"
#include "lang/ir/symbol.h"

typedef enum { MOVE_LEFT = -1, MOVE_STAY = 0, MOVE_RIGHT = 1 } Direction;

enum { PDA_MOST_STACKS = 2 };

typedef enum { PDA_BY_STATE, PDA_BY_STACK, PDA_BY_BOTH } PdaAcceptance;
/* As .nrd spells them, and then NULL. */
extern const char *const pda_acceptance_names[];

/* p -> q : a, A / BC. The first symbol of `pop` and of `push` is the top. */
typedef struct {
    uint32_t from, to;
    SymbolRange on; /* or RANGE_EPSILON */
    Word pop[PDA_MOST_STACKS], push[PDA_MOST_STACKS];
} PdaMove;

typedef struct {
    States states;
    SymbolSet alphabet;
    VECTOR(PdaMove) moves;
    uint32_t stack_count;
    Symbol bottom; /* what every stack starts with, or SYMBOL_EPSILON */
    PdaAcceptance acceptance;
} Pda;

typedef enum { TAPE_TWO_WAY, TAPE_ONE_WAY, TAPE_BOUNDED } TapeShape;
/* As .nrd spells them, and then NULL. */
extern const char *const tape_shape_names[];

enum { TAPE_LEFT_MARK = '<', TAPE_RIGHT_MARK = '>' };

/* a / b R */
typedef struct {
    Symbol read, write;
    Direction direction;
} TapeAction;

typedef struct {
    uint32_t from, to;
    const TapeAction *actions; /* one for each tape */
} TuringMove;

typedef struct Shorthand Shorthand;

typedef struct {
    States states;
    /* Of the input. Unless declared, it is what the first tape reads, less blank and end marks. */
    SymbolSet alphabet;
    VECTOR(TuringMove) moves;
    uint32_t tape_count;
    TapeShape shape;
    Symbol blank;
    bool accepts_by_halting;
    /* No alphabet was declared, so a run may start from any tape, blanks included. */
    bool runs_any_tape;
    /* What an importer wrote the moves out from, if that depends on the symbols; else NULL. */
    const Shorthand *wildcards;
} Turing;

/* p -> q : a / L */
typedef struct {
    uint32_t from, to;
    SymbolRange on;
    Direction direction;
} TwoWayMove;

typedef struct {
    States states;
    SymbolSet alphabet;
    VECTOR(TwoWayMove) moves;
} TwoWay;

/* p -> q : a / x. In a Moore machine `output` is empty. */
typedef struct {
    uint32_t from, to;
    SymbolRange on;
    Word output;
} TransducerMove;

/* Deterministic. Every state accepts; a word is rejected only where no move fits. */
typedef struct {
    States states;
    SymbolSet alphabet;
    VECTOR(TransducerMove) moves;
    const Word *state_outputs; /* by state for a Moore machine; NULL for a Mealy machine */
} Transducer;

/* abaaa / ab */
typedef struct {
    Word top, bottom;
} Domino;

typedef struct {
    SymbolSet alphabet;
    VECTOR(Domino) dominoes;
} Pcp;

/* A move as a textbook labels its edge, for people to read. */
const char *pda_move_label(Arena *arena, const Pda *pda, const PdaMove *move);
const char *turing_move_label(Arena *arena, const Turing *turing, const TuringMove *move);
const char *twoway_move_label(Arena *arena, const TwoWayMove *move);
const char *transducer_move_label(Arena *arena, const Transducer *transducer,
                                  const TransducerMove *move);
char direction_letter(Direction direction);

/* For a PDA that has read all of its input. */
static inline bool pda_accepts(const Pda *pda, uint32_t state, bool stacks_are_empty)
{
    return (pda->acceptance == PDA_BY_STACK || states_accepts(&pda->states, state)) &&
           (pda->acceptance == PDA_BY_STATE || stacks_are_empty);
}

static inline const char *turing_acceptance_name(const Turing *turing)
{
    return turing->accepts_by_halting ? "halting" : "state";
}

/* Whether the machine stops and accepts as soon as it is in this state. */
static inline bool turing_accepts_in(const Turing *turing, uint32_t state)
{
    return !turing->accepts_by_halting && states_accepts(&turing->states, state);
}

/* What a Moore machine writes before it reads; nothing for a Mealy machine. */
static inline Word transducer_first_output(const Transducer *transducer)
{
    return transducer->state_outputs ? transducer->state_outputs[transducer->states.starts.items[0]]
                                     : (Word){0};
}

static inline Word transducer_move_output(const Transducer *transducer, const TransducerMove *move)
{
    return transducer->state_outputs ? transducer->state_outputs[move->to] : move->output;
}

/* Whether its output is written with blanks between the symbols. */
bool transducer_output_is_spaced(const Transducer *transducer);

/* Tables that number symbols from 0. A symbol that is not there has the number NONE. */
uint32_t symbol_add_number(Interner *numbers, Symbol symbol);
uint32_t symbol_number(const Interner *numbers, Symbol symbol);
Symbol symbol_numbered(const Interner *numbers, uint32_t number);

/* The bottom symbol, and all that is pushed or popped. */
Interner *pda_number_symbols(Arena *arena, const Pda *pda);
/* The blank as 0, the end marks if it has them, and all that is read or written. */
Interner *turing_number_symbols(Arena *arena, const Turing *turing);
/* The symbols of the words that it can be run on. */
SymbolSet turing_tape_input(Arena *arena, const Turing *turing);

/* What is wrong, or NULL. */
const char *pda_verify(const Pda *pda);
const char *turing_verify(const Turing *turing);
const char *transducer_verify(const Transducer *transducer);
const char *pcp_verify(const Pcp *pcp);

#endif
