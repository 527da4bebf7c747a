#include "passes/machine/stack_symbols.h"

#include "passes/machine/build.h"

StackSymbols stack_symbols_of(Arena *arena, const Grammar *grammar)
{
    const uint32_t terminal_count = interner_count(grammar->terminals);
    const StackSymbols symbols = {arena, grammar,
                                  NEW_ARRAY(arena, Symbol, grammar_variable_count(grammar)),
                                  NEW_ARRAY(arena, Symbol, terminal_count), interner_new(arena)};
    const SymbolSet none = {0};
    for (uint32_t terminal = 0; terminal < terminal_count; terminal++) {
        const SymbolSet set = grammar_terminal_symbols(grammar, terminal);
        if (symbol_set_size(set) == 1)
            symbol_add_number(symbols.taken, symbols.terminals[terminal] = set.ranges[0].first);
    }
    for (uint32_t variable = 0; variable < grammar_variable_count(grammar); variable++)
        symbols.variables[variable] = fresh_symbol_named(
            arena, symbols.taken, none, interner_name(grammar->variables, variable));
    for (uint32_t terminal = 0, classes = 0; terminal < terminal_count; terminal++)
        if (symbol_set_size(grammar_terminal_symbols(grammar, terminal)) != 1)
            symbols.terminals[terminal] = fresh_symbol_named(
                arena, symbols.taken, none, format_string(arena, "class%u", ++classes));
    return symbols;
}

Symbol stack_symbol(const StackSymbols *symbols, GrammarSymbol symbol)
{
    return grammar_is_terminal(symbol) ? symbols->terminals[symbol & ~TERMINAL_BIT]
                                       : symbols->variables[symbol];
}

Word stack_word(const StackSymbols *symbols, Phrase phrase, uint32_t first)
{
    Word word = {0};
    for (uint32_t i = first; i < phrase.count; i++)
        PUSH(symbols->arena, word, stack_symbol(symbols, phrase.items[i]));
    return word;
}

void pda_add_reading_moves(const StackSymbols *symbols, Pda *pda, PdaMove move,
                           GrammarSymbol terminal)
{
    const SymbolSet set = grammar_terminal_symbols(symbols->grammar, terminal);
    for (uint32_t i = 0; i < set.count; i++) {
        move.on = set.ranges[i];
        pda_add_move(symbols->arena, pda, move);
    }
}
