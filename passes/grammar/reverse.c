/* Reverses every right side, and so every word. */
#include "passes/grammar/steps.h"

const Grammar *grammar_reverse(Arena *arena, const Grammar *grammar, Trace *trace)
{
    Arena *scratch = arena_new(arena->context);
    grammar = grammar_spell_out(scratch, grammar, trace);
    Draft draft = draft_like(arena->context, grammar);
    Phrase reversed = {0};
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++) {
        const Phrase right = grammar_right(grammar, rule);
        reversed.count = 0;
        for (uint32_t i = right.count; i-- > 0;)
            PUSH(scratch, reversed, right.items[i]);
        draft_add(&draft, grammar_left(grammar, rule), reversed);
    }
    const Grammar *result = draft_finish_traced(arena, &draft, grammar, trace);
    arena_free(scratch);
    return result;
}
