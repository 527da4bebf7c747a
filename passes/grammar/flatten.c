/* Rules like E → E+E are the commonest ambiguity, and make Earley's parser cubic. But whichever way
 * operators group, the words are the same: operands with infixes between them, and each operand a
 * core between prefixes and suffixes. So
 *
 *     E → E α E | δ E | E γ | β     becomes     E → U (α U)*  with  U → δ* β γ*
 *
 * That loses the trees, which is nothing to a recognizer. Linear. */
#include "passes/grammar/steps.h"

enum { SELF_FIRST = 1, SELF_LAST = 2, SELF_BOTH = SELF_FIRST | SELF_LAST };

/* The variables for (α U)*, U and γ*. */
typedef struct {
    GrammarSymbol infixes, operand, suffixes;
} Parts;

static unsigned shape_of(const Grammar *grammar, uint32_t rule)
{
    const GrammarSymbol left = grammar_left(grammar, rule);
    const Phrase right = grammar_right(grammar, rule);
    if (right.count < 2)
        return 0;
    return (right.items[0] == left ? SELF_FIRST : 0) | (LAST(right) == left ? SELF_LAST : 0);
}

static Parts add_parts(Draft *draft, GrammarSymbol variable)
{
    Parts parts;
    parts.infixes = draft_primed(draft, variable);
    parts.operand = draft_primed(draft, variable);
    parts.suffixes = draft_primed(draft, variable);
    for (GrammarSymbol part = parts.infixes; part <= parts.suffixes; part++)
        draft->grammar->auxiliary.items[part] = true;
    draft_add_joined(draft, variable, PHRASE_OF(parts.operand), PHRASE_OF(parts.infixes));
    draft_add(draft, parts.infixes, PHRASE_EMPTY);
    draft_add(draft, parts.suffixes, PHRASE_EMPTY);
    return parts;
}

static void add_flat_rule(Draft *draft, Parts parts, Phrase right, unsigned shape)
{
    const Phrase rest = phrase_after(right, (shape & SELF_FIRST) != 0);
    const Phrase middle = phrase_before(rest, rest.count - ((shape & SELF_LAST) != 0));
    if (shape == SELF_BOTH)
        draft_add_joined(draft, parts.infixes, middle,
                         (Phrase){(GrammarSymbol[]){parts.operand, parts.infixes}, 2, 2});
    else
        draft_add_joined(draft, shape == SELF_FIRST ? parts.suffixes : parts.operand, middle,
                         PHRASE_OF(shape == SELF_LAST ? parts.operand : parts.suffixes));
}

const Grammar *grammar_flatten(Arena *arena, const Grammar *grammar, Trace *trace)
{
    Draft draft = draft_like(arena->context, grammar);
    const uint32_t count = grammar_variable_count(grammar);
    unsigned *shapes = NEW_ARRAY(draft.scratch, unsigned, count);
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++)
        shapes[grammar_left(grammar, rule)] |= shape_of(grammar, rule);
    Parts *parts = NEW_ARRAY(draft.scratch, Parts, count);
    for (uint32_t variable = 0; variable < count; variable++)
        if (shapes[variable] == SELF_BOTH)
            parts[variable] = add_parts(&draft, variable);

    for (uint32_t rule = 0; rule < grammar->rules.count; rule++) {
        const GrammarSymbol left = grammar_left(grammar, rule);
        const Phrase right = grammar_right(grammar, rule);
        if (shapes[left] != SELF_BOTH)
            draft_add(&draft, left, right);
        else if (right.count != 1 || right.items[0] != left)
            add_flat_rule(&draft, parts[left], right, shape_of(grammar, rule));
    }
    return draft_finish_traced(arena, &draft, grammar, trace);
}
