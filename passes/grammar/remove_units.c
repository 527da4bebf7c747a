/* The chain of A is all that A derives by unit rules, which are those like A → B. In their place,
 * A gets the other rules of its whole chain. Quadratic at worst, as the result is. */
#include "passes/grammar/steps.h"
#include "runtime/grammar/sets.h"
#include "runtime/grammar/working.h"

typedef struct {
    Arena *scratch;
    const Grammar *grammar;
    Digraph rules_of;
    uint32_t *in_chain_of; /* by variable: the last variable whose chain had it */
    Indices chain;
    Indices round_ends;
} Chains;

static Chains chains_new(Arena *scratch, const Grammar *grammar)
{
    return (Chains){.scratch = scratch,
                    .grammar = grammar,
                    .rules_of = grammar_rules_by_variable(scratch, grammar),
                    .in_chain_of = indices_filled(scratch, grammar_variable_count(grammar), NONE)};
}

static void find_chain(Chains *chains, uint32_t variable)
{
    chains->chain.count = chains->round_ends.count = 0;
    PUSH(chains->scratch, chains->chain, variable);
    chains->in_chain_of[variable] = variable;
    for (uint32_t done = 0; done < chains->chain.count; done++) {
        if (done == 0 || done == LAST(chains->round_ends))
            PUSH(chains->scratch, chains->round_ends, chains->chain.count);
        const Indices rules = digraph_next(&chains->rules_of, chains->chain.items[done]);
        for (uint32_t i = 0; i < rules.count; i++) {
            const Phrase right = grammar_right(chains->grammar, rules.items[i]);
            if (phrase_is_unit(right) && chains->in_chain_of[right.items[0]] != variable) {
                chains->in_chain_of[right.items[0]] = variable;
                PUSH(chains->scratch, chains->chain, right.items[0]);
            }
        }
    }
}

void grammar_trace_chains(Trace *trace, const Grammar *grammar)
{
    enum { MOST_ROUNDS = 8 };
    if (!trace)
        return;
    Arena *scratch = arena_new(trace->arena->context);
    Chains chains = chains_new(scratch, grammar);
    TraceTable *table =
        working_table(trace, "Unit chains", "variable", "chain", "round by round", NULL);
    for (uint32_t variable = 0; variable < grammar_variable_count(grammar); variable++) {
        if (!trace_row(table))
            continue;
        find_chain(&chains, variable);
        Text rounds = text_new(scratch);
        for (uint32_t round = 0; round < MIN(chains.round_ends.count, MOST_ROUNDS); round++) {
            const uint32_t end = chains.round_ends.items[round];
            text_format(&rounds, "%s%s", round > 0 ? " " : "",
                        variables_label(scratch, grammar, (Indices){chains.chain.items, end, end}));
        }
        trace_cell(table, "%s", interner_name(grammar->variables, variable));
        trace_cell(table, "%s", variables_label(scratch, grammar, chains.chain));
        trace_cell(table, "%s%s", text_string(&rounds),
                   chains.round_ends.count > MOST_ROUNDS ? " …" : "");
    }
    arena_free(scratch);
}

static void add_rules_of_chain(Draft *draft, Chains *chains, uint32_t variable)
{
    find_chain(chains, variable);
    for (uint32_t c = 0; c < chains->chain.count; c++) {
        const Indices rules = digraph_next(&chains->rules_of, chains->chain.items[c]);
        for (uint32_t i = 0; i < rules.count; i++)
            if (!phrase_is_unit(grammar_right(chains->grammar, rules.items[i])))
                draft_add(draft, variable, grammar_right(chains->grammar, rules.items[i]));
    }
}

const Grammar *grammar_remove_units(Arena *arena, const Grammar *grammar, Trace *trace)
{
    grammar_trace_chains(trace, grammar);
    Draft draft = draft_like(arena->context, grammar);
    Chains chains = chains_new(draft.scratch, grammar);
    for (uint32_t variable = 0; variable < grammar_variable_count(grammar); variable++)
        add_rules_of_chain(&draft, &chains, variable);
    return draft_finish_traced(arena, &draft, grammar, trace);
}

const Grammar *grammar_remove_reachable_units(Arena *arena, const Grammar *grammar, Trace *trace)
{
    grammar_trace_chains(trace, grammar);
    Draft draft = draft_like(arena->context, grammar);
    Chains chains = chains_new(draft.scratch, grammar);
    bool *is_done = NEW_ARRAY(draft.scratch, bool, grammar_variable_count(grammar));
    is_done[grammar->start] = true;
    add_rules_of_chain(&draft, &chains, grammar->start);
    for (uint32_t rule = 0; rule < draft.grammar->rules.count; rule++) {
        const Phrase right = grammar_right(draft.grammar, rule);
        for (uint32_t i = 0; i < right.count; i++) {
            if (!grammar_is_terminal(right.items[i]) && !is_done[right.items[i]]) {
                is_done[right.items[i]] = true;
                add_rules_of_chain(&draft, &chains, right.items[i]);
            }
        }
    }
    return draft_finish_traced(arena, &draft, grammar, trace);
}
