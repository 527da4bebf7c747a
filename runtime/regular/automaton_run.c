/* A plain run only steps the simulator. A traced or pumped one also keeps the live states after
 * each symbol, and walks back through them to find one accepting path. */
#include "runtime/regular/automaton_run.h"

#include "lang/ir/automaton_graph.h"
#include "lang/ir/label.h"
#include "runtime/regular/simulator.h"
#include "runtime/regular/working.h"

enum { LONGEST_SHOWN = 30 };

typedef struct {
    Arena *arena;
    const Automaton *automaton;
    bool pump;
    Simulator *plain, *whole; /* each is made when it is first needed */
    uint32_t plain_start, whole_start;
    Digraph incoming;
    StateSet seen;
    uint32_t *onward; /* by state: the ε-edge by which a backward search came to it */
} Machine;

typedef struct {
    Arena *arena, *scratch;
    Machine *machine;
    Word word;
    Interner *sets;
    Indices set_after; /* by the count of symbols read */
    Indices path;      /* the edges of an accepting path, last first */
    uint32_t path_start;
} History;

static Indices live_after(const History *history, uint32_t position)
{
    const InternedKey *key = &history->sets->keys.items[history->set_after.items[position]];
    const uint32_t count = key->size / (uint32_t)sizeof(uint32_t);
    return (Indices){(uint32_t *)key->key, count, count};
}

static bool reads(const Edge *edge, Symbol symbol)
{
    return edge->on.first <= symbol && symbol <= edge->on.last;
}

/* The edge by which the symbol before `position` can have led to `state`, or NONE. */
static uint32_t arrival(const History *history, uint32_t position, uint32_t state)
{
    const Machine *machine = history->machine;
    const Indices entering = digraph_next(&machine->incoming, state);
    for (uint32_t i = 0; i < entering.count; i++) {
        const Edge *edge = &machine->automaton->edges.items[entering.items[i]];
        if (reads(edge, history->word.items[position - 1]) &&
            sorted_states_have(live_after(history, position - 1), edge->from))
            return entering.items[i];
    }
    return NONE;
}

/* Follows ε-edges backwards from `goal` to a state where the run can have come in. */
static uint32_t find_entry(History *history, uint32_t position, uint32_t goal)
{
    Machine *machine = history->machine;
    const Automaton *automaton = machine->automaton;
    state_set_add(&machine->seen, goal);
    for (uint32_t next = 0;; next++) {
        const uint32_t state = machine->seen.members.items[next];
        if (position == 0 ? sorted_states_have(automaton->states.starts, state)
                          : arrival(history, position, state) != NONE) {
            state_set_take(&machine->seen);
            return state;
        }
        const Indices entering = digraph_next(&machine->incoming, state);
        for (uint32_t i = 0; i < entering.count; i++) {
            const Edge *edge = &automaton->edges.items[entering.items[i]];
            if (edge_is_epsilon(edge) && !bitset_has(machine->seen.marks, edge->from) &&
                sorted_states_have(live_after(history, position), edge->from)) {
                machine->onward[edge->from] = entering.items[i];
                state_set_add(&machine->seen, edge->from);
            }
        }
    }
}

static void find_path(History *history)
{
    const Automaton *automaton = history->machine->automaton;
    const uint32_t *goal = live_after(history, history->word.count).items;
    while (!states_accepts(&automaton->states, *goal))
        goal++;
    Indices hops = {0};
    for (uint32_t position = history->word.count, state = *goal;; position--) {
        const uint32_t entry = find_entry(history, position, state);
        for (uint32_t at = entry; at != state; at = automaton->edges.items[LAST(hops)].to)
            PUSH(history->scratch, hops, history->machine->onward[at]);
        while (hops.count > 0)
            PUSH(history->scratch, history->path, POP(hops));
        history->path_start = entry;
        if (position == 0)
            return;
        PUSH(history->scratch, history->path, arrival(history, position, entry));
        state = automaton->edges.items[LAST(history->path)].from;
    }
}

static const char *part_of(Arena *arena, Word word, uint32_t start, uint32_t end)
{
    return label_word(arena, (Word){start < end ? word.items + start : NULL, end - start, 0});
}

/* Among the states after the first `constant` symbols, one must come twice. */
static const char *split_to_pump(const History *history)
{
    const Automaton *automaton = history->machine->automaton;
    const uint32_t constant = automaton->states.count;
    const Word word = history->word;
    if (word.count < constant)
        return format_string(history->arena, "too short to pump: the constant is %u", constant);
    uint32_t *seen_at = indices_filled(history->scratch, constant, NONE);
    uint32_t state = history->path_start, position = 0;
    for (uint32_t next = history->path.count; seen_at[state] == NONE; position++) {
        seen_at[state] = position;
        while (edge_is_epsilon(&automaton->edges.items[history->path.items[--next]]))
            continue;
        state = automaton->edges.items[history->path.items[next]].to;
    }
    return format_string(history->arena, "u = %s, v = %s, w = %s (the constant is %u)",
                         part_of(history->scratch, word, 0, seen_at[state]),
                         part_of(history->scratch, word, seen_at[state], position),
                         part_of(history->scratch, word, position, word.count), constant);
}

static void add_moves(Arena *arena, const Automaton *automaton, Indices from, Symbol symbol,
                      Indices *moves)
{
    for (uint32_t i = 0; i < from.count; i++)
        for (uint32_t e = automaton->first_edge[from.items[i]];
             e < automaton->first_edge[from.items[i] + 1]; e++)
            if (reads(&automaton->edges.items[e], symbol))
                PUSH(arena, *moves, e);
}

/* A rejected word has no path, so every move that was open to it counts as used. */
static void add_configurations(const History *history, Run *run)
{
    const Automaton *automaton = history->machine->automaton;
    uint64_t *used = bitset_new(history->scratch, automaton->edges.count);
    Indices moves = {0};
    for (uint32_t position = 0; position < history->set_after.count; position++) {
        const Indices live = live_after(history, position);
        moves.count = 0;
        if (position > 0)
            add_moves(history->scratch, automaton, live_after(history, position - 1),
                      history->word.items[position - 1], &moves);
        add_moves(history->scratch, automaton, live, SYMBOL_EPSILON, &moves);
        for (uint32_t i = 0; i < moves.count && run->verdict == VERDICT_REJECT; i++)
            bitset_add(used, moves.items[i]);
        if (position >= RUN_MOST_CONFIGURATIONS)
            continue;
        const Configuration configuration = {
            .states = {COPY_ARRAY(history->arena, uint32_t, live.items, live.count), live.count, 0},
            .moves = {COPY_ARRAY(history->arena, uint32_t, moves.items, moves.count), moves.count,
                      0},
            .position = position};
        PUSH(history->arena, run->path, configuration);
    }
    for (uint32_t i = 0; i < history->path.count; i++)
        bitset_add(used, history->path.items[i]);
    for (uint32_t edge = 0; edge < automaton->edges.count; edge++)
        if (bitset_has(used, edge))
            PUSH(history->arena, run->used_moves, edge);
}

static const char *where_it_is(const History *history, uint32_t position)
{
    const States *states = &history->machine->automaton->states;
    const Indices live = live_after(history, position);
    if (live.count == 1 && automaton_is_deterministic(history->machine->automaton))
        return working_name(history->scratch, states, live.items[0]);
    return working_set(history->scratch, states, live);
}

static const char *why_rejected(const History *history)
{
    const uint32_t position = history->set_after.count - 1;
    if (position == history->word.count)
        return format_string(history->arena, "it ends in %s, which does not accept",
                             where_it_is(history, position));
    return format_string(
        history->arena, "%s has no move on %s, which is symbol %u", where_it_is(history, position),
        label_symbol(history->scratch, history->word.items[position]), position + 1);
}

static void show_configurations(Trace *trace, const History *history)
{
    const Word word = history->word;
    const bool deterministic = automaton_is_deterministic(history->machine->automaton);
    TraceTable *table = trace_table_with(trace, "The configurations", "read", NULL);
    trace_column(table, deterministic ? "state" : "states");
    trace_column(table, "still to read");
    for (uint32_t position = 0; position < history->set_after.count; position++) {
        if (!trace_row(table))
            continue;
        const uint32_t start = position - MIN(position, LONGEST_SHOWN);
        const uint32_t end = MIN(word.count, position + LONGEST_SHOWN);
        trace_cell(table, "%s%s", start > 0 ? "…" : "",
                   part_of(history->scratch, word, start, position));
        trace_cell(table, "%s", where_it_is(history, position));
        trace_cell(table, "%s%s", part_of(history->scratch, word, position, end),
                   end < word.count ? "…" : "");
    }
}

static void show_path(Trace *trace, const History *history)
{
    const Automaton *automaton = history->machine->automaton;
    Text text = text_new(history->scratch);
    text_add(&text, working_name(history->scratch, &automaton->states, history->path_start));
    for (uint32_t i = 0, position = 0; i < MIN(history->path.count, TRACE_MOST_ROWS); i++) {
        const Edge *edge =
            &automaton->edges.items[history->path.items[history->path.count - 1 - i]];
        const Symbol read =
            edge_is_epsilon(edge) ? SYMBOL_EPSILON : history->word.items[position++];
        text_format(&text, " –%s→ %s", label_symbol(history->scratch, read),
                    working_name(history->scratch, &automaton->states, edge->to));
    }
    trace_note(trace, "An accepting path: %s%s", text_string(&text),
               history->path.count > TRACE_MOST_ROWS ? " …" : "");
}

static void remember(History *history, Simulator *simulator)
{
    const Indices live = simulator_live_states(simulator);
    PUSH(history->scratch, history->set_after,
         interner_add(history->sets, live.items, live.count * sizeof *live.items));
}

static Run simulate(Simulator *simulator, uint32_t start, Word word, History *history)
{
    Run run = {0};
    simulator_start(simulator, start);
    for (;; run.steps++) {
        if (history)
            remember(history, simulator);
        if (run.steps == word.count || !simulator_step(simulator, word.items[run.steps]))
            break;
    }
    const bool accepted = run.steps == word.count && simulator_accepts(simulator);
    run.verdict = accepted ? VERDICT_ACCEPT : VERDICT_REJECT;
    return run;
}

static Run run_with_history(Arena *arena, Machine *machine, Word word, Trace *trace)
{
    const Automaton *automaton = machine->automaton;
    if (!machine->whole) {
        machine->incoming = automaton_incoming(machine->arena, automaton);
        machine->seen = state_set_new(machine->arena, automaton->states.count);
        machine->onward = NEW_ARRAY(machine->arena, uint32_t, automaton->states.count);
        machine->whole = simulator_new(subsets_new(machine->arena, automaton, SUBSETS_WHOLE));
        machine->whole_start = subsets_add(machine->whole->subsets, automaton->states.starts);
    }
    Arena *scratch = arena_new(arena->context);
    History history = {arena, scratch, machine, word, .sets = interner_new(scratch)};
    Run run = simulate(machine->whole, machine->whole_start, word, &history);
    if (run.verdict == VERDICT_ACCEPT) {
        find_path(&history);
        run.reason = machine->pump ? split_to_pump(&history) : NULL;
    } else if (trace) {
        run.reason = why_rejected(&history);
    }
    if (trace) {
        add_configurations(&history, &run);
        show_configurations(trace, &history);
        if (run.verdict == VERDICT_ACCEPT && !automaton_is_deterministic(automaton))
            show_path(trace, &history);
    }
    arena_free(scratch);
    return run;
}

static Run run_word(Arena *arena, void *state, Word word, Trace *trace)
{
    Machine *machine = state;
    if (trace || machine->pump)
        return run_with_history(arena, machine, word, trace);
    if (!machine->plain) {
        machine->plain =
            simulator_new(subsets_new(machine->arena, machine->automaton, SUBSETS_ESSENTIAL));
        machine->plain_start =
            subsets_add(machine->plain->subsets, machine->automaton->states.starts);
    }
    return simulate(machine->plain, machine->plain_start, word, NULL);
}

Runner automaton_runner(Arena *arena, const Automaton *automaton, bool pump)
{
    Machine *machine = NEW(arena, Machine);
    *machine = (Machine){.arena = arena, .automaton = automaton, .pump = pump};
    return (Runner){run_word, machine};
}
