#include "passes/grammar/steps.h"

enum { TEXTBOOK_SIZE = 2000, TEXTBOOK_GROWTH = 8 };

Steps steps_begin(Context *context, const Grammar *grammar, Trace *trace)
{
    return (Steps){trace ? trace->arena : arena_new(context), grammar, trace, false};
}

void steps_take(Steps *steps, const char *heading, Step *step)
{
    if (steps->has_changed)
        trace_language(steps->trace, "The grammar so far", LANGUAGE_GRAMMAR(steps->grammar));
    trace_heading(steps->trace, "%s", heading);
    const Grammar *before = steps->grammar;
    steps->grammar = step(steps->arena, before, steps->trace);
    steps->has_changed = steps->grammar->rules.count != before->rules.count ||
                         grammar_size(steps->grammar) != grammar_size(before);
}

const Grammar *steps_end(Arena *arena, Steps *steps)
{
    const Grammar *grammar = grammar_copy(arena, steps->grammar);
    if (!steps->trace)
        arena_free(steps->arena);
    return grammar;
}

void steps_make_proper(Steps *steps)
{
    if (grammar_start_is_used(steps->grammar))
        steps_take(steps, "Take the start off the right sides", grammar_new_start);
    steps_take(steps, "Remove ε-rules", grammar_remove_epsilon);
    steps_take(steps, "Remove unit rules", grammar_remove_units);
    steps_take(steps, "Remove useless symbols", grammar_remove_useless);
}

uint64_t grammar_textbook_budget(const Grammar *grammar)
{
    return TEXTBOOK_SIZE + TEXTBOOK_GROWTH * grammar_size(grammar);
}
