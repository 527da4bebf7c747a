/* The tables of runtime/embed/grammar/earley.h. Only the variables that embed themselves are left
 * to Earley's algorithm. Each becomes an automaton that has all its regular parts written into it,
 * and that calls the others as if they were symbols. */
#include "backends/c/grammar/parsers.h"
#include "passes/grammar/compact.h"
#include "passes/grammar/unfold.h"

/* The parser looks for acceptance in the first item of a set, which has the lowest state. */
enum { STATE_ACCEPT, STATE_START };

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    VariableSet nullable;
    uint32_t first_call; /* the symbol that calls the first automaton */
    Indices called;      /* the variable of each automaton */
    /* By automaton, by state and by move: */
    Indices entry;
    Indices moves, calls, finishes;
    Indices low, high, to;
} Network;

static const Automaton *call_piece(void *data, const Unfolding *unfolding, uint32_t variable)
{
    Network *network = data;
    const Symbol call = network->first_call + network->called.count;
    PUSH(network->arena, network->called, variable);
    Automaton *piece = NEW(unfolding->arena, Automaton);
    PUSH(unfolding->arena, piece->states.starts,
         states_add(unfolding->arena, &piece->states,
                    variable_set_has(&network->nullable, variable)));
    automaton_add_edge(unfolding->arena, piece, 0,
                       states_add(unfolding->arena, &piece->states, true),
                       (SymbolRange){call, call});
    return automaton_finish(unfolding->arena, piece);
}

/* Calls to the variables that the user named nearly always leave no other embedding itself. */
static Unfolding plan_calls(Network *network)
{
    const Grammar *grammar = network->grammar;
    const uint32_t count = grammar_variable_count(grammar);
    bool *is_called = NEW_ARRAY(network->arena, bool, count);
    for (int round = 0; round < 2; round++) {
        const Recursion recursion = recursion_of(network->arena, grammar, is_called);
        for (uint32_t variable = 0; variable < count; variable++)
            is_called[variable] |= recursion_growth(&recursion, variable) == GROWS_AROUND &&
                                   (round == 1 || !grammar->auxiliary.items[variable]);
    }
    Unfolding unfolding =
        unfolding_of(network->arena, recursion_of(network->arena, grammar, is_called));
    unfolding.pieces[grammar->start] = call_piece(network, &unfolding, grammar->start);
    for (uint32_t variable = 0; variable < count; variable++)
        if (is_called[variable] && variable != grammar->start)
            unfolding.pieces[variable] = call_piece(network, &unfolding, variable);
    unfolding_cut_pieces(&unfolding, call_piece, network);
    return unfolding;
}

static const SymbolSet *terminals_as_classes(Arena *arena, const Grammar *grammar,
                                             const TerminalClasses *terminals)
{
    SymbolSet *sets = NEW_ARRAY(arena, SymbolSet, interner_count(grammar->terminals));
    for (uint32_t t = 0; t < interner_count(grammar->terminals); t++) {
        SymbolRanges ranges = {0};
        for (uint32_t i = 0; i < terminals->of[t].count; i++)
            PUSH(arena, ranges,
                 (SymbolRange){terminals->of[t].items[i], terminals->of[t].items[i]});
        sets[t] = symbol_set_from(arena, ranges.items, ranges.count);
    }
    return sets;
}

static void add_state(Network *network, uint32_t finishes)
{
    PUSH(network->arena, network->moves, network->to.count);
    PUSH(network->arena, network->calls, network->to.count);
    PUSH(network->arena, network->finishes, finishes);
}

static void add_move(Network *network, SymbolRange on, uint32_t to)
{
    PUSH(network->arena, network->low, on.first);
    PUSH(network->arena, network->high, on.last);
    PUSH(network->arena, network->to, to);
    if (on.first < network->first_call)
        LAST(network->calls) = network->to.count;
}

static void add_automaton(Network *network, const Automaton *automaton)
{
    const uint32_t offset = network->finishes.count;
    context_check_states(network->arena->context, (uint64_t)offset + automaton->states.count);
    PUSH(network->arena, network->entry, offset + automaton->states.starts.items[0]);
    for (uint32_t state = 0; state < automaton->states.count; state++) {
        add_state(network, states_accepts(&automaton->states, state) ? network->entry.count : 0);
        for (uint32_t e = automaton->first_edge[state]; e < automaton->first_edge[state + 1]; e++) {
            const Edge *edge = &automaton->edges.items[e];
            if (edge->on.first < network->first_call)
                add_move(network, edge->on, offset + edge->to);
            else
                for (Symbol call = edge->on.first; call <= edge->on.last; call++)
                    add_move(network, (SymbolRange){call, call}, offset + edge->to);
        }
    }
}

static void write_indices(CUnit *unit, const char *comment, const char *name, Indices values)
{
    c_write_table(unit, comment, name, values.items, values.count);
}

static void write_tables(CUnit *unit, const Network *network)
{
    c_comment(unit, "The states that call the start rule and that follow it, and the class that "
                    "stands for a call to the first automaton.");
    c_write(unit,
            "enum {\n    P_EARLEY_ACCEPT = %d,\n    P_EARLEY_START = %d,\n"
            "    P_EARLEY_FIRST_CALL = %u,\n    P_EARLEY_TAKES_EMPTY = %d\n};\n",
            STATE_ACCEPT, STATE_START, network->first_call,
            variable_set_has(&network->nullable, network->grammar->start));
    write_indices(unit, "By automaton: its start state.", "P_earley_entry", network->entry);
    write_indices(unit, "By state: its first move.", "P_earley_moves", network->moves);
    write_indices(unit, "By state: its first move that is a call. Those come last.",
                  "P_earley_calls", network->calls);
    write_indices(unit, "By state: the automaton that may end there, counted from 1; or 0.",
                  "P_earley_finishes", network->finishes);
    write_indices(unit, "By move: the first class that it reads.", "P_earley_low", network->low);
    write_indices(unit, "By move: the last class that it reads.", "P_earley_high", network->high);
    write_indices(unit, "By move: the state that it leads to.", "P_earley_to", network->to);
}

void c_write_earley(CUnit *unit, const Grammar *grammar, const TerminalClasses *terminals)
{
    Arena *scratch = arena_new(unit->arena->context);
    Network network = {.arena = scratch,
                       .grammar = grammar,
                       .nullable = grammar_nullable(scratch, grammar),
                       .first_call = terminals->classes.count + 2};
    Unfolding unfolding = plan_calls(&network);
    unfolding.terminals = terminals_as_classes(scratch, grammar, terminals);

    add_state(&network, 0);
    add_state(&network, 0);
    add_move(&network, (SymbolRange){network.first_call, network.first_call}, STATE_ACCEPT);
    TraceTable *table = trace_table_with(unit->plan,
                                         "The rules that Earley's algorithm calls; the others "
                                         "are part of their automata",
                                         "rule", "states", "moves", NULL);
    for (uint32_t i = 0; i < network.called.count; i++) {
        Arena *arena = arena_new(scratch->context);
        const uint32_t variable = network.called.items[i];
        const Automaton *automaton =
            automaton_compact(arena, unfold(arena, &unfolding, variable, NULL));
        add_automaton(&network, automaton);
        if (trace_row(table)) {
            trace_cell(table, "%s", interner_name(grammar->variables, variable));
            trace_cell(table, "%u", automaton->states.count);
            trace_cell(table, "%u", automaton->edges.count);
        }
        arena_free(arena);
    }
    PUSH(scratch, network.moves, network.to.count);
    write_tables(unit, &network);
    c_embed(unit, "grammar/earley.h");
    arena_free(scratch);
}
