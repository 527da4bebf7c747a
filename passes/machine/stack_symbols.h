/* A grammar's symbols as the stack symbols of a PDA. */
#ifndef PASSES_MACHINE_STACK_SYMBOLS_H
#define PASSES_MACHINE_STACK_SYMBOLS_H

#include "lang/ir/language.h"

/* A single terminal stands for itself. Variables and classes get symbols named for them. */
typedef struct {
    Arena *arena;
    const Grammar *grammar;
    Symbol *variables, *terminals;
    Interner *taken;
} StackSymbols;

StackSymbols stack_symbols_of(Arena *arena, const Grammar *grammar);
Symbol stack_symbol(const StackSymbols *symbols, GrammarSymbol symbol);
/* The phrase from its symbol number `first` on. */
Word stack_word(const StackSymbols *symbols, Phrase phrase, uint32_t first);

/* Adds a copy of `move` for each range of the terminal, which it reads. */
void pda_add_reading_moves(const StackSymbols *symbols, Pda *pda, PdaMove move,
                           GrammarSymbol terminal);

#endif
