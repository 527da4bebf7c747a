/* Leaves no variable that derives a phrase starting with itself. ε-rules and unit rules stay unless
 * they hide the recursion or close a cycle. Small grammars get the textbook's substitutions, and
 * the others the left-corner transform. */
#include "passes/grammar/steps.h"
#include "runtime/grammar/sets.h"

/* Whether some A ⇒ … ⇒ A, or some left recursion goes behind a nullable variable. */
static bool needs_proper_grammar(Arena *scratch, const Grammar *grammar)
{
    const VariableSet nullable = grammar_nullable(scratch, grammar);
    const Digraph corners = grammar_left_corners(scratch, grammar, &nullable);
    const uint32_t *cycle = digraph_components(scratch, &corners).of;
    Arcs alone = {0};
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++) {
        const uint32_t left = grammar_left(grammar, rule);
        const Phrase right = grammar_right(grammar, rule);
        for (uint32_t i = 1; i < right.count && variable_set_has(&nullable, right.items[i - 1]);
             i++)
            if (!grammar_is_terminal(right.items[i]) && cycle[right.items[i]] == cycle[left])
                return true;
        if (right.count > 0 && !grammar_is_terminal(right.items[0]) &&
            phrase_is_nullable(phrase_after(right, 1), &nullable))
            PUSH(scratch, alone, (Arc){left, right.items[0]});
    }
    const Digraph units = digraph_of(scratch, grammar_variable_count(grammar), alone);
    return digraph_first_cycle(scratch, &units).count > 0;
}

static const Grammar *turn_recursion(Arena *arena, const Grammar *grammar, Trace *trace)
{
    const Grammar *ordered = grammar_order_variables(arena, grammar, trace);
    return ordered ? ordered : grammar_left_corner(arena, grammar, trace);
}

const Grammar *grammar_remove_left_recursion(Arena *arena, const Grammar *grammar, Trace *trace)
{
    Steps steps = steps_begin(arena->context, grammar, trace);
    const Indices cycle = grammar_left_recursion(steps.arena, grammar);
    if (cycle.count == 0) {
        trace_note(trace, "No variable is left-recursive.");
        return steps_end(arena, &steps);
    }
    trace_note(trace, "Left recursion: %s", cycle_label(steps.arena, grammar, cycle));
    if (grammar_terminating(steps.arena, grammar).members.count < grammar_variable_count(grammar))
        steps_take(&steps, "Remove useless symbols", grammar_remove_useless);
    if (needs_proper_grammar(steps.arena, steps.grammar)) {
        trace_note(trace, "It goes behind a nullable variable or round a cycle of unit rules, so "
                          "these are removed first.");
        steps_make_proper(&steps);
    }
    if (grammar_left_recursion(steps.arena, steps.grammar).count > 0)
        steps_take(&steps, "Turn left recursion into right recursion", turn_recursion);
    return steps_end(arena, &steps);
}
