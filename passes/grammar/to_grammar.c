/* A variable for each state, and a rule for each edge. In the right-linear grammar a variable
 * derives the words that lead from its state to acceptance; in the left-linear one, those that lead
 * from a start to its state. Linear. */
#include "passes/grammar/steps.h"

#include "lang/ir/label.h"

/* Over an alphabet this small, each symbol gets its own rule rather than a class. */
enum { SMALL_ALPHABET = 16, SMALL_RANGE = 2 };

typedef struct {
    Draft draft;
    const Automaton *automaton;
    bool left_linear, small_alphabet;
    TraceTable *table;
} Conversion;

static void add_rule(Conversion *conversion, GrammarSymbol left, Phrase first, Phrase second)
{
    if (conversion->left_linear)
        draft_add_joined(&conversion->draft, left, second, first);
    else
        draft_add_joined(&conversion->draft, left, first, second);
}

static void add_rule_cell(Conversion *conversion)
{
    const Grammar *grammar = conversion->draft.grammar;
    trace_cell(conversion->table, "%s",
               grammar_rule_label(conversion->draft.scratch, grammar, &LAST(grammar->rules)));
}

static const char *state_name(const Conversion *conversion, uint32_t state)
{
    return states_name(conversion->draft.scratch, &conversion->automaton->states, state);
}

/* The first part of `range` that is one terminal. */
static SymbolRange first_terminal(const Conversion *conversion, SymbolRange range)
{
    if (conversion->small_alphabet || range.first >= SYMBOL_FIRST_WORD ||
        range.last - range.first < SMALL_RANGE)
        return (SymbolRange){range.first, range.first};
    return (SymbolRange){range.first, MIN(range.last, (Symbol)SYMBOL_LAST_CODE_POINT)};
}

static void add_terminals(Conversion *conversion, SymbolRange range)
{
    while (range.first <= range.last) {
        const SymbolRange part = first_terminal(conversion, range);
        grammar_terminal(conversion->draft.grammar, (SymbolSet){&part, 1});
        range.first = part.last + 1;
    }
}

static void convert_edge(Conversion *conversion, Edge edge)
{
    while (edge.on.first <= edge.on.last) {
        const SymbolRange part = first_terminal(conversion, edge.on);
        GrammarSymbol terminal = NONE;
        if (!edge_is_epsilon(&edge))
            terminal = grammar_terminal(conversion->draft.grammar, (SymbolSet){&part, 1});
        add_rule(conversion, conversion->left_linear ? edge.to : edge.from,
                 (Phrase){&terminal, terminal != NONE, 1},
                 PHRASE_OF(conversion->left_linear ? edge.from : edge.to));
        if (trace_row(conversion->table)) {
            trace_cell(conversion->table, "%s → %s on %s", state_name(conversion, edge.from),
                       state_name(conversion, edge.to),
                       label_range(conversion->draft.scratch, part));
            add_rule_cell(conversion);
        }
        edge.on.first = part.last + 1;
    }
}

static void convert_role(Conversion *conversion, uint32_t state, bool accepting, GrammarSymbol left,
                         Phrase right)
{
    draft_add(&conversion->draft, left, right);
    if (trace_row(conversion->table)) {
        trace_cell(conversion->table, "%s %s", state_name(conversion, state),
                   accepting ? "accepts" : "is a start");
        add_rule_cell(conversion);
    }
}

static const Grammar *convert(Arena *arena, const Automaton *automaton, bool left_linear,
                              Trace *trace)
{
    Conversion conversion = {
        draft_new(arena->context), automaton, left_linear,
        symbol_set_size(automaton->alphabet) <= SMALL_ALPHABET,
        trace_table_with(trace, "Each transition and its rule", "transition", "rule", NULL)};
    Draft *draft = &conversion.draft;
    for (uint32_t e = 0; e < automaton->edges.count; e++)
        if (!edge_is_epsilon(&automaton->edges.items[e]))
            add_terminals(&conversion, automaton->edges.items[e].on);
    Indices accepting = {0};
    for (uint32_t state = 0; state < automaton->states.count; state++) {
        draft_named(draft, state_name(&conversion, state));
        if (states_accepts(&automaton->states, state))
            PUSH(draft->scratch, accepting, state);
    }

    const Indices roots = left_linear ? accepting : automaton->states.starts;
    const Indices leaves = left_linear ? automaton->states.starts : accepting;
    draft->grammar->start = roots.count == 1 ? roots.items[0] : draft_named(draft, "S");
    for (uint32_t i = 0; roots.count > 1 && i < roots.count; i++)
        convert_role(&conversion, roots.items[i], left_linear, draft->grammar->start,
                     PHRASE_OF(roots.items[i]));
    for (uint32_t e = 0; e < automaton->edges.count; e++)
        convert_edge(&conversion, automaton->edges.items[e]);
    for (uint32_t i = 0; i < leaves.count; i++)
        convert_role(&conversion, leaves.items[i], !left_linear, leaves.items[i], PHRASE_EMPTY);
    return draft_finish(arena, draft);
}

const Grammar *automaton_to_grammar(Arena *arena, const Automaton *automaton, Trace *trace)
{
    return convert(arena, automaton, false, trace);
}

const Grammar *automaton_to_left_grammar(Arena *arena, const Automaton *automaton, Trace *trace)
{
    return convert(arena, automaton, true, trace);
}
