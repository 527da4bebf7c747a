/* Table filling. Round 0 marks the pairs of states that disagree on accepting. Each later round
 * marks the pairs that some symbol takes to a pair of the round before, so a pair's round is the
 * length of the shortest word that tells it apart. A partial DFA gets a trap, written ∅. */
#include "lang/ir/automaton_graph.h"
#include "lang/ir/class_automaton.h"
#include "lang/ir/label.h"
#include "passes/regular/partition.h"
#include "runtime/regular/working.h"

typedef struct {
    uint32_t round; /* or NONE */
    uint32_t class_id;
} Mark;

/* Rows and columns are the reachable states, then the trap if one is needed. */
typedef struct {
    Arena *scratch;
    const Automaton *dfa;
    SymbolClasses classes;
    Indices states; /* by row; NONE for the trap */
    uint32_t *next; /* by row and class */
    Mark *marks;
    uint32_t round_count;
} PairTable;

static Mark *mark_of(const PairTable *table, uint32_t p, uint32_t q)
{
    return &table->marks[(size_t)MAX(p, q) * table->states.count + MIN(p, q)];
}

static uint32_t *next_of(const PairTable *table, uint32_t row, uint32_t class_id)
{
    return &table->next[(size_t)row * table->classes.count + class_id];
}

static Symbol symbol_of(const PairTable *table, uint32_t class_id)
{
    return symbol_classes_least(&table->classes, class_id);
}

static bool row_accepts(const PairTable *table, uint32_t row)
{
    const uint32_t state = table->states.items[row];
    return state != NONE && states_accepts(&table->dfa->states, state);
}

static void lay_out(PairTable *table)
{
    const Automaton *dfa = table->dfa;
    const bool *reachable = automaton_reachable(table->scratch, dfa);
    uint32_t *row_of = NEW_ARRAY(table->scratch, uint32_t, dfa->states.count);
    for (uint32_t state = 0; state < dfa->states.count; state++) {
        row_of[state] = table->states.count;
        if (reachable[state])
            PUSH(table->scratch, table->states, state);
    }
    const uint32_t trap = table->states.count;
    table->next = indices_filled(table->scratch, (size_t)(trap + 1) * table->classes.count, trap);
    for (uint32_t row = 0; row < trap; row++) {
        const Edges edges = automaton_edges_from(dfa, table->states.items[row]);
        for (uint32_t class_id = 0; class_id < table->classes.count; class_id++) {
            const uint32_t to = edges_target(edges, symbol_of(table, class_id));
            if (to != NONE)
                *next_of(table, row, class_id) = row_of[to];
            else if (table->states.count == trap)
                PUSH(table->scratch, table->states, NONE);
        }
    }
    const size_t size = table->states.count;
    table->marks = NEW_ARRAY(table->scratch, Mark, size * size);
    for (uint32_t p = 0; p < size; p++)
        for (uint32_t q = 0; q <= p; q++)
            mark_of(table, p, q)->round = row_accepts(table, p) != row_accepts(table, q) ? 0 : NONE;
}

static bool fill_round(PairTable *table, uint32_t round)
{
    bool changed = false;
    for (uint32_t p = 0; p < table->states.count; p++) {
        for (uint32_t q = 0; q < p; q++) {
            Mark *mark = mark_of(table, p, q);
            for (uint32_t c = 0; c < table->classes.count && mark->round == NONE; c++) {
                if (mark_of(table, *next_of(table, p, c), *next_of(table, q, c))->round < round) {
                    *mark = (Mark){round, c};
                    changed = true;
                }
            }
        }
    }
    return changed;
}

static const char *row_name(const PairTable *table, uint32_t row)
{
    const uint32_t state = table->states.items[row];
    return state == NONE ? "∅" : working_name(table->scratch, &table->dfa->states, state);
}

static void show_triangle(Trace *trace, const PairTable *table)
{
    trace_note(trace,
               "Round 0 marks the pairs in which just one state accepts. Each later round marks "
               "the pairs that a symbol takes to a pair marked before. Round %u marks none.%s",
               table->round_count,
               LAST(table->states) == NONE ? " Missing moves go to a trap, ∅." : "");
    TraceTable *triangle =
        trace_table(trace, "The pairs, with the round and symbol that marked each (= if none did)");
    trace_column(triangle, "%s", "");
    for (uint32_t q = 0; q + 1 < table->states.count; q++)
        trace_column(triangle, "%s", row_name(table, q));
    for (uint32_t p = 1; p < table->states.count && trace_row(triangle); p++) {
        trace_cell(triangle, "%s", row_name(table, p));
        for (uint32_t q = 0; q + 1 < table->states.count; q++) {
            const Mark *mark = mark_of(table, p, q);
            if (q >= p || mark->round == NONE)
                trace_cell(triangle, "%s", q >= p ? "" : "=");
            else
                trace_cell(triangle, "%u: %s", mark->round,
                           label_symbol(table->scratch, mark->round == 0
                                                            ? SYMBOL_EPSILON
                                                            : symbol_of(table, mark->class_id)));
        }
    }
}

static void show_reason(TraceTable *reasons, const PairTable *table, uint32_t p, uint32_t q)
{
    const Mark *mark = mark_of(table, p, q);
    trace_cell(reasons, "%u", mark->round);
    trace_cell(reasons, "%s, %s", row_name(table, p), row_name(table, q));
    if (mark->round == 0)
        trace_cell(reasons, "just one accepts");
    else
        trace_cell(reasons, "%s leads to %s, %s",
                   label_symbol(table->scratch, symbol_of(table, mark->class_id)),
                   row_name(table, *next_of(table, p, mark->class_id)),
                   row_name(table, *next_of(table, q, mark->class_id)));
    Word word = {0};
    uint32_t from_p = p, from_q = q;
    for (; mark->round > 0; mark = mark_of(table, from_p, from_q)) {
        PUSH(table->scratch, word, symbol_of(table, mark->class_id));
        from_p = *next_of(table, from_p, mark->class_id);
        from_q = *next_of(table, from_q, mark->class_id);
    }
    trace_cell(reasons, "%s", label_word(table->scratch, word));
    trace_cell(reasons, "%s", row_name(table, row_accepts(table, from_p) ? p : q));
}

static void show_reasons(Trace *trace, const PairTable *table)
{
    static const char *const titles[] = {"round", "pair", "why", "telling word", "accepted from"};
    TraceTable *reasons = NULL;
    for (uint32_t round = 0; round < table->round_count; round++) {
        for (uint32_t p = 0; p < table->states.count; p++) {
            for (uint32_t q = p + 1; q < table->states.count; q++) {
                if (mark_of(table, p, q)->round != round)
                    continue;
                if (!reasons) {
                    reasons = trace_table(trace, "What tells each marked pair apart");
                    for (size_t i = 0; i < COUNT_OF(titles); i++)
                        trace_column(reasons, "%s", titles[i]);
                }
                if (trace_row(reasons))
                    show_reason(reasons, table, p, q);
            }
        }
    }
}

static Partition read_off_classes(Arena *arena, const PairTable *table)
{
    Partition partition = {0, indices_filled(arena, table->dfa->states.count, NONE)};
    const uint32_t *states = table->states.items;
    for (uint32_t p = 0; p < table->states.count && states[p] != NONE; p++) {
        uint32_t q = 0;
        while (mark_of(table, p, q)->round != NONE)
            q++;
        partition.block_of[states[p]] = q == p ? partition.count++ : partition.block_of[states[q]];
    }
    return partition;
}

Partition partition_by_table_filling(Arena *arena, const Automaton *dfa, Trace *trace)
{
    Arena *scratch = arena_new(arena->context);
    PairTable table = {.scratch = scratch,
                       .dfa = dfa,
                       .classes = class_automaton_of(scratch, dfa, NULL, 0).classes,
                       .round_count = 1};
    lay_out(&table);
    while (fill_round(&table, table.round_count))
        table.round_count++;
    if (trace && table.states.count > 1) {
        show_triangle(trace, &table);
        show_reasons(trace, &table);
    }
    const Partition partition = read_off_classes(arena, &table);
    arena_free(scratch);
    return partition;
}
