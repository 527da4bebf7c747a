#include "runtime/grammar/sets.h"

enum { MOST_LISTED = 60 };

Digraph grammar_rules_by_variable(Arena *arena, const Grammar *grammar)
{
    Arcs arcs = {0};
    for (uint32_t r = 0; r < grammar->rules.count; r++)
        PUSH(arena, arcs, (Arc){grammar_left(grammar, r), r});
    return digraph_of(arena, grammar_variable_count(grammar), arcs);
}

Digraph grammar_rules_by_use(Arena *arena, const Grammar *grammar)
{
    Arcs arcs = {0};
    for (uint32_t r = 0; r < grammar->rules.count; r++) {
        const Phrase right = grammar_right(grammar, r);
        for (uint32_t i = 0; i < right.count; i++)
            if (!grammar_is_terminal(right.items[i]))
                PUSH(arena, arcs, (Arc){right.items[i], r});
    }
    return digraph_of(arena, grammar_variable_count(grammar), arcs);
}

Digraph grammar_left_corners(Arena *arena, const Grammar *grammar, const VariableSet *nullable)
{
    Arcs arcs = {0};
    for (uint32_t r = 0; r < grammar->rules.count; r++) {
        const Phrase right = grammar_right(grammar, r);
        for (uint32_t i = 0; i < right.count; i++) {
            if (!grammar_is_terminal(right.items[i]))
                PUSH(arena, arcs, (Arc){grammar_left(grammar, r), right.items[i]});
            if (!variable_set_has(nullable, right.items[i]))
                break;
        }
    }
    return digraph_of(arena, grammar_variable_count(grammar), arcs);
}

static VariableSet empty_set(Arena *arena, const Grammar *grammar)
{
    const uint32_t count = grammar_variable_count(grammar);
    return (VariableSet){.round = NEW_ARRAY(arena, uint32_t, count),
                         .rule = indices_filled(arena, count, NONE)};
}

static void join(Arena *arena, VariableSet *set, uint32_t variable, uint32_t round, uint32_t rule)
{
    if (set->round[variable] != 0)
        return;
    set->round[variable] = round;
    set->rule[variable] = rule;
    PUSH(arena, set->members, variable);
}

/* A rule brings in its left side once `missing` of the variables on its right have joined. */
static VariableSet grow_upwards(Arena *arena, const Grammar *grammar, uint32_t *missing)
{
    Arena *scratch = arena_new(arena->context);
    const Digraph uses = grammar_rules_by_use(scratch, grammar);
    VariableSet set = empty_set(arena, grammar);
    for (uint32_t r = 0; r < grammar->rules.count; r++)
        if (missing[r] == 0)
            join(arena, &set, grammar_left(grammar, r), 1, r);
    for (uint32_t done = 0; done < set.members.count; done++) {
        const uint32_t variable = set.members.items[done];
        const Indices rules = digraph_next(&uses, variable);
        for (uint32_t i = 0; i < rules.count; i++)
            if (--missing[rules.items[i]] == 0)
                join(arena, &set, grammar_left(grammar, rules.items[i]), set.round[variable] + 1,
                     rules.items[i]);
    }
    arena_free(scratch);
    return set;
}

static bool is_readable_terminal(const Grammar *grammar, GrammarSymbol symbol)
{
    return grammar_is_terminal(symbol) && grammar_terminal_symbols(grammar, symbol).count > 0;
}

static uint32_t count_terminals(const Grammar *grammar, Phrase phrase)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < phrase.count; i++)
        count += is_readable_terminal(grammar, phrase.items[i]);
    return count;
}

VariableSet grammar_nullable(Arena *arena, const Grammar *grammar)
{
    uint32_t *missing = NEW_ARRAY(arena, uint32_t, grammar->rules.count);
    for (uint32_t r = 0; r < grammar->rules.count; r++)
        missing[r] = grammar_right(grammar, r).count;
    return grow_upwards(arena, grammar, missing);
}

uint32_t *grammar_count_unreadable(Arena *arena, const Grammar *grammar)
{
    uint32_t *missing = NEW_ARRAY(arena, uint32_t, grammar->rules.count);
    for (uint32_t r = 0; r < grammar->rules.count; r++) {
        const Phrase right = grammar_right(grammar, r);
        missing[r] = right.count - count_terminals(grammar, right);
    }
    return missing;
}

VariableSet grammar_terminating(Arena *arena, const Grammar *grammar)
{
    return grow_upwards(arena, grammar, grammar_count_unreadable(arena, grammar));
}

VariableSet grammar_solid(Arena *arena, const Grammar *grammar)
{
    const VariableSet terminating = grammar_terminating(arena, grammar);
    uint32_t *missing = indices_filled(arena, grammar->rules.count, NONE);
    for (uint32_t r = 0; r < grammar->rules.count; r++) {
        const Phrase right = grammar_right(grammar, r);
        if (phrase_terminates(grammar, right, &terminating))
            missing[r] = count_terminals(grammar, right) == 0;
    }
    return grow_upwards(arena, grammar, missing);
}

VariableSet grammar_reachable(Arena *arena, const Grammar *grammar)
{
    const Digraph rules_of = grammar_rules_by_variable(arena, grammar);
    VariableSet set = empty_set(arena, grammar);
    join(arena, &set, grammar->start, 1, NONE);
    for (uint32_t done = 0; done < set.members.count; done++) {
        const uint32_t variable = set.members.items[done];
        const Indices rules = digraph_next(&rules_of, variable);
        for (uint32_t r = 0; r < rules.count; r++) {
            const Phrase right = grammar_right(grammar, rules.items[r]);
            for (uint32_t i = 0; i < right.count; i++)
                if (!grammar_is_terminal(right.items[i]))
                    join(arena, &set, right.items[i], set.round[variable] + 1, rules.items[r]);
        }
    }
    return set;
}

bool phrase_is_nullable(Phrase phrase, const VariableSet *nullable)
{
    for (uint32_t i = 0; i < phrase.count; i++)
        if (!variable_set_has(nullable, phrase.items[i]))
            return false;
    return true;
}

bool phrase_terminates(const Grammar *grammar, Phrase phrase, const VariableSet *terminating)
{
    for (uint32_t i = 0; i < phrase.count; i++)
        if (!variable_set_has(terminating, phrase.items[i]) &&
            !is_readable_terminal(grammar, phrase.items[i]))
            return false;
    return true;
}

Indices grammar_left_recursion(Arena *arena, const Grammar *grammar)
{
    const VariableSet nullable = grammar_nullable(arena, grammar);
    const Digraph corners = grammar_left_corners(arena, grammar, &nullable);
    return digraph_first_cycle(arena, &corners);
}

const char *cycle_label(Arena *arena, const Grammar *grammar, Indices cycle)
{
    Text text = text_new(arena);
    text_add(&text, interner_name(grammar->variables, cycle.items[0]));
    for (uint32_t i = 1; i <= cycle.count; i++) {
        if (i < MOST_LISTED || i == cycle.count)
            text_format(&text, " ⇒ %s…",
                        interner_name(grammar->variables, cycle.items[i % cycle.count]));
        else if (i == MOST_LISTED)
            text_add(&text, " ⇒ …");
    }
    return text_string(&text);
}

static const char *list_variables(Arena *arena, const Grammar *grammar, Indices variables,
                                  const char *separator)
{
    uint32_t *sorted = COPY_ARRAY(arena, uint32_t, variables.items, variables.count);
    const uint32_t count = indices_sort_unique(sorted, variables.count);
    Text text = text_new(arena);
    for (uint32_t i = 0; i < MIN(count, MOST_LISTED); i++)
        text_format(&text, "%s%s", i > 0 ? separator : "",
                    interner_name(grammar->variables, sorted[i]));
    if (count > MOST_LISTED)
        text_format(&text, " and %u more", count - MOST_LISTED);
    return text_string(&text);
}

const char *variables_label(Arena *arena, const Grammar *grammar, Indices variables)
{
    if (variables.count == 0)
        return "∅";
    return format_string(arena, "{%s}", list_variables(arena, grammar, variables, ","));
}

void trace_variable_set(Trace *trace, const char *name, const Grammar *grammar,
                        const VariableSet *set)
{
    if (!trace)
        return;
    Arena *arena = trace->arena;
    const Indices members = set->members;
    if (members.count == 0) {
        trace_note(trace, "%s: none.", name);
        return;
    }
    TraceTable *table = trace_table_with(trace, format_string(arena, "%s variables", name), "round",
                                         "set", "added by", NULL);
    for (uint32_t from = 0, to = 0; from < members.count; from = to) {
        const uint32_t round = set->round[members.items[from]];
        while (to < members.count && set->round[members.items[to]] == round)
            to++;
        if (!trace_row(table))
            continue;
        Indices rules = {0};
        for (uint32_t i = from; i < to; i++)
            if (set->rule[members.items[i]] != NONE)
                PUSH(arena, rules, set->rule[members.items[i]]);
        rules.count = indices_sort_unique(rules.items, rules.count);
        trace_cell(table, "%u", round);
        trace_cell(table, "%s", variables_label(arena, grammar, (Indices){members.items, to, to}));
        trace_cell(table, "%s",
                   rules.count > 0 ? grammar_rules_label(arena, grammar, rules) : "the start");
    }
    trace_note(trace, "%s: %s.", name, list_variables(arena, grammar, members, ", "));
}
