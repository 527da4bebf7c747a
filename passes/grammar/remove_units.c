/* In place of its unit rules, each variable gets the other rules of its whole chain. That is
 * quadratic in the length of a chain, so past a budget chain_blocks.c takes over. */
#include "passes/grammar/chains.h"
#include "passes/grammar/steps.h"

const Grammar *grammar_remove_units(Arena *arena, const Grammar *grammar, Trace *trace)
{
    grammar_trace_chains(trace, grammar);
    const uint64_t budget = grammar_textbook_budget(grammar);
    Draft draft = draft_like(arena->context, grammar);
    Chains chains = chains_new(draft.scratch, grammar);
    for (uint32_t variable = 0; variable < grammar_variable_count(grammar); variable++) {
        const Indices rules = chains_walk(&chains, variable, NONE);
        if (chains.steps > budget) {
            arena_free(draft.scratch);
            return grammar_remove_long_chains(arena, grammar, trace);
        }
        for (uint32_t i = 0; i < rules.count; i++)
            draft_add(&draft, variable, grammar_right(grammar, rules.items[i]));
    }
    return draft_finish_traced(arena, &draft, grammar, trace);
}
