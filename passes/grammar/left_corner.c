/* The left-corner transform (Rosenkrantz and Lewis) removes left recursion in polynomial size.
 * A new variable A_B derives what is left of an A once a B has been seen at its start:
 *
 *     A → β A_B   for B → β        A_X → γ A_B   for B → X γ        A_A → ε
 *
 * Here A, B and X are in one group, and β does not start with a variable of that group. Only the
 * variables A that the result uses are written.
 *
 * For Greibach form all symbols are one group, terminals too, with A → a A_a. Then A has only one
 * rule for each terminal, which keeps the result small when A is replaced by its rules. */
#include "passes/grammar/steps.h"
#include "runtime/grammar/sets.h"

typedef struct {
    Draft draft;
    const Grammar *grammar;
    Digraph rules_of;
    const uint32_t *group; /* by variable; NULL if all symbols are one group */
    uint32_t *rest; /* by B, the terminals after the variables: A_B, for the A in `rest_of` */
    uint32_t *rest_of;
    Indices corners; /* the Bs of the current A */
    bool *is_wanted;
    Indices wanted;
} Transform;

static void want_variables(Transform *transform, Phrase phrase)
{
    for (uint32_t i = 0; i < phrase.count; i++) {
        if (!grammar_is_terminal(phrase.items[i]) && !transform->is_wanted[phrase.items[i]]) {
            transform->is_wanted[phrase.items[i]] = true;
            PUSH(transform->draft.scratch, transform->wanted, phrase.items[i]);
        }
    }
}

static GrammarSymbol rest_after(Transform *transform, uint32_t goal, GrammarSymbol corner)
{
    Draft *draft = &transform->draft;
    const uint32_t place =
        (corner & ~TERMINAL_BIT) +
        (grammar_is_terminal(corner) ? grammar_variable_count(transform->grammar) : 0);
    if (transform->rest_of[place] == goal)
        return transform->rest[place];
    transform->rest_of[place] = goal;
    transform->rest[place] = draft_named(
        draft, format_string(draft->scratch, "%s_%s", draft_name(draft, goal),
                             grammar_symbol_label(draft->scratch, draft->grammar, corner)));
    if (grammar_is_terminal(corner))
        draft_add_joined(draft, goal, PHRASE_OF(corner), PHRASE_OF(transform->rest[place]));
    else
        PUSH(draft->scratch, transform->corners, corner);
    return transform->rest[place];
}

static bool starts_in_group(const Transform *transform, uint32_t rule)
{
    const Phrase right = grammar_right(transform->grammar, rule);
    if (right.count == 0 || !transform->group)
        return right.count > 0;
    return !grammar_is_terminal(right.items[0]) &&
           transform->group[right.items[0]] ==
               transform->group[grammar_left(transform->grammar, rule)];
}

static void transform_variable(Transform *transform, uint32_t goal)
{
    Draft *draft = &transform->draft;
    transform->corners.count = 0;
    const GrammarSymbol whole = rest_after(transform, goal, goal);
    for (uint32_t done = 0; done < transform->corners.count; done++) {
        const uint32_t corner = transform->corners.items[done];
        const Indices rules = digraph_next(&transform->rules_of, corner);
        for (uint32_t i = 0; i < rules.count; i++) {
            Phrase right = grammar_right(transform->grammar, rules.items[i]);
            GrammarSymbol left = goal;
            if (starts_in_group(transform, rules.items[i])) {
                left = rest_after(transform, goal, right.items[0]);
                right = phrase_after(right, 1);
            }
            draft_add_joined(draft, left, right, PHRASE_OF(transform->rest[corner]));
            want_variables(transform, right);
        }
    }
    draft_add(draft, whole, PHRASE_EMPTY);
}

static void write_variable(Transform *transform, uint32_t variable)
{
    const Indices rules = digraph_next(&transform->rules_of, variable);
    for (uint32_t i = 0; i < rules.count; i++) {
        if (starts_in_group(transform, rules.items[i])) {
            transform_variable(transform, variable);
            return;
        }
    }
    for (uint32_t i = 0; i < rules.count; i++) {
        draft_add(&transform->draft, variable, grammar_right(transform->grammar, rules.items[i]));
        want_variables(transform, grammar_right(transform->grammar, rules.items[i]));
    }
}

static const Grammar *transform_groups(Arena *arena, const Grammar *grammar, bool as_one,
                                       Trace *trace)
{
    trace_note(trace, "Putting rules into rules would make the grammar too large, so this is the "
                      "left-corner transform: A_B derives the rest of an A that starts with a B.");
    Transform transform = {.draft = draft_like(arena->context, grammar), .grammar = grammar};
    Arena *scratch = transform.draft.scratch;
    const uint32_t count = grammar_variable_count(grammar);
    const VariableSet nullable = grammar_nullable(scratch, grammar);
    const Digraph corners = grammar_left_corners(scratch, grammar, &nullable);
    transform.group = as_one ? NULL : digraph_components(scratch, &corners).of;
    transform.rules_of = grammar_rules_by_variable(scratch, grammar);
    const size_t symbol_count = (size_t)count + interner_count(grammar->terminals);
    transform.rest = NEW_ARRAY(scratch, uint32_t, symbol_count);
    transform.rest_of = indices_filled(scratch, symbol_count, NONE);
    transform.is_wanted = NEW_ARRAY(scratch, bool, count);

    want_variables(&transform, PHRASE_OF(grammar->start));
    for (uint32_t done = 0; done < transform.wanted.count; done++)
        write_variable(&transform, transform.wanted.items[done]);
    return draft_finish_traced(arena, &transform.draft, grammar, trace);
}

const Grammar *grammar_left_corner(Arena *arena, const Grammar *grammar, Trace *trace)
{
    return transform_groups(arena, grammar, false, trace);
}

const Grammar *grammar_left_corner_throughout(Arena *arena, const Grammar *grammar, Trace *trace)
{
    return transform_groups(arena, grammar, true, trace);
}
