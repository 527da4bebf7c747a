/* What the conversions share: new states and symbols that collide with none, and the table that
 * says what each stands for. */
#ifndef PASSES_MACHINE_BUILD_H
#define PASSES_MACHINE_BUILD_H

#include "lang/ir/symbol_classes.h"
#include "lang/ir/trace.h"

typedef struct {
    Arena *arena;
    States *states;
    Interner *names;
    TraceTable *legend;
} StateMaker;

/* A table of two columns: a new state, symbol or variable, and what it stands for. */
TraceTable *legend_new(Trace *trace, const char *noun);
/* Unless it has room, a meaning is not looked at and may be NULL. */
static inline bool legend_has_room(const TraceTable *legend)
{
    return legend && legend->rows.count < TRACE_MOST_ROWS;
}
void legend_add(TraceTable *legend, const char *name, const char *meaning);

/* Makes `states` a copy of `model`, or empty if that is NULL, for more states to be added. */
StateMaker state_maker_new(Arena *arena, States *states, const States *model, Trace *trace);
/* A state that does not accept, named `wanted` if that is free. */
uint32_t state_maker_add(StateMaker *maker, const char *wanted, const char *meaning);
/* A state that follows `owner`, and is named for it: p_1, p_2... */
uint32_t state_maker_add_inner(StateMaker *maker, uint32_t owner, uint32_t *counters,
                               const char *meaning);
/* Makes `state` the only accepting one; NONE for none. */
void states_accept_only(States *states, uint32_t state);

/* A symbol that is in neither `taken` nor `alphabet`, and joins `taken`. It is the first free one
 * of `wanted`, a list of names between blanks, or else the first of them with primes. */
Symbol fresh_symbol(Arena *arena, Interner *taken, SymbolSet alphabet, const char *wanted);
/* The same for one name, which may hold blanks. */
Symbol fresh_symbol_named(Arena *arena, Interner *taken, SymbolSet alphabet, const char *name);

/* `text` if it may be part of a variable's name, else `stand_in` and `number`: s3. */
const char *name_part(Arena *arena, const char *text, char stand_in, uint32_t number);

Word word_of(Arena *arena, Symbol symbol);
/* A range of one symbol. */
static inline SymbolRange range_of(Symbol symbol)
{
    return (SymbolRange){symbol, symbol};
}
/* Each member in turn. Every one will need a move or a rule, so that limit applies. */
Word symbol_set_members(Arena *arena, SymbolSet set);

/* The classes of symbols that no move of the machine tells apart. */
SymbolClasses machine_symbol_classes(Arena *arena, Language machine);

/* Moves count as rules against the limit. */
void pda_add_move(Arena *arena, Pda *pda, PdaMove move);
/* Copies the actions. */
void turing_add_move(Arena *arena, Turing *turing, uint32_t from, uint32_t to,
                     const TapeAction *actions);

#endif
