/* From a Turing machine to a grammar of type 0. A derivation makes a word and a copy of it, runs
 * the machine on the copy, and erases the copy if the machine accepts:
 *
 *     S  ⇒*  ab L Q_q0 T_a T_b R  ⇒*  ab L T_b T_a E R  ⇒*  ab
 *
 * The state stands just before the cell that it reads. The machine's own choices aside, the only
 * choice in a derivation is the word, so a search for one stays narrow. */
#include "lang/ir/label.h"
#include "passes/machine/build.h"
#include "passes/machine/passes.h"
#include "passes/machine/tape_symbols.h"

typedef struct {
    Arena *arena;
    const Turing *turing;
    Grammar *grammar;
    TraceTable *legend, *rules;
    const char *purpose; /* of the rules being added */
    Interner *symbols;
    Indices cells;                 /* by symbol number */
    uint32_t *states, *going_left; /* by state; NONE until needed */
    GrammarSymbol left_end, right_end, erase;
} Builder;

#define PHRASE(...) \
    ((Phrase){(GrammarSymbol[]){__VA_ARGS__}, COUNT_OF(((GrammarSymbol[]){__VA_ARGS__})), 0})

static GrammarSymbol add_variable(Builder *builder, const char *name, const char *meaning)
{
    const GrammarSymbol variable = grammar_fresh_variable(builder->arena, builder->grammar, name);
    legend_add(builder->legend, interner_name(builder->grammar->variables, variable), meaning);
    return variable;
}

/* A variable such as Q_q0, for a state or a symbol called `label`. */
static GrammarSymbol add_variable_for(Builder *builder, char letter, const char *label,
                                      uint32_t number, const char *meaning)
{
    Arena *arena = builder->arena;
    return add_variable(builder,
                        format_string(arena, "%c_%s", letter, name_part(arena, label, 'n', number)),
                        format_string(arena, "%s %s", meaning, label));
}

static void add_rule(Builder *builder, Phrase left, Phrase right)
{
    grammar_add_general_rule(builder->arena, builder->grammar, (Rule){left, right, NOWHERE});
    if (!trace_row(builder->rules))
        return;
    trace_cell(
        builder->rules, "%s",
        grammar_rule_label(builder->arena, builder->grammar, &LAST(builder->grammar->rules)));
    trace_cell(builder->rules, "%s", builder->purpose);
}

static GrammarSymbol cell_for(const Builder *builder, Symbol symbol)
{
    return builder->cells.items[symbol_number(builder->symbols, symbol)];
}

static void add_cells(Builder *builder)
{
    const Word symbols = turing_tape_symbols(builder->arena, builder->turing)[0];
    builder->cells =
        (Indices){NEW_ARRAY(builder->arena, uint32_t, symbols.count), symbols.count, symbols.count};
    for (uint32_t i = 0; i < symbols.count; i++) {
        symbol_add_number(builder->symbols, symbols.items[i]);
        builder->cells.items[i] = add_variable_for(
            builder, 'T', label_symbol(builder->arena, symbols.items[i]), i, "a cell that holds");
    }
}

static GrammarSymbol state_for(Builder *builder, uint32_t state)
{
    if (turing_accepts_in(builder->turing, state) && builder->turing->shape != TAPE_BOUNDED)
        return builder->erase;
    if (builder->states[state] == NONE)
        builder->states[state] = add_variable_for(
            builder, 'Q', states_name(builder->arena, &builder->turing->states, state), state,
            "the head, on the next cell, in state");
    return builder->states[state];
}

/* Each symbol of the word is carried to the right end of the copy, and then the way is free. */
static void add_copying(Builder *builder, GrammarSymbol start)
{
    const Turing *turing = builder->turing;
    const GrammarSymbol left = builder->left_end, right = builder->right_end;
    const GrammarSymbol more =
        add_variable(builder, "M", "adds a symbol to the word, or starts the run");
    const Word input =
        symbol_set_members(builder->arena, turing_input_symbols(builder->arena, turing));
    const GrammarSymbol first = state_for(builder, turing->states.starts.items[0]);
    builder->purpose = "starts the copy";
    if (turing->shape == TAPE_BOUNDED)
        add_rule(builder, PHRASE(start),
                 PHRASE(left, more, cell_for(builder, TAPE_RIGHT_MARK), right));
    else
        add_rule(builder, PHRASE(start), PHRASE(left, more, right));

    const GrammarSymbol end =
        turing->shape == TAPE_BOUNDED ? cell_for(builder, TAPE_RIGHT_MARK) : right;
    builder->purpose = "adds a symbol to the word and to the copy";
    for (uint32_t i = 0; i < input.count; i++) {
        const SymbolRange range = range_of(input.items[i]);
        const GrammarSymbol cell = cell_for(builder, input.items[i]);
        const GrammarSymbol carrier = add_variable_for(
            builder, 'C', label_symbol(builder->arena, input.items[i]), i, "carries a copy of");
        add_rule(builder, PHRASE(left, more),
                 PHRASE(grammar_terminal(builder->grammar, (SymbolSet){&range, 1}), left, carrier));
        for (uint32_t j = 0; j < input.count; j++) {
            const GrammarSymbol other = cell_for(builder, input.items[j]);
            add_rule(builder, PHRASE(carrier, other), PHRASE(other, carrier));
        }
        add_rule(builder, PHRASE(carrier, end), PHRASE(more, cell, end));
        add_rule(builder, PHRASE(cell, more), PHRASE(more, cell));
    }

    builder->purpose = "starts the run";
    if (turing->shape == TAPE_BOUNDED)
        add_rule(builder, PHRASE(left, more),
                 PHRASE(left, cell_for(builder, TAPE_LEFT_MARK), first));
    else
        add_rule(builder, PHRASE(left, more), PHRASE(left, first));
}

static void add_move(Builder *builder, uint32_t number)
{
    const Turing *turing = builder->turing;
    const TuringMove *move = &turing->moves.items[number];
    const TapeAction action = move->actions[0];
    if (turing_accepts_in(turing, move->from) ||
        symbol_number(builder->symbols, action.read) == NONE)
        return;
    const GrammarSymbol from = state_for(builder, move->from), to = state_for(builder, move->to);
    const GrammarSymbol read = cell_for(builder, action.read),
                        write = cell_for(builder, action.write);
    if (action.direction == MOVE_LEFT && builder->going_left[move->to] == NONE)
        builder->going_left[move->to] =
            add_variable_for(builder, 'P', states_name(builder->arena, &turing->states, move->to),
                             move->to, "the head, on the cell before, in state");
    if (legend_has_room(builder->rules))
        builder->purpose = machine_move_line(builder->arena, LANGUAGE_TURING(turing), number);
    add_rule(builder, PHRASE(from, read),
             action.direction == MOVE_RIGHT  ? PHRASE(write, to)
             : action.direction == MOVE_STAY ? PHRASE(to, write)
                                             : PHRASE(builder->going_left[move->to], write));
}

/* Where a tape ends there is no rule for going on, so a head that falls off is stuck. */
static void add_head_rules(Builder *builder, uint32_t state)
{
    const Turing *turing = builder->turing;
    const GrammarSymbol left = builder->left_end, right = builder->right_end;
    const GrammarSymbol blank = cell_for(builder, turing->blank);
    const GrammarSymbol head = builder->states[state], going_left = builder->going_left[state];
    builder->purpose = "moves the head left";
    for (uint32_t i = 0; i < builder->cells.count && going_left != NONE; i++)
        add_rule(builder, PHRASE(builder->cells.items[i], going_left),
                 PHRASE(state_for(builder, state), builder->cells.items[i]));
    builder->purpose = "extends the tape";
    if (going_left != NONE && turing->shape == TAPE_TWO_WAY)
        add_rule(builder, PHRASE(left, going_left), PHRASE(left, state_for(builder, state), blank));
    if (head != NONE && turing->shape != TAPE_BOUNDED)
        add_rule(builder, PHRASE(head, right), PHRASE(head, blank, right));
    builder->purpose = "accepts, if the head is on the tape";
    for (uint32_t i = 0;
         i < builder->cells.count && head != NONE && turing_accepts_in(turing, state); i++)
        add_rule(builder, PHRASE(head, builder->cells.items[i]), PHRASE(builder->erase));
}

static void add_erasing(Builder *builder)
{
    const GrammarSymbol erase = builder->erase;
    const GrammarSymbol finish = add_variable(builder, "F", "erases the copy to its left");
    builder->purpose = "erases the copy";
    for (uint32_t i = 0; i < builder->cells.count; i++) {
        add_rule(builder, PHRASE(erase, builder->cells.items[i]), PHRASE(erase));
        add_rule(builder, PHRASE(builder->cells.items[i], finish), PHRASE(finish));
    }
    add_rule(builder, PHRASE(erase, builder->right_end), PHRASE(finish));
    add_rule(builder, PHRASE(builder->left_end, finish), (Phrase){0});
}

const Grammar *turing_to_grammar(Arena *arena, const Turing *turing, Trace *trace)
{
    if (turing->accepts_by_halting)
        turing = turing_accept_by_state(arena, turing, trace);
    trace_note(trace, "A derivation makes a word and a copy of it, runs the machine on the copy, "
                      "and erases the copy if the machine accepts.");
    Builder builder = {.arena = arena,
                       .turing = turing,
                       .grammar = grammar_new(arena),
                       .legend = legend_new(trace, "variable"),
                       .symbols = interner_new(arena),
                       .states = indices_filled(arena, turing->states.count, NONE),
                       .going_left = indices_filled(arena, turing->states.count, NONE)};
    builder.rules = trace_table_with(trace, "What each rule does", "rule", "stands for", NULL);

    const GrammarSymbol start = add_variable(&builder, "S", "the start");
    builder.left_end = add_variable(&builder, "L", "the left end of the copy");
    builder.right_end = add_variable(&builder, "R", "the right end of the copy");
    builder.erase =
        add_variable(&builder, "E", "the machine has accepted; erases the copy to its right");
    add_cells(&builder);
    add_copying(&builder, start);
    for (uint32_t move = 0; move < turing->moves.count; move++)
        add_move(&builder, move);
    for (uint32_t state = 0; state < turing->states.count; state++)
        add_head_rules(&builder, state);
    add_erasing(&builder);
    return builder.grammar;
}
