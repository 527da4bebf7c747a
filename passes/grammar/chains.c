#include "passes/grammar/chains.h"

#include "runtime/grammar/sets.h"

enum { MOST_SHOWN_ROUNDS = 8 };

Chains chains_new(Arena *scratch, const Grammar *grammar)
{
    const uint32_t count = grammar_variable_count(grammar);
    Arcs units = {0};
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++)
        if (phrase_is_unit(grammar_right(grammar, rule)))
            PUSH(scratch, units,
                 (Arc){grammar_left(grammar, rule), grammar_right(grammar, rule).items[0]});
    return (Chains){.scratch = scratch,
                    .grammar = grammar,
                    .rules_of = grammar_rules_by_variable(scratch, grammar),
                    .units = digraph_of(scratch, count, units),
                    .seen_in = NEW_ARRAY(scratch, uint32_t, count)};
}

static void meet(Chains *chains, uint32_t variable)
{
    if (chains->seen_in[variable] != chains->walk_count)
        PUSH(chains->scratch, chains->members, variable);
    chains->seen_in[variable] = chains->walk_count;
}

Indices chains_walk(Chains *chains, uint32_t variable, uint32_t border)
{
    chains->members.count = chains->round_ends.count = chains->rules.count = 0;
    chains->walk_count++;
    if (border != NONE)
        chains->seen_in[border] = chains->walk_count;
    meet(chains, variable);
    for (uint32_t done = 0; done < chains->members.count; done++) {
        if (done == 0 || done == LAST(chains->round_ends))
            PUSH(chains->scratch, chains->round_ends, chains->members.count);
        const Indices rules = digraph_next(&chains->rules_of, chains->members.items[done]);
        for (uint32_t i = 0; i < rules.count; i++) {
            const Phrase right = grammar_right(chains->grammar, rules.items[i]);
            if (phrase_is_unit(right))
                meet(chains, right.items[0]);
            else
                PUSH(chains->scratch, chains->rules, rules.items[i]);
        }
        chains->steps += rules.count;
    }
    return chains->rules;
}

void grammar_trace_chains(Trace *trace, const Grammar *grammar)
{
    if (!trace)
        return;
    Arena *scratch = arena_new(trace->arena->context);
    Chains chains = chains_new(scratch, grammar);
    TraceTable *table =
        trace_table_with(trace, "Unit chains", "variable", "chain", "round by round", NULL);
    for (uint32_t variable = 0; variable < grammar_variable_count(grammar); variable++) {
        if (!trace_row(table))
            continue;
        chains_walk(&chains, variable, NONE);
        Text rounds = text_new(scratch);
        for (uint32_t round = 0; round < MIN(chains.round_ends.count, MOST_SHOWN_ROUNDS); round++) {
            const uint32_t end = chains.round_ends.items[round];
            text_format(
                &rounds, "%s%s", round > 0 ? " " : "",
                variables_label(scratch, grammar, (Indices){chains.members.items, end, end}));
        }
        trace_cell(table, "%s", interner_name(grammar->variables, variable));
        trace_cell(table, "%s", variables_label(scratch, grammar, chains.members));
        trace_cell(table, "%s%s", text_string(&rounds),
                   chains.round_ends.count > MOST_SHOWN_ROUNDS ? " …" : "");
    }
    arena_free(scratch);
}
