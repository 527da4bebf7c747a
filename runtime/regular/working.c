#include "runtime/regular/working.h"

#include <string.h>

#include "lang/ir/class_automaton.h"
#include "lang/ir/label.h"
#include "runtime/regular/state_set.h"

enum { FEW_SYMBOLS = 8, MOST_COLUMNS = 20, LONGEST_TEXT = 160, MOST_MEMBERS = 40 };

const char *working_clip(Arena *arena, const char *text)
{
    if (strlen(text) <= LONGEST_TEXT)
        return text;
    int cut = LONGEST_TEXT;
    while (((unsigned char)text[cut] & 0xC0) == 0x80)
        cut--;
    return format_string(arena, "%.*s…", cut, text);
}

const char *working_name(Arena *arena, const States *states, uint32_t state)
{
    return working_clip(arena, states_name(arena, states, state));
}

const char *working_marked_name(Arena *arena, const States *states, uint32_t state)
{
    return format_string(arena, "%s%s%s", states_is_start(states, state) ? "→ " : "  ",
                         states_accepts(states, state) ? "* " : "  ",
                         working_name(arena, states, state));
}

const char *working_set(Arena *arena, const States *states, Indices members)
{
    Text text = text_new(arena);
    states_add_set_name(&text, states, members.items, MIN(members.count, MOST_MEMBERS));
    const char *name = working_clip(arena, text_string(&text));
    if (members.count <= MOST_MEMBERS)
        return name;
    return format_string(arena, "%s and %u more", name, members.count - MOST_MEMBERS);
}

const char *working_set_where(Arena *arena, const States *states, const bool *flags, bool value)
{
    Indices members = {0};
    for (uint32_t state = 0; state < states->count; state++)
        if (flags[state] == value)
            PUSH(arena, members, state);
    return working_set(arena, states, members);
}

Columns working_columns(Trace *trace, const Automaton *automaton)
{
    Arena *arena = trace->arena;
    const SymbolSet alphabet = automaton->alphabet;
    Columns columns = {0};
    if (symbol_set_size(alphabet) <= FEW_SYMBOLS) {
        for (uint32_t i = 0; i < alphabet.count; i++)
            for (Symbol at = alphabet.ranges[i].first; at <= alphabet.ranges[i].last; at++)
                PUSH(arena, columns, symbol_set_range(arena, at, at));
        return columns;
    }
    Arena *scratch = arena_new(arena->context);
    const SymbolClasses classes = class_automaton_of(scratch, automaton, NULL, 0).classes;
    for (uint32_t i = 0; i < MIN(classes.count, MOST_COLUMNS); i++)
        PUSH(arena, columns, symbol_set_union(arena, classes.members[i], (SymbolSet){0}));
    if (classes.count > MOST_COLUMNS)
        trace_note(trace, "Only the first %d of %u classes of symbols get a column.", MOST_COLUMNS,
                   classes.count);
    arena_free(scratch);
    return columns;
}

void working_add_columns(TraceTable *table, const char *before, Columns columns, const char *after)
{
    for (uint32_t i = 0; i < columns.count; i++)
        trace_column(table, "%s%s%s", before,
                     working_clip(table->arena, label_set(table->arena, columns.items[i])), after);
}

void working_transitions(Trace *trace, const char *caption, const char *title,
                         const Automaton *automaton)
{
    if (!trace)
        return;
    Columns columns = working_columns(trace, automaton);
    if (automaton_has_epsilon(automaton))
        PUSH(trace->arena, columns, symbol_set_range(trace->arena, SYMBOL_EPSILON, SYMBOL_EPSILON));
    TraceTable *table = trace_table_with(trace, caption, title, NULL);
    working_add_columns(table, "", columns, "");

    Arena *scratch = arena_new(trace->arena->context);
    const States *states = &automaton->states;
    const bool deterministic = automaton_is_deterministic(automaton);
    StateSet set = state_set_new(scratch, states->count);
    for (uint32_t state = 0; state < states->count; state++) {
        if (!trace_row(table))
            continue;
        trace_cell(table, "%s", working_marked_name(scratch, states, state));
        for (uint32_t i = 0; i < columns.count; i++) {
            state_set_add_targets(&set, automaton, (Indices){&state, 1, 1},
                                  column_symbol(columns, i));
            const Indices targets = state_set_take(&set);
            trace_cell(table, "%s",
                       deterministic && targets.count == 1
                           ? working_name(scratch, states, targets.items[0])
                           : working_set(scratch, states, targets));
        }
    }
    arena_free(scratch);
}

void working_closures(Trace *trace, const Automaton *nfa)
{
    Arena *scratch = arena_new(trace->arena->context);
    StateSet closure = state_set_new(scratch, nfa->states.count);
    TraceTable *table = trace_table_with(trace, "ε-closures", "state", "closure", NULL);
    for (uint32_t state = 0; state < nfa->states.count; state++) {
        if (!trace_row(table))
            continue;
        state_set_add(&closure, state);
        state_set_close(&closure, nfa);
        trace_cell(table, "%s", working_name(scratch, &nfa->states, state));
        trace_cell(table, "%s", working_set(scratch, &nfa->states, state_set_take(&closure)));
    }
    arena_free(scratch);
}
