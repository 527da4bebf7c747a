/* The LALR(1) automaton as a textbook shows it. */
#include "runtime/grammar/lalr.h"

enum { MOST_DRAWN_STATES = 40, MOST_DRAWN_ITEMS = 12, MOST_COLUMNS = 40 };

static void trace_items(Trace *trace, const Lalr *lalr)
{
    Arena *arena = trace->arena;
    TraceTable *table =
        trace_table_with(trace, "The LR items", "state", "item", "LALR(1) lookahead", NULL);
    for (uint32_t number = 0; number < lalr->states.count; number++) {
        const LrState *state = &lalr->states.items[number];
        for (uint32_t i = 0; i < state->items.count; i++) {
            if (!trace_row(table))
                continue;
            const LrItem item = state->items.items[i];
            trace_cell(table, "%s", i == 0 ? format_string(arena, "%u", number) : "");
            trace_cell(table, "%s", dot_label(arena, &lalr->dots, item.dot));
            trace_cell(table, "%s",
                       lookahead_set_label(arena, lalr->lookahead, lalr_lookaheads(lalr, item)));
        }
    }
}

static const char *state_label(Arena *arena, const Lalr *lalr, uint32_t number)
{
    const LrState *state = &lalr->states.items[number];
    Text text = text_new(arena);
    text_format(&text, "%u", number);
    for (uint32_t i = 0; i < MIN(state->items.count, MOST_DRAWN_ITEMS); i++) {
        const LrItem item = state->items.items[i];
        text_format(&text, "\n%s", dot_label(arena, &lalr->dots, item.dot));
        if (lalr->dots.all.items[item.dot].next == NONE)
            text_format(&text, ", %s",
                        lookahead_set_label(arena, lalr->lookahead, lalr_lookaheads(lalr, item)));
    }
    text_add(&text, state->items.count > MOST_DRAWN_ITEMS ? "\n…" : "");
    return text_string(&text);
}

static const Diagram *automaton_diagram(Arena *arena, const Lalr *lalr)
{
    Diagram *diagram = diagram_new(arena, DIAGRAM_GRAPH);
    for (uint32_t number = 0; number < lalr->states.count; number++) {
        const LrState *state = &lalr->states.items[number];
        diagram_add_node(arena, diagram,
                         (DiagramNode){.label = state_label(arena, lalr, number),
                                       .start = number == 0,
                                       .accepting = state->items.items[0].dot == DOT_ACCEPT,
                                       .marked = state->has_conflict});
        for (uint32_t i = 0; i < state->moves.count; i++)
            PUSH(arena, diagram->edges,
                 (DiagramEdge){.from = number,
                               .to = state->moves.items[i].to,
                               .label =
                                   lalr_column_label(arena, lalr, state->moves.items[i].column)});
    }
    return diagram;
}

/* s4, r2, acc or 7, or several with slashes between. */
static const char *cell_label(Arena *arena, const Lalr *lalr, uint32_t number, uint32_t column)
{
    const LrState *state = &lalr->states.items[number];
    const bool is_goto = column > lalr->lookahead->end;
    Names actions = {0};
    if (lalr_move(lalr, number, column) != NONE)
        PUSH(arena, actions,
             format_string(arena, "%s%u", is_goto ? "" : "s", lalr_move(lalr, number, column)));
    for (uint32_t i = 0; !is_goto && i < state->reductions.count; i++) {
        const LrItem item = state->reductions.items[i];
        if (bitset_has(lalr_lookaheads(lalr, item), column))
            PUSH(arena, actions,
                 item.dot == DOT_ACCEPT
                     ? "acc"
                     : format_string(arena, "r%u", lalr->dots.all.items[item.dot].rule + 1));
    }
    Text text = text_new(arena);
    text_add_joined(&text, actions, "/");
    return text_string(&text);
}

static void trace_actions(Trace *trace, const Lalr *lalr, uint32_t column_count)
{
    const Grammar *grammar = lalr->dots.grammar;
    TraceTable *table = trace_table_with(trace, "The rules by number", "number", "rule", NULL);
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++) {
        if (trace_row(table)) {
            trace_cell(table, "%u", rule + 1);
            trace_cell(table, "%s",
                       grammar_rule_label(trace->arena, grammar, &grammar->rules.items[rule]));
        }
    }
    table = trace_table_with(trace, "The LALR(1) table: s shifts to a state, r reduces by a rule",
                             "state", NULL);
    for (uint32_t column = 0; column < column_count; column++)
        trace_column(table, "%s", lalr_column_label(trace->arena, lalr, column));
    for (uint32_t state = 0; state < lalr->states.count; state++) {
        if (!trace_row(table))
            continue;
        trace_cell(table, "%u", state);
        for (uint32_t column = 0; column < column_count; column++)
            trace_cell(table, "%s", cell_label(trace->arena, lalr, state, column));
    }
}

void trace_lalr(Trace *trace, const Lalr *lalr)
{
    if (!trace)
        return;
    trace_items(trace, lalr);
    if (lalr->states.count <= MOST_DRAWN_STATES)
        trace_diagram(trace, "The automaton of the items", automaton_diagram(trace->arena, lalr));
    else
        trace_note(trace, "The automaton has %u states, too many to draw.", lalr->states.count);
    const uint32_t column_count =
        lalr_variable_column(lalr, grammar_variable_count(lalr->dots.grammar));
    if (column_count <= MOST_COLUMNS)
        trace_actions(trace, lalr, column_count);
    else
        trace_note(trace, "The LALR(1) table has %u columns, too many to show.", column_count);
    trace_conflicts(trace, "LALR(1)", &lalr->conflicts);
}
