/* Keeps the rules whose variables all derive a word, and of these the ones that the start reaches.
 * In the other order, the first step could leave variables that nothing reaches. Linear. */
#include "passes/grammar/steps.h"
#include "runtime/grammar/sets.h"

const Grammar *grammar_remove_useless(Arena *arena, const Grammar *grammar, Trace *trace)
{
    Draft draft = draft_like(arena->context, grammar);
    const VariableSet terminating = grammar_terminating(draft.scratch, grammar);
    trace_variable_set(trace, "Terminating", grammar, &terminating);

    Grammar rest = *grammar;
    rest.rules.count = rest.rules.capacity = 0;
    rest.rules.items = NULL;
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++)
        if (phrase_terminates(grammar, grammar_right(grammar, rule), &terminating))
            PUSH(draft.scratch, rest.rules, grammar->rules.items[rule]);

    const VariableSet reachable = grammar_reachable(draft.scratch, &rest);
    trace_variable_set(trace, "Reachable", &rest, &reachable);
    for (uint32_t rule = 0; rule < rest.rules.count; rule++)
        if (variable_set_has(&reachable, grammar_left(&rest, rule)))
            draft_add(&draft, grammar_left(&rest, rule), grammar_right(&rest, rule));
    if (!variable_set_has(&terminating, grammar->start))
        trace_note(trace, "The start derives no word, so the language is empty.");
    return draft_finish_traced(arena, &draft, grammar, trace);
}
