#include "backends/c/grammar/input.h"

#include "backends/c/machine/print.h"
#include "backends/c/writers.h"

enum { LOW_COUNT = 256 };

static uint32_t class_of(const SymbolClasses *classes, Symbol symbol)
{
    const uint32_t class = symbol_classes_find(classes, symbol);
    return class == NONE ? classes->count + 1 : class;
}

static void write_tokens(CUnit *unit, const SymbolClasses *classes, const Lexer *lexer)
{
    CUnit *inner = c_inner_unit(unit, "lexer");
    c_write_lexer(inner, lexer);
    c_absorb(unit, inner);

    Indices by_kind = {0};
    Interner *kinds = interner_new(unit->arena);
    PUSH(unit->arena, by_kind, classes->count + 1);
    PUSH(unit->arena, by_kind, classes->count);
    for (uint32_t r = 0; r < lexer->rules.count; r++) {
        const LexerRule *rule = &lexer->rules.items[r];
        if (rule->name && interner_add_name(kinds, rule->name) + 2 == by_kind.count)
            PUSH(unit->arena, by_kind, class_of(classes, rule->token));
    }
    c_write_table(unit, "The class of each kind of token, from the lexer's error on.",
                  "P_input_token_class", by_kind.items, by_kind.count);
}

static void write_characters(CUnit *unit, const SymbolClasses *classes)
{
    uint32_t low[LOW_COUNT];
    for (Symbol symbol = 0; symbol < LOW_COUNT; symbol++)
        low[symbol] = class_of(classes, symbol);
    c_write_table(unit, "The class of each of the first 256 symbols.", "P_input_low_class", low,
                  LOW_COUNT);

    Indices starts = {0}, by_interval = {0};
    for (uint32_t i = symbol_classes_interval(classes, LOW_COUNT); i < classes->interval_count;
         i++) {
        PUSH(unit->arena, starts, MAX(classes->interval_start[i], (Symbol)LOW_COUNT));
        PUSH(unit->arena, by_interval, class_of(classes, LAST(starts)));
    }
    c_write_table(unit, "The other symbols, as intervals: where each starts.",
                  "P_input_interval_start", starts.items, starts.count);
    c_write_table(unit, "The class of each interval.", "P_input_interval_class", by_interval.items,
                  by_interval.count);
    c_write(unit, "enum { P_INPUT_INTERVALS = %u };\n", starts.count);
}

void c_write_input(CUnit *unit, const Grammar *grammar, const SymbolClasses *classes)
{
    if (grammar->lexer) {
        write_tokens(unit, classes, grammar->lexer);
    } else {
        print_reader(unit, grammar_alphabet(unit->arena, grammar));
        write_characters(unit, classes);
    }
    c_comment(unit,
              "Symbols that the rules treat alike share a class. After those classes come the "
              "end of the text, and whatever no rule has.");
    c_write(unit, "enum { P_INPUT_END = %u, P_INPUT_OTHER = %u };\n", classes->count,
            classes->count + 1);
    c_set_switch(unit, "P_INPUT_IS_TOKENS", grammar->lexer != NULL);
    c_embed(unit, "grammar/input.h");
}
