/* From a grammar of any type to a Turing machine, by way of a PDA whose two stacks hold a
 * sentential form: BEHIND has what lies left of a cursor, and AHEAD the rest.
 *
 * If no rule shrinks, the machine applies the rules backwards to the word. Forms then never grow,
 * so its search ends on every word. A context-free grammar is brought to that form, and needs no
 * second stack. Otherwise the machine derives forwards, and matches terminals as they appear. */
#include "passes/grammar/passes.h"
#include "passes/machine/build.h"
#include "passes/machine/passes.h"
#include "passes/machine/stack_symbols.h"
#include "runtime/machine/rewriting.h"

enum { BEHIND, AHEAD };
enum { START, WORKING, DONE };

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    StackSymbols symbols;
    Pda *pda;
    Word floor;
    TraceTable *table;
} Builder;

static const PdaMove working_move = {
    .from = WORKING, .to = WORKING, .on = {SYMBOL_EPSILON, SYMBOL_EPSILON}};

static Word word_for(const Builder *builder, GrammarSymbol symbol)
{
    return word_of(builder->arena, stack_symbol(&builder->symbols, symbol));
}

static void add_rule_move(Builder *builder, const Rule *rule, PdaMove move)
{
    pda_add_move(builder->arena, builder->pda, move);
    if (!trace_row(builder->table))
        return;
    trace_cell(builder->table, "%s", grammar_rule_label(builder->arena, builder->grammar, rule));
    trace_cell(builder->table, "%s",
               machine_move_line(builder->arena, LANGUAGE_PDA(builder->pda),
                                 builder->pda->moves.count - 1));
}

/* Lets the cursor pass `symbol`, from the stack `from` to the other. */
static void add_cursor_move(Builder *builder, GrammarSymbol symbol, uint32_t from)
{
    PdaMove move = working_move;
    move.pop[from] = move.push[!from] = word_for(builder, symbol);
    pda_add_move(builder->arena, builder->pda, move);
}

static void add_start_and_end(Builder *builder, Word first_ahead, Word last_behind)
{
    PdaMove start = {.from = START, .to = WORKING, .on = RANGE_EPSILON};
    start.push[AHEAD] = first_ahead;
    pda_add_move(builder->arena, builder->pda, start);

    PdaMove end = {.from = WORKING, .to = DONE, .on = RANGE_EPSILON, .pop = {last_behind}};
    PUSH(builder->arena, end.pop[BEHIND], builder->pda->bottom);
    if (builder->pda->stack_count > 1)
        end.pop[AHEAD] = builder->floor;
    pda_add_move(builder->arena, builder->pda, end);
}

static void add_reduction(Builder *builder, const Rule *rule)
{
    PdaMove move = working_move;
    if (rule->right.count == 0) { /* S → ε, which only the empty word uses */
        move.from = START;
        move.to = DONE;
    }
    for (uint32_t i = rule->right.count; i-- > 0;)
        PUSH(builder->arena, move.pop[BEHIND],
             stack_symbol(&builder->symbols, rule->right.items[i]));
    move.push[BEHIND] = word_for(builder, rule->left.items[0]);
    move.push[AHEAD] = stack_word(&builder->symbols, rule->left, 1);
    add_rule_move(builder, rule, move);
}

/* Reductions can always be ordered so that the cursor never has to go back. */
static void build_backwards(Builder *builder)
{
    const Grammar *grammar = builder->grammar;
    Interner *put_ahead = interner_new(builder->arena);
    for (uint32_t i = 0; i < grammar->rules.count; i++)
        for (uint32_t at = 1; at < grammar->rules.items[i].left.count; at++)
            symbol_add_number(put_ahead, grammar->rules.items[i].left.items[at]);
    builder->pda->stack_count = interner_count(put_ahead) > 0 ? 2 : 1;

    add_start_and_end(builder, (Word){0}, word_for(builder, grammar->start));
    for (uint32_t terminal = 0; terminal < interner_count(grammar->terminals); terminal++) {
        PdaMove move = working_move;
        move.push[BEHIND] = word_for(builder, terminal | TERMINAL_BIT);
        if (interner_count(put_ahead) > 0)
            move.pop[AHEAD] = move.push[AHEAD] = builder->floor;
        pda_add_reading_moves(&builder->symbols, builder->pda, move, terminal | TERMINAL_BIT);
    }
    for (uint32_t i = 0; i < interner_count(put_ahead); i++)
        add_cursor_move(builder, symbol_numbered(put_ahead, i), AHEAD);
    for (uint32_t i = 0; i < grammar->rules.count; i++)
        add_reduction(builder, &grammar->rules.items[i]);
}

/* The cursor need not pass an inert symbol: what lies before one can be finished first. */
static void build_forwards(Builder *builder)
{
    const Grammar *grammar = builder->grammar;
    const Rewriting rewriting = rewriting_of(builder->arena, grammar);
    const uint32_t variable_count = grammar_variable_count(grammar);
    builder->pda->stack_count = 2;
    add_start_and_end(builder, word_for(builder, grammar->start), (Word){0});
    for (uint32_t i = 0; i < variable_count + interner_count(grammar->terminals); i++) {
        const GrammarSymbol symbol = i < variable_count ? i : (i - variable_count) | TERMINAL_BIT;
        if (!rewriting_has(&rewriting, symbol, TRAIT_INERT)) {
            add_cursor_move(builder, symbol, AHEAD);
            add_cursor_move(builder, symbol, BEHIND);
        }
        if (!grammar_is_terminal(symbol))
            continue;
        PdaMove move = working_move;
        move.pop[BEHIND] = move.push[BEHIND] = builder->floor;
        move.pop[AHEAD] = word_for(builder, symbol);
        pda_add_reading_moves(&builder->symbols, builder->pda, move, symbol);
    }
    for (uint32_t i = 0; i < grammar->rules.count; i++) {
        PdaMove move = working_move;
        move.pop[AHEAD] = stack_word(&builder->symbols, grammar->rules.items[i].left, 0);
        move.push[AHEAD] = stack_word(&builder->symbols, grammar->rules.items[i].right, 0);
        add_rule_move(builder, &grammar->rules.items[i], move);
    }
}

const Turing *grammar_to_turing(Arena *arena, const Grammar *grammar, Trace *trace)
{
    if (grammar_is_context_free(grammar))
        grammar = grammar_spell_out(arena, grammar, trace);
    if (grammar_is_context_free(grammar) && !grammar_is_noncontracting(grammar)) {
        grammar = grammar_remove_epsilon(arena, grammar_new_start(arena, grammar, NULL), NULL);
        trace_language(trace, "The grammar without rules that shrink", LANGUAGE_GRAMMAR(grammar));
    }
    const bool backwards = grammar_is_noncontracting(grammar);
    trace_note(trace,
               "First comes a pushdown automaton that keeps a sentential form on its stacks. %s",
               backwards ? "It reads the word and applies rules backwards until the start is left."
                         : "It applies rules to the start, and matches the terminals that result.");

    Pda *pda = NEW(arena, Pda);
    Builder builder = {arena, grammar, stack_symbols_of(arena, grammar), pda, {0}, NULL};
    pda->alphabet = grammar_alphabet(arena, grammar);
    pda->bottom = fresh_symbol(arena, builder.symbols.taken, (SymbolSet){0}, "Z X Y W $");
    builder.floor = word_of(arena, pda->bottom);
    StateMaker states = state_maker_new(arena, &pda->states, NULL, trace);
    const uint32_t start = state_maker_add(&states, "q0", "nothing has been read");
    PUSH(arena, pda->states.starts, start);
    state_maker_add(&states, "q1", "applies a rule, or moves along the form");
    states_accept_only(&pda->states, state_maker_add(&states, "q2", "the derivation is complete"));

    builder.table =
        trace_table_with(trace, "Each rule beside the move that it becomes", "rule", "move", NULL);
    (backwards ? build_backwards : build_forwards)(&builder);
    trace_language(trace, "The pushdown automaton", LANGUAGE_PDA(pda));
    return pda_to_turing(arena, pda, trace);
}
