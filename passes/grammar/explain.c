/* The analysis of a grammar that `explain` shows. */
#include "lang/ir/label.h"
#include "passes/grammar/ambiguity.h"
#include "passes/grammar/chains.h"
#include "passes/grammar/questions.h"
#include "passes/grammar/steps.h"
#include "runtime/grammar/lalr.h"
#include "runtime/grammar/ll1.h"

/* A short look, as no length was asked for. */
enum {
    AMBIGUITY_LENGTH = 10,
    AMBIGUITY_STEPS = 200000,
    AMBIGUITY_RULES = 500,
    LALR_BUDGET = 100000
};

static void explain_sets(Arena *scratch, const Grammar *grammar, Trace *trace)
{
    trace_heading(trace, "Sets of variables");
    const VariableSet nullable = grammar_nullable(scratch, grammar);
    trace_variable_set(trace, "Nullable", grammar, &nullable);
    if (!grammar_is_unit_free(grammar))
        grammar_trace_chains(trace, grammar);
    const Indices cycle = grammar_left_recursion(scratch, grammar);
    if (cycle.count > 0)
        trace_note(trace, "Left recursion: %s", cycle_label(scratch, grammar, cycle));
}

static void explain_ambiguity(Arena *scratch, const Grammar *grammar, Trace *trace)
{
    const Ambiguity ambiguity =
        grammar_find_ambiguity(scratch, grammar, AMBIGUITY_LENGTH, AMBIGUITY_STEPS);
    if (!ambiguity.found)
        return;
    trace_heading(trace, "Ambiguity");
    trace_note(trace, "The shortest word with two leftmost derivations is %s.",
               label_word(scratch, ambiguity.word));
    const Names labels = ambiguity_labels(scratch, grammar, &ambiguity);
    for (uint32_t i = 0; i < labels.count; i++) {
        trace_note(trace, "%s", labels.items[i]);
        trace_diagram(trace, i == 0 ? "One parse tree" : "The other",
                      parse_tree_diagram(trace->arena, grammar,
                                         parse_tree_of(scratch, grammar, ambiguity.derivations[i]),
                                         ambiguity.word, NULL));
    }
}

void grammar_explain(Arena *arena, const Grammar *grammar, Trace *trace)
{
    if (!trace)
        return;
    Arena *scratch = arena_new(arena->context), *lalr_arena;
    explain_sets(scratch, grammar, trace);
    const Grammar *useful = grammar_remove_useless(scratch, grammar, NULL);
    if (grammar_variable_count(useful) < grammar_variable_count(grammar) ||
        useful->rules.count == 0) {
        trace_heading(trace, "Useless symbols, which the parsers leave out");
        grammar_remove_useless(scratch, grammar, trace);
    }

    trace_heading(trace, "LL(1)");
    const Ll1 *ll1 = ll1_of(scratch, lookahead_of(scratch, useful));
    trace_ll1(trace, ll1);

    trace_heading(trace, "LALR(1)");
    const Lalr *lalr = lalr_within(arena->context, ll1->lookahead, LALR_BUDGET, &lalr_arena);
    if (lalr)
        trace_lalr(trace, lalr);
    else
        trace_note(trace,
                   "The automaton is too large to show; `info` says whether it has conflicts.");
    if (ll1->conflicts.count > 0 && lalr && lalr->conflicts.count > 0 &&
        useful->rules.count <= AMBIGUITY_RULES)
        explain_ambiguity(scratch, useful, trace);
    arena_free(lalr_arena);
    arena_free(scratch);
}
