/* The construction of Mohri and Nederhof. A rule becomes a path between two states. A variable that
 * recurses on the right gets one state for each state that its words lead to, and one that recurses
 * on the left gets one for each state that they start from, so recursion becomes a loop.
 *
 * For a right-linear or left-linear grammar that is the textbook's automaton, with a state for each
 * variable. In others a variable is copied for each place where it is used. */
#include "passes/grammar/unfold.h"

#include "lang/ir/label.h"

enum { MANY_STATES = 1000 };

/* As a state: the accepting one, which is made only if an edge needs it. */
#define END NONE

typedef struct {
    uint32_t variable;
    uint32_t anchor; /* where its words lead to; or, if it recurses on the left, start from */
} Copy;

typedef struct {
    Arena *arena, *scratch;
    const Unfolding *unfolding;
    const Grammar *grammar;
    Automaton *automaton;
    Interner *names;
    Interner *copies;
    Indices copy_states;
    uint32_t end, unnamed_count;
    Phrase solid;
} Builder;

Unfolding unfolding_of(Arena *arena, Recursion recursion)
{
    const Grammar *grammar = recursion.grammar;
    return (Unfolding){.arena = arena,
                       .recursion = recursion,
                       .rules_of = grammar_rules_by_variable(arena, grammar),
                       .pieces =
                           NEW_ARRAY(arena, const Automaton *, grammar_variable_count(grammar))};
}

static uint32_t add_state(Builder *builder, const char *name)
{
    interner_add_fresh_name(builder->names, name);
    return states_add(builder->arena, &builder->automaton->states, false);
}

static uint32_t add_invented_state(Builder *builder, const char *name)
{
    while (!name || interner_find_name(builder->grammar->variables, name) != NONE)
        name = format_string(builder->scratch, "q%u", ++builder->unnamed_count);
    return add_state(builder, name);
}

static uint32_t real_state(Builder *builder, uint32_t state)
{
    if (state == END && builder->end == NONE) {
        builder->end = add_invented_state(builder, "end");
        builder->automaton->states.accepting.items[builder->end] = true;
    }
    return state == END ? builder->end : state;
}

static void add_epsilon(Builder *builder, uint32_t from, uint32_t to)
{
    if (to == END)
        builder->automaton->states.accepting.items[from] = true;
    else if (from != to)
        automaton_add_edge(builder->arena, builder->automaton, from, to, RANGE_EPSILON);
}

static bool recurses_left(const Unfolding *unfolding, uint32_t variable)
{
    const unsigned growth = recursion_growth(&unfolding->recursion, variable);
    return growth == 0 ? unfolding->prefers_left : growth == GROWS_AFTER;
}

static bool unfolds(const Builder *builder, GrammarSymbol symbol, bool left)
{
    return !grammar_is_terminal(symbol) && !builder->unfolding->pieces[symbol] &&
           recurses_left(builder->unfolding, symbol) == left;
}

static uint32_t state_of_copy(Builder *builder, uint32_t variable, uint32_t anchor)
{
    const Copy copy = {variable, anchor};
    const uint32_t number = interner_add(builder->copies, &copy, sizeof copy);
    if (number >= builder->copy_states.count)
        PUSH(builder->scratch, builder->copy_states,
             add_state(builder, interner_name(builder->grammar->variables, variable)));
    return builder->copy_states.items[number];
}

static void connect_piece(Builder *builder, uint32_t from, const Automaton *piece, uint32_t to)
{
    const uint32_t offset = builder->automaton->states.count;
    for (uint32_t state = 0; state < piece->states.count; state++) {
        add_invented_state(builder, NULL);
        if (states_accepts(&piece->states, state))
            add_epsilon(builder, offset + state, to);
    }
    for (uint32_t i = 0; i < piece->states.starts.count; i++)
        add_epsilon(builder, from, offset + piece->states.starts.items[i]);
    for (uint32_t e = 0; e < piece->edges.count; e++) {
        const Edge *edge = &piece->edges.items[e];
        automaton_add_edge(builder->arena, builder->automaton, offset + edge->from,
                           offset + edge->to, edge->on);
    }
}

static void connect_symbol(Builder *builder, uint32_t from, GrammarSymbol symbol, uint32_t to)
{
    const Unfolding *unfolding = builder->unfolding;
    if (grammar_is_terminal(symbol))
        automaton_add_edges(builder->arena, builder->automaton, from, real_state(builder, to),
                            unfolding->terminals
                                ? unfolding->terminals[symbol & ~TERMINAL_BIT]
                                : grammar_terminal_symbols(builder->grammar, symbol));
    else if (unfolding->pieces[symbol])
        connect_piece(builder, from, unfolding->pieces[symbol], to);
    else if (recurses_left(unfolding, symbol))
        add_epsilon(builder, state_of_copy(builder, symbol, from), to);
    else
        add_epsilon(builder, from, state_of_copy(builder, symbol, to));
}

static void connect(Builder *builder, uint32_t from, Phrase phrase, uint32_t to)
{
    Phrase *solid = &builder->solid;
    solid->count = 0;
    for (uint32_t i = 0; i < phrase.count; i++)
        if (recursion_is_solid(&builder->unfolding->recursion, phrase.items[i]))
            PUSH(builder->scratch, *solid, phrase.items[i]);

    uint32_t first = 0;
    while (solid->count > 0 && unfolds(builder, LAST(*solid), false))
        to = state_of_copy(builder, POP(*solid), to);
    while (first < solid->count && unfolds(builder, solid->items[first], true))
        from = state_of_copy(builder, solid->items[first++], from);
    if (first == solid->count)
        add_epsilon(builder, from, to);
    for (uint32_t i = first; i < solid->count; i++) {
        const uint32_t next = i + 1 == solid->count ? to : add_invented_state(builder, NULL);
        connect_symbol(builder, from, solid->items[i], next);
        from = next;
    }
}

static void add_row(const Builder *builder, TraceTable *table, uint32_t rule, uint32_t first_edge,
                    uint32_t from)
{
    Text text = text_new(builder->scratch);
    for (uint32_t e = first_edge; e < builder->automaton->edges.count; e++) {
        const Edge *edge = &builder->automaton->edges.items[e];
        text_format(&text, "%s%s → %s on %s", e > first_edge ? "; " : "",
                    interner_name(builder->names, edge->from),
                    interner_name(builder->names, edge->to),
                    label_range(builder->scratch, edge->on));
    }
    if (text.count == 0 && states_accepts(&builder->automaton->states, from))
        text_format(&text, "%s accepts", interner_name(builder->names, from));
    trace_cell(table, "%s",
               grammar_rule_label(builder->scratch, builder->grammar,
                                  &builder->grammar->rules.items[rule]));
    trace_cell(table, "%s", text_string(&text));
}

static void connect_copies(Builder *builder, Trace *trace)
{
    TraceTable *table =
        trace_table_with(trace, "Each rule and its transitions", "rule", "transitions", NULL);
    for (uint32_t done = 0; done < builder->copy_states.count; done++) {
        const Copy *copy = builder->copies->keys.items[done].key;
        const bool left = recurses_left(builder->unfolding, copy->variable);
        const uint32_t from = left ? copy->anchor : builder->copy_states.items[done];
        const uint32_t to = left ? builder->copy_states.items[done] : copy->anchor;
        const Indices rules = digraph_next(&builder->unfolding->rules_of, copy->variable);
        for (uint32_t i = 0; i < rules.count; i++) {
            const uint32_t first_edge = builder->automaton->edges.count;
            connect(builder, from, grammar_right(builder->grammar, rules.items[i]), to);
            if (trace_row(table))
                add_row(builder, table, rules.items[i], first_edge, from);
        }
    }
}

const Automaton *unfold(Arena *arena, const Unfolding *unfolding, uint32_t variable, Trace *trace)
{
    Arena *scratch = arena_new(arena->context);
    Builder builder = {.arena = arena,
                       .scratch = scratch,
                       .unfolding = unfolding,
                       .grammar = unfolding->recursion.grammar,
                       .automaton = NEW(arena, Automaton),
                       .names = interner_new(arena),
                       .copies = interner_new(scratch),
                       .end = NONE};
    builder.automaton->states.names = state_names_from(arena, builder.names);
    PUSH(arena, builder.automaton->states.starts, 0);
    if (recurses_left(unfolding, variable))
        add_epsilon(&builder,
                    state_of_copy(&builder, variable, add_invented_state(&builder, "begin")), END);
    else
        state_of_copy(&builder, variable, END);
    connect_copies(&builder, trace);
    arena_free(scratch);
    return automaton_finish(arena, builder.automaton);
}

/* About how many states the variable's rules make, given that for the components below. */
static uint64_t estimate_states(const Unfolding *unfolding, uint32_t variable,
                                const uint64_t *sizes)
{
    const uint32_t *component = unfolding->recursion.components.of;
    const Indices rules = digraph_next(&unfolding->rules_of, variable);
    uint64_t size = 0;
    for (uint32_t r = 0; r < rules.count; r++) {
        const Phrase right = grammar_right(unfolding->recursion.grammar, rules.items[r]);
        for (uint32_t i = 0; i < right.count; i++) {
            const GrammarSymbol symbol = right.items[i];
            if (grammar_is_terminal(symbol) || component[symbol] == component[variable])
                size++;
            else if (unfolding->pieces[symbol])
                size += unfolding->pieces[symbol]->states.count;
            else
                size += sizes[component[symbol]];
        }
    }
    return size;
}

static uint32_t count_outside_uses(const Recursion *recursion, const Digraph *uses,
                                   uint32_t variable)
{
    const uint32_t *component = recursion->components.of;
    const Indices rules = digraph_next(uses, variable);
    uint32_t count = 0;
    for (uint32_t r = 0; r < rules.count; r++)
        count += component[grammar_left(recursion->grammar, rules.items[r])] != component[variable];
    return count;
}

void unfolding_cut_pieces(Unfolding *unfolding, PieceMaker *make_piece, void *data)
{
    const Recursion *recursion = &unfolding->recursion;
    const Digraph uses = grammar_rules_by_use(unfolding->arena, recursion->grammar);
    uint64_t *sizes = NEW_ARRAY(unfolding->arena, uint64_t, recursion->components.count);
    for (uint32_t component = 0; component < recursion->components.count; component++) {
        const Indices members = digraph_next(&recursion->components.members, component);
        uint32_t use_count = 0;
        for (uint32_t m = 0; m < members.count; m++) {
            sizes[component] += estimate_states(unfolding, members.items[m], sizes);
            use_count += count_outside_uses(recursion, &uses, members.items[m]);
        }
        if (sizes[component] <= MANY_STATES || use_count <= 1)
            continue;
        for (uint32_t m = 0; m < members.count; m++) {
            const uint32_t member = members.items[m];
            if (!unfolding->pieces[member] && count_outside_uses(recursion, &uses, member) > 0)
                unfolding->pieces[member] = make_piece(data, unfolding, member);
        }
    }
}
