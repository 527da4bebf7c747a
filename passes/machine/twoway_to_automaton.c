/* From a two-way automaton, deterministic or not, to a DFA, by Shepherdson's tables.
 *
 * All that matters about a prefix is in which states the machine can first leave it on the right,
 * and, for each state in which a left move can enter it again, in which states it then comes back.
 * Such a table follows from the table before and one symbol. There can be exponentially many. */
#include "passes/machine/build.h"
#include "passes/machine/passes.h"
#include "runtime/machine/move_index.h"
#include "runtime/machine/search.h"

enum { STEPS_PER_VISIT = 4 };

/* A table is a list of rows, each a count and that many states. Row 0 holds the first exits, and
 * row r + 1 the exits after entering in `entries[r]`. */
typedef struct {
    Arena *arena, *scratch;
    const TwoWay *twoway;
    MoveIndex index;
    Indices entries;
    uint32_t *row_of; /* by state */
    Interner *tables; /* by state of the DFA */
    Automaton *dfa;

    const uint32_t **rows; /* of the table being extended */
    Indices next, pending;
    uint64_t *visited, visit; /* by state */
    uint64_t steps, step_limit;
} Builder;

static void find_entries(Builder *builder)
{
    for (uint32_t i = 0; i < builder->twoway->moves.count; i++) {
        const TwoWayMove *move = &builder->twoway->moves.items[i];
        if (move->direction == MOVE_LEFT && builder->row_of[move->to] == 0) {
            PUSH(builder->scratch, builder->entries, move->to);
            builder->row_of[move->to] = builder->entries.count;
        }
    }
    builder->rows =
        NEW_ARRAY(builder->scratch, const uint32_t *, (size_t)builder->entries.count + 1);
}

static void load_rows(Builder *builder, uint32_t table)
{
    const uint32_t *row = builder->tables->keys.items[table].key;
    for (uint32_t r = 0; r <= builder->entries.count; r++, row += row[0] + 1)
        builder->rows[r] = row;
}

static void visit(Builder *builder, const uint32_t *states, uint32_t count)
{
    builder->steps += (uint64_t)count * STEPS_PER_VISIT;
    if (builder->steps > builder->step_limit)
        context_fail(builder->arena->context, STATUS_LIMIT, NOWHERE, "on the way to a DFA, %s",
                     step_limit_reason(builder->scratch, builder->step_limit));
    for (uint32_t i = 0; i < count; i++) {
        if (builder->visited[states[i]] != builder->visit)
            PUSH(builder->scratch, builder->pending, states[i]);
        builder->visited[states[i]] = builder->visit;
    }
}

/* Adds the row of the exits from a cell with `symbol`, when the machine is on it in `states`. */
static void add_row(Builder *builder, Symbol symbol, const uint32_t *states, uint32_t count)
{
    PUSH(builder->scratch, builder->next, 0);
    const uint32_t first = builder->next.count;
    builder->visit++;
    visit(builder, states, count);
    while (builder->pending.count > 0) {
        const MoveSpan span = move_index_reading(&builder->index, POP(builder->pending), symbol);
        for (const IndexedMove *entry = span.begin; entry < span.end; entry++) {
            const TwoWayMove *move = &builder->twoway->moves.items[entry->move];
            const uint32_t *returns = builder->rows[builder->row_of[move->to]];
            if (move->on.last < symbol)
                continue;
            if (move->direction == MOVE_RIGHT)
                PUSH(builder->scratch, builder->next, move->to);
            else if (move->direction == MOVE_STAY)
                visit(builder, &move->to, 1);
            else
                visit(builder, returns + 1, returns[0]);
        }
    }
    uint32_t *row = builder->next.items + first;
    row[-1] = indices_sort_unique(row, builder->next.count - first);
    builder->next.count = first + row[-1];
}

static uint32_t state_for_next(Builder *builder)
{
    const uint32_t *table = builder->next.items;
    const uint32_t state =
        interner_add(builder->tables, table, builder->next.count * sizeof *table);
    if (state == builder->dfa->states.count) {
        bool accepting = false;
        for (uint32_t i = 1; i <= table[0]; i++)
            accepting |= states_accepts(&builder->twoway->states, table[i]);
        states_add(builder->arena, &builder->dfa->states, accepting);
    }
    return state;
}

static void add_edges(Builder *builder, uint32_t state, SymbolSet symbols)
{
    const Symbol symbol = symbols.ranges[0].first;
    builder->next.count = 0;
    add_row(builder, symbol, builder->rows[0] + 1, builder->rows[0][0]);
    if (builder->next.items[0] == 0)
        return;
    for (uint32_t r = 0; r < builder->entries.count; r++)
        add_row(builder, symbol, &builder->entries.items[r], 1);
    automaton_add_edges(builder->arena, builder->dfa, state, state_for_next(builder), symbols);
}

static void record_tables(Builder *builder, Trace *trace)
{
    const States *old = &builder->twoway->states;
    trace_note(trace,
               "A state stands for the prefixes on which the two-way automaton behaves alike: "
               "where it first leaves them, and where it returns after going back in.");
    TraceTable *table = trace_table_with(trace, "The new states", "state", "first leaves in", NULL);
    for (uint32_t r = 0; r < builder->entries.count; r++)
        trace_column(table, "back in %s, returns in",
                     states_name(builder->scratch, old, builder->entries.items[r]));
    for (uint32_t state = 0; state < builder->dfa->states.count; state++) {
        if (!trace_row(table))
            continue;
        trace_cell(table, "%s", states_name(builder->scratch, &builder->dfa->states, state));
        load_rows(builder, state);
        for (uint32_t r = 0; r <= builder->entries.count; r++) {
            Text cell = text_new(builder->scratch);
            states_add_set_name(&cell, old, builder->rows[r] + 1, builder->rows[r][0]);
            trace_cell(table, "%s", text_string(&cell));
        }
    }
}

const Automaton *twoway_to_automaton(Arena *arena, const TwoWay *twoway, Trace *trace)
{
    Arena *scratch = arena_new(arena->context);
    Builder builder = {.arena = arena,
                       .scratch = scratch,
                       .twoway = twoway,
                       .index = move_index_of(scratch, LANGUAGE_TWOWAY(twoway)),
                       .row_of = NEW_ARRAY(scratch, uint32_t, twoway->states.count),
                       .tables = interner_new(scratch),
                       .dfa = NEW(arena, Automaton),
                       .visited = NEW_ARRAY(scratch, uint64_t, twoway->states.count),
                       .step_limit = patient_step_limit(arena->context)};
    builder.dfa->alphabet = twoway->alphabet;
    find_entries(&builder);

    /* Left of the empty prefix there is nothing to return from. */
    PUSH(scratch, builder.next, 1);
    PUSH(scratch, builder.next, twoway->states.starts.items[0]);
    for (uint32_t r = 0; r < builder.entries.count; r++)
        PUSH(scratch, builder.next, 0);
    const uint32_t start = state_for_next(&builder);
    PUSH(arena, builder.dfa->states.starts, start);

    const SymbolClasses classes = machine_symbol_classes(scratch, LANGUAGE_TWOWAY(twoway));
    for (uint32_t state = 0; state < builder.dfa->states.count; state++) {
        load_rows(&builder, state);
        for (uint32_t c = 0; c < classes.count; c++)
            add_edges(&builder, state, classes.members[c]);
    }
    if (trace)
        record_tables(&builder, trace);
    arena_free(scratch);
    return automaton_finish(arena, builder.dfa);
}
