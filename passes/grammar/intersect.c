/* The intersection with a regular language (Bar-Hillel, Perles and Shamir). A variable A_p_q
 * derives the words of A that lead the automaton from p to q.
 *
 * Of all these triples only the useful ones are built, by parsing the automaton as Earley's
 * algorithm parses a word. With two symbols to a rule, that is cubic in the states at worst. */
#include "passes/grammar/compact.h"
#include "passes/grammar/steps.h"
#include "runtime/grammar/sets.h"

/* A rule, read from the state `from` as far as `state`. */
typedef struct {
    uint32_t rule, from, state;
    uint32_t done;
    GrammarSymbol read[2]; /* as symbols of the result */
} Attempt;

/* A way from one state to `to`, by a symbol of the result. */
typedef struct {
    uint32_t to;
    GrammarSymbol by;
} Way;

/* A symbol of the grammar, wanted at a state. */
typedef struct {
    VECTOR(Way) ways;
    VECTOR(Attempt) waiting;
} Call;

typedef struct {
    Draft draft;
    const Grammar *grammar;
    const Automaton *automaton;
    Digraph rules_of;
    Interner *call_keys;
    VECTOR(Call) calls;
    Interner *triples; /* triple i is the result's variable i + 1 */
    VECTOR(Attempt) agenda;
    uint64_t attempt_count;
} Product;

typedef struct {
    uint32_t variable, from, to;
} Triple;

static void advance(Product *product, Attempt attempt, Way way)
{
    context_check_rules(product->draft.scratch->context, ++product->attempt_count / 2);
    attempt.read[attempt.done++] = way.by;
    attempt.state = way.to;
    PUSH(product->draft.scratch, product->agenda, attempt);
}

static void find_terminal_ways(Product *product, Call *call, GrammarSymbol terminal, uint32_t state)
{
    Arena *scratch = product->draft.scratch;
    const Automaton *automaton = product->automaton;
    const SymbolSet symbols = grammar_terminal_symbols(product->grammar, terminal);
    Interner *targets = interner_new(scratch);
    VECTOR(SymbolRanges) shared = {0};
    for (uint32_t e = automaton->first_edge[state]; e < automaton->first_edge[state + 1]; e++) {
        const Edge *edge = &automaton->edges.items[e];
        const SymbolSet both = symbol_set_intersection(scratch, symbols, (SymbolSet){&edge->on, 1});
        for (uint32_t i = 0; i < both.count; i++) {
            const uint32_t target = interner_add(targets, &edge->to, sizeof edge->to);
            if (target >= shared.count) {
                PUSH(scratch, shared, (SymbolRanges){0});
                PUSH(scratch, call->ways, (Way){.to = edge->to});
            }
            PUSH(scratch, shared.items[target], both.ranges[i]);
        }
    }
    for (uint32_t i = 0; i < shared.count; i++)
        call->ways.items[i].by =
            grammar_terminal(product->draft.grammar, symbol_set_from(scratch, shared.items[i].items,
                                                                     shared.items[i].count));
}

static Call *call_at(Product *product, GrammarSymbol symbol, uint32_t state)
{
    const uint32_t key[] = {symbol, state};
    const uint32_t number = interner_add(product->call_keys, key, sizeof key);
    if (number < product->calls.count)
        return &product->calls.items[number];
    PUSH(product->draft.scratch, product->calls, (Call){0});
    if (grammar_is_terminal(symbol)) {
        find_terminal_ways(product, &LAST(product->calls), symbol, state);
    } else {
        const Indices rules = digraph_next(&product->rules_of, symbol);
        for (uint32_t i = rules.count; i-- > 0;)
            PUSH(product->draft.scratch, product->agenda,
                 (Attempt){.rule = rules.items[i], .from = state, .state = state});
    }
    return &LAST(product->calls);
}

static void complete(Product *product, Attempt attempt)
{
    Draft *draft = &product->draft;
    const States *states = &product->automaton->states;
    const Triple triple = {grammar_left(product->grammar, attempt.rule), attempt.from,
                           attempt.state};
    const Way way = {triple.to, 1 + interner_add(product->triples, &triple, sizeof triple)};
    if (way.by == grammar_variable_count(draft->grammar)) {
        draft_named(draft,
                    format_string(draft->scratch, "%s_%s_%s",
                                  interner_name(product->grammar->variables, triple.variable),
                                  states_name(draft->scratch, states, triple.from),
                                  states_name(draft->scratch, states, triple.to)));
        LAST(draft->grammar->auxiliary) = product->grammar->auxiliary.items[triple.variable];
        Call *call = call_at(product, triple.variable, triple.from);
        PUSH(draft->scratch, call->ways, way);
        for (uint32_t i = 0; i < call->waiting.count; i++)
            advance(product, call->waiting.items[i], way);
    }
    draft_add(draft, way.by, (Phrase){attempt.read, attempt.done, attempt.done});
}

static void saturate(Product *product)
{
    while (product->agenda.count > 0) {
        const Attempt attempt = POP(product->agenda);
        const Phrase right = grammar_right(product->grammar, attempt.rule);
        if (attempt.done == right.count) {
            complete(product, attempt);
            continue;
        }
        Call *call = call_at(product, right.items[attempt.done], attempt.state);
        PUSH(product->draft.scratch, call->waiting, attempt);
        for (uint32_t i = 0; i < call->ways.count; i++)
            advance(product, attempt, call->ways.items[i]);
    }
}

static void add_start_rules(Product *product)
{
    const States *states = &product->automaton->states;
    for (uint32_t s = 0; s < states->starts.count; s++) {
        call_at(product, product->grammar->start, states->starts.items[s]);
        saturate(product);
        const Call *call = call_at(product, product->grammar->start, states->starts.items[s]);
        for (uint32_t i = 0; i < call->ways.count; i++)
            if (states_accepts(states, call->ways.items[i].to))
                draft_add(&product->draft, 0, PHRASE_OF(call->ways.items[i].by));
    }
}

static void trace_triples(Trace *trace, const Product *product, const Grammar *result)
{
    Arena *arena = trace->arena;
    const States *states = &product->automaton->states;
    TraceTable *table = trace_table_with(trace, "What the variables stand for", "variable",
                                         "the words of", "that lead from", "to", NULL);
    for (uint32_t t = 0; t < interner_count(product->triples); t++) {
        const Triple *triple = product->triples->keys.items[t].key;
        const char *name = draft_name(&product->draft, t + 1);
        if (interner_find_name(result->variables, name) == NONE || !trace_row(table))
            continue;
        trace_cell(table, "%s", name);
        trace_cell(table, "%s", interner_name(product->grammar->variables, triple->variable));
        trace_cell(table, "%s", states_name(arena, states, triple->from));
        trace_cell(table, "%s", states_name(arena, states, triple->to));
    }
}

const Grammar *grammar_intersect(Arena *arena, const Grammar *grammar, const Automaton *automaton,
                                 Trace *trace)
{
    Steps steps = steps_begin(arena->context, grammar, trace);
    if (grammar->lexer)
        steps_take(&steps, "Spell out the tokens", grammar_spell_out);
    steps_take(&steps, "Split long rules", grammar_split_rules);
    trace_heading(trace, "Follow each variable through the automaton");
    if (automaton_has_epsilon(automaton)) {
        automaton = automaton_compact(steps.arena, automaton);
        trace_language(trace, "The automaton without ε-edges", LANGUAGE_AUTOMATON(automaton));
    }

    Product product = {
        .draft = draft_new(arena->context), .grammar = steps.grammar, .automaton = automaton};
    Arena *scratch = product.draft.scratch;
    product.rules_of = grammar_rules_by_variable(scratch, steps.grammar);
    product.call_keys = interner_new(scratch);
    product.triples = interner_new(scratch);
    for (uint32_t terminal = 0; terminal < interner_count(steps.grammar->terminals); terminal++)
        grammar_terminal(product.draft.grammar, grammar_terminal_symbols(steps.grammar, terminal));
    draft_named(&product.draft, interner_name(steps.grammar->variables, steps.grammar->start));
    add_start_rules(&product);

    steps.grammar = grammar_remove_useless(steps.arena, product.draft.grammar, NULL);
    if (trace)
        trace_triples(trace, &product, steps.grammar);
    arena_free(scratch);
    return steps_end(arena, &steps);
}
