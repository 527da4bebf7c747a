/* Greibach normal form: every rule is a terminal and then variables, and the start, which is on no
 * right side, may also have S → ε.
 *
 * The textbook removes left recursion, then replaces the variable at the head of each rule by its
 * rules, from the bottom up. That can be exponential. Where it gets large, the left-corner
 * transform goes first: after it one round of replacing is enough, and the result is polynomial. */
#include "passes/grammar/steps.h"
#include "runtime/grammar/sets.h"

/* Each variable comes after those that start its rules. Without left recursion there is such an
 * order. */
static const uint32_t *bottom_up_order(Arena *scratch, const Grammar *grammar)
{
    const VariableSet nullable = grammar_nullable(scratch, grammar);
    const Digraph corners = grammar_left_corners(scratch, grammar, &nullable);
    return digraph_components(scratch, &corners).members.to;
}

static bool has_variable_head(Phrase right)
{
    return right.count > 0 && !grammar_is_terminal(right.items[0]);
}

/* Whether replace_heads would stay within the budget. */
static bool heads_fit(Arena *scratch, const Grammar *grammar, uint64_t budget)
{
    const uint32_t *order = bottom_up_order(scratch, grammar);
    const Digraph rules_of = grammar_rules_by_variable(scratch, grammar);
    uint64_t *rule_count = NEW_ARRAY(scratch, uint64_t, grammar_variable_count(grammar));
    uint64_t *size = NEW_ARRAY(scratch, uint64_t, grammar_variable_count(grammar));
    uint64_t total = 0;
    for (uint32_t v = 0; v < grammar_variable_count(grammar); v++) {
        const Indices rules = digraph_next(&rules_of, order[v]);
        for (uint32_t i = 0; i < rules.count; i++) {
            const Phrase right = grammar_right(grammar, rules.items[i]);
            const bool replaced = has_variable_head(right);
            const uint64_t copies = replaced ? rule_count[right.items[0]] : 1;
            const uint64_t added =
                replaced ? size[right.items[0]] + copies * (right.count - 1) : right.count;
            rule_count[order[v]] += copies;
            size[order[v]] += added;
            if ((total += added) > budget)
                return false;
        }
    }
    return true;
}

static const Grammar *replace_heads(Arena *arena, const Grammar *grammar, Trace *trace)
{
    Draft draft = draft_like(arena->context, grammar);
    const uint32_t *order = bottom_up_order(draft.scratch, grammar);
    const Digraph rules_of = grammar_rules_by_variable(draft.scratch, grammar);
    uint32_t *first = NEW_ARRAY(draft.scratch, uint32_t, grammar_variable_count(grammar));
    uint32_t *end = NEW_ARRAY(draft.scratch, uint32_t, grammar_variable_count(grammar));
    for (uint32_t v = 0; v < grammar_variable_count(grammar); v++) {
        const uint32_t variable = order[v];
        const Indices rules = digraph_next(&rules_of, variable);
        first[variable] = draft.grammar->rules.count;
        for (uint32_t i = 0; i < rules.count; i++) {
            const Phrase right = grammar_right(grammar, rules.items[i]);
            if (!has_variable_head(right))
                draft_add(&draft, variable, right);
            else
                for (uint32_t head = first[right.items[0]]; head < end[right.items[0]]; head++)
                    draft_add_joined(&draft, variable, grammar_right(draft.grammar, head),
                                     phrase_after(right, 1));
        }
        end[variable] = draft.grammar->rules.count;
    }
    return draft_finish_traced(arena, &draft, grammar, trace);
}

static bool textbook_method_fits(Context *context, const Grammar *grammar)
{
    Arena *scratch = arena_new(context);
    const Grammar *ordered = grammar_order_variables(scratch, grammar, NULL);
    const bool fits = ordered && heads_fit(scratch, grammar_remove_epsilon(scratch, ordered, NULL),
                                           grammar_textbook_budget(grammar));
    arena_free(scratch);
    return fits;
}

const Grammar *grammar_gnf(Arena *arena, const Grammar *grammar, Trace *trace)
{
    Steps steps = steps_begin(arena->context, grammar, trace);
    steps_make_proper(&steps);
    const Grammar *proper = steps.grammar;
    if (!textbook_method_fits(arena->context, proper))
        steps_take(&steps, "Bring terminals to the front", grammar_left_corner_throughout);
    else if (grammar_left_recursion(steps.arena, proper).count > 0)
        steps_take(&steps, "Remove left recursion", grammar_order_variables);
    if (steps.grammar != proper)
        steps_take(&steps, "Remove the new ε-rules", grammar_remove_epsilon);
    steps_take(&steps, "Replace the variables that start rules", replace_heads);
    if (grammar_reachable(steps.arena, steps.grammar).members.count <
        grammar_variable_count(steps.grammar))
        steps_take(&steps, "Remove what is no longer used", grammar_remove_useless);
    steps_take(&steps, "Give later terminals variables of their own", grammar_hide_later_terminals);
    return steps_end(arena, &steps);
}
