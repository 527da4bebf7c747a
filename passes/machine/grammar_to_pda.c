/* From a context-free grammar to a PDA of two states, whose stack holds what is left of a leftmost
 * derivation. A rule that starts with a terminal reads it at once, so Greibach form gives the
 * textbook's machine, with a move for each rule and no other. */
#include "passes/grammar/passes.h"
#include "passes/machine/build.h"
#include "passes/machine/passes.h"
#include "passes/machine/stack_symbols.h"

enum { START, WORKING };

typedef struct {
    StackSymbols symbols;
    Pda *pda;
    bool *terminal_is_pushed, start_is_pushed;
    TraceTable *table;
} Builder;

static void record_moves(const Builder *builder, const Rule *rule, uint32_t first_move)
{
    Arena *arena = builder->symbols.arena;
    for (uint32_t move = first_move; move < builder->pda->moves.count; move++) {
        if (!trace_row(builder->table))
            continue;
        trace_cell(builder->table, "%s",
                   rule ? grammar_rule_label(arena, builder->symbols.grammar, rule)
                        : "a terminal on the stack");
        trace_cell(builder->table, "%s",
                   machine_move_line(arena, LANGUAGE_PDA(builder->pda), move));
    }
}

static bool starts_with_terminal(const Rule *rule)
{
    return rule->right.count > 0 && grammar_is_terminal(rule->right.items[0]);
}

static void note_pushed_symbols(Builder *builder, const Rule *rule)
{
    for (uint32_t i = starts_with_terminal(rule); i < rule->right.count; i++) {
        const GrammarSymbol symbol = rule->right.items[i];
        builder->start_is_pushed |= symbol == builder->symbols.grammar->start;
        if (grammar_is_terminal(symbol))
            builder->terminal_is_pushed[symbol & ~TERMINAL_BIT] = true;
    }
}

static void add_rule(Builder *builder, const Rule *rule, uint32_t from)
{
    const uint32_t first_move = builder->pda->moves.count;
    PdaMove move = {.from = from, .to = WORKING, .on = RANGE_EPSILON};
    if (from == WORKING)
        move.pop[0] = stack_word(&builder->symbols, rule->left, 0);
    move.push[0] = stack_word(&builder->symbols, rule->right, starts_with_terminal(rule));
    if (starts_with_terminal(rule))
        pda_add_reading_moves(&builder->symbols, builder->pda, move, rule->right.items[0]);
    else
        pda_add_move(builder->symbols.arena, builder->pda, move);
    record_moves(builder, rule, first_move);
}

static void add_match(Builder *builder, GrammarSymbol terminal)
{
    const uint32_t first_move = builder->pda->moves.count;
    PdaMove move = {.from = WORKING, .to = WORKING};
    move.pop[0] = word_of(builder->symbols.arena, stack_symbol(&builder->symbols, terminal));
    pda_add_reading_moves(&builder->symbols, builder->pda, move, terminal);
    record_moves(builder, NULL, first_move);
}

const Pda *grammar_to_pda(Arena *arena, const Grammar *grammar, Trace *trace)
{
    grammar = grammar_spell_out(arena, grammar, trace);
    const uint32_t terminal_count = interner_count(grammar->terminals);
    Pda *pda = NEW(arena, Pda);
    *pda = (Pda){.alphabet = grammar_alphabet(arena, grammar),
                 .stack_count = 1,
                 .bottom = SYMBOL_EPSILON,
                 .acceptance = PDA_BY_BOTH};
    StateMaker states = state_maker_new(arena, &pda->states, NULL, trace);
    const uint32_t start = state_maker_add(&states, "q0", "applies a rule of the start variable");
    PUSH(arena, pda->states.starts, start);
    states_accept_only(&pda->states,
                       state_maker_add(&states, "q1", "the stack holds what is left to derive"));

    Builder builder = {
        stack_symbols_of(arena, grammar), pda, NEW_ARRAY(arena, bool, terminal_count), false,
        trace_table_with(trace, "Each rule beside the move that it becomes", "rule", "move", NULL)};
    const Rule *rules = grammar->rules.items;
    for (uint32_t i = 0; i < grammar->rules.count; i++) {
        note_pushed_symbols(&builder, &rules[i]);
        if (rules[i].left.items[0] == grammar->start)
            add_rule(&builder, &rules[i], START);
    }
    for (uint32_t i = 0; i < grammar->rules.count; i++)
        if (rules[i].left.items[0] != grammar->start || builder.start_is_pushed)
            add_rule(&builder, &rules[i], WORKING);
    for (uint32_t terminal = 0; terminal < terminal_count; terminal++)
        if (builder.terminal_is_pushed[terminal])
            add_match(&builder, terminal | TERMINAL_BIT);
    return pda;
}
