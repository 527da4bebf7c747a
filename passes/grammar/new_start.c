/* Adds S' → S, so that the start is on no right side. */
#include "passes/grammar/steps.h"

const Grammar *grammar_new_start(Arena *arena, const Grammar *grammar, Trace *trace)
{
    Draft draft = draft_like(arena->context, grammar);
    draft.grammar->start = draft_primed(&draft, grammar->start);
    draft_add(&draft, draft.grammar->start, PHRASE_OF(grammar->start));
    draft_add_all(&draft, grammar);
    return draft_finish_traced(arena, &draft, grammar, trace);
}
