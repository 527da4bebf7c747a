/* Replaces each rule by its variants with any of the nullable variables left out. Only the start
 * keeps an ε-rule; if it is on a right side, a new start takes that over.
 *
 * A rule with k nullable variables has 2^k variants. Where that gets out of hand, such rules are
 * first halved, and the halves halved, so that the result stays linear in size. */
#include "passes/grammar/steps.h"
#include "runtime/grammar/sets.h"

enum { MOST_OPTIONAL = 2, SURELY_TOO_MANY = 24 };

static uint32_t count_members(Phrase phrase, const VariableSet *set)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < phrase.count; i++)
        count += variable_set_has(set, phrase.items[i]);
    return count;
}

static bool has_too_many_variants(const Grammar *grammar, const VariableSet *nullable)
{
    const uint64_t budget = grammar_textbook_budget(grammar);
    uint64_t size = 0;
    for (uint32_t rule = 0; rule < grammar->rules.count && size <= budget; rule++) {
        const Phrase right = grammar_right(grammar, rule);
        const uint32_t optional = count_members(right, nullable);
        if (optional > MOST_OPTIONAL)
            size += (uint64_t)right.count << MIN(optional, SURELY_TOO_MANY);
    }
    return size > budget;
}

/* Recurses only as deep as the logarithm of the rule's length. */
static void add_halved(Draft *draft, GrammarSymbol left, Phrase right, const VariableSet *nullable)
{
    if (count_members(right, nullable) <= MOST_OPTIONAL) {
        draft_add(draft, left, right);
        return;
    }
    const Phrase halves[] = {phrase_before(right, right.count / 2),
                             phrase_after(right, right.count / 2)};
    GrammarSymbol pair[2];
    for (size_t i = 0; i < COUNT_OF(halves); i++) {
        pair[i] = halves[i].count == 1 ? halves[i].items[0] : draft_numbered(draft);
        if (halves[i].count > 1)
            add_halved(draft, pair[i], halves[i], nullable);
    }
    draft_add(draft, left, (Phrase){pair, 2, 2});
}

static const Grammar *halve_rules(Arena *arena, const Grammar *grammar, const VariableSet *nullable,
                                  Trace *trace)
{
    trace_note(trace, "Rules with many nullable variables are split first, or their variants would "
                      "be too many.");
    Draft draft = draft_like(arena->context, grammar);
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++)
        add_halved(&draft, grammar_left(grammar, rule), grammar_right(grammar, rule), nullable);
    return draft_finish_traced(arena, &draft, grammar, trace);
}

/* A variable that derives nothing but ε would be left without rules, so every variant omits it. */
static void add_variants(Draft *draft, GrammarSymbol left, Phrase right,
                         const VariableSet *nullable, const VariableSet *solid)
{
    Phrase variant = {0};
    const uint32_t variant_count = 1U << count_members(right, nullable);
    for (uint32_t choice = 0; choice < variant_count; choice++) {
        variant.count = 0;
        for (uint32_t i = 0, omitted = choice; i < right.count; i++) {
            const bool optional = variable_set_has(nullable, right.items[i]);
            if (!optional || ((omitted & 1) == 0 && variable_set_has(solid, right.items[i])))
                PUSH(draft->scratch, variant, right.items[i]);
            omitted >>= optional;
        }
        if (variant.count > 1 || (variant.count == 1 && variant.items[0] != left))
            draft_add(draft, left, variant);
    }
}

const Grammar *grammar_remove_epsilon(Arena *arena, const Grammar *grammar, Trace *trace)
{
    Arena *scratch = arena_new(arena->context);
    VariableSet nullable = grammar_nullable(scratch, grammar);
    if (has_too_many_variants(grammar, &nullable)) {
        grammar = halve_rules(scratch, grammar, &nullable, trace);
        nullable = grammar_nullable(scratch, grammar);
    }
    trace_variable_set(trace, "Nullable", grammar, &nullable);

    const VariableSet solid = grammar_solid(scratch, grammar);
    Draft draft = draft_like(arena->context, grammar);
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++)
        add_variants(&draft, grammar_left(grammar, rule), grammar_right(grammar, rule), &nullable,
                     &solid);
    if (variable_set_has(&nullable, grammar->start)) {
        if (grammar_start_is_used(draft.grammar)) {
            draft.grammar->start = draft_primed(&draft, grammar->start);
            draft_add(&draft, draft.grammar->start, PHRASE_OF(grammar->start));
        }
        draft_add(&draft, draft.grammar->start, PHRASE_EMPTY);
        trace_note(trace, "The language has ε, so the start keeps the rule %s → ε.",
                   draft_name(&draft, draft.grammar->start));
    }
    const Grammar *result = draft_finish_traced(arena, &draft, grammar, trace);
    arena_free(scratch);
    return result;
}
