/* The tables of a correspondence problem, and of a grammar of type 0 or 1. */
#include "runtime/machine/rewriting.h"

#include "backends/c/machine/print.h"

static void add_word(Arena *arena, Lists *parts, Word word)
{
    lists_begin(arena, parts);
    for (uint32_t i = 0; i < word.count; i++)
        PUSH(arena, parts->items, word.items[i]);
}

void print_pcp_search(CUnit *unit, const Pcp *pcp)
{
    Lists parts = {0};
    for (uint32_t i = 0; i < pcp->dominoes.count; i++) {
        add_word(unit->arena, &parts, pcp->dominoes.items[i].top);
        add_word(unit->arena, &parts, pcp->dominoes.items[i].bottom);
    }
    c_comment(unit, NULL);
    c_write(unit, "enum { P_DOMINOES = %u };\n", pcp->dominoes.count);
    print_lists(unit, &parts, "The top and the bottom of each domino.", "P_part_start",
                "P_part_symbols");
    c_embed(unit, "machine/pcp_search.h");
}

static void add_phrase(Arena *arena, Lists *parts, const Grammar *grammar, Phrase phrase)
{
    lists_begin(arena, parts);
    for (uint32_t i = 0; i < phrase.count; i++)
        PUSH(arena, parts->items, rewriting_dense(grammar, phrase.items[i]));
}

static void print_terminals(CUnit *unit, const Grammar *grammar)
{
    Lists least = {0};
    Indices most = {0};
    for (uint32_t terminal = 0; terminal < interner_count(grammar->terminals); terminal++) {
        const SymbolSet set = grammar_terminal_symbols(grammar, terminal);
        lists_begin(unit->arena, &least);
        for (uint32_t i = 0; i < set.count; i++) {
            PUSH(unit->arena, least.items, set.ranges[i].first);
            PUSH(unit->arena, most, set.ranges[i].last);
        }
    }
    print_lists(unit, &least, "By terminal, the least symbol of each of its ranges.",
                "P_terminal_ranges", "P_range_least");
    c_write_table(unit, "The greatest symbol of each range.", "P_range_most", most.items,
                  most.count);
}

void print_derivation_search(CUnit *unit, const Grammar *grammar)
{
    Arena *arena = unit->arena;
    const Rewriting rewriting = rewriting_of(arena, grammar);
    const uint32_t count = grammar_variable_count(grammar) + interner_count(grammar->terminals);
    Lists parts = {0};
    Indices traits = {0};
    for (uint32_t i = 0; i < grammar->rules.count; i++) {
        const Rule *rule = &grammar->rules.items[rewriting.rules.entries.items[i].move];
        add_phrase(arena, &parts, grammar, rule->left);
        add_phrase(arena, &parts, grammar, rule->right);
    }
    for (uint32_t symbol = 0; symbol < count; symbol++)
        PUSH(arena, traits, rewriting.traits[symbol]);

    c_comment(unit, NULL);
    c_write(unit, "enum { P_START = %u, P_VARIABLES = %u };\n", grammar->start,
            grammar_variable_count(grammar));
    print_lists(unit, &parts, "The left and the right side of each rule.", "P_part_start",
                "P_part_symbols");
    c_write_table(unit, "By symbol, the first rule that starts with it.", "P_symbol_rules",
                  rewriting.rules.first, (size_t)count + 1);
    c_write_table(unit, "By symbol, what the rules can never do to it.", "P_traits", traits.items,
                  count);
    print_terminals(unit, grammar);
    c_set_switch(unit, "P_NO_RULE_SHRINKS", rewriting.is_noncontracting);
    c_embed(unit, "machine/derivation_search.h");
}
