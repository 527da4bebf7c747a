/* The textbook's way to remove left recursion (Paull's). Take the variables in order. Where a rule
 * of A starts with an earlier variable that can lead back to A, put in that one's rules. Then turn
 * A → Aα | β into A → βA' and A' → αA' | ε.
 *
 * The result can be exponential in size, so this gives up when it passes a budget. */
#include "passes/grammar/steps.h"
#include "runtime/grammar/sets.h"

typedef struct {
    Draft draft;
    StrongComponents cycles;
    Indices *rules_of; /* in the draft, by finished variable */
    uint64_t size, budget;
    VECTOR(Names) rows; /* for the trace, which hears nothing if the budget runs out */
} Ordering;

static bool starts_with_earlier(const Ordering *ordering, Phrase phrase, uint32_t variable)
{
    return phrase.count > 0 && phrase.items[0] < variable &&
           ordering->cycles.of[phrase.items[0]] == ordering->cycles.of[variable];
}

static Phrases substitute_earlier(Ordering *ordering, uint32_t variable, Phrases waiting)
{
    Arena *scratch = ordering->draft.scratch;
    Phrases done = {0};
    while (waiting.count > 0 && ordering->size <= ordering->budget) {
        const Phrase phrase = POP(waiting);
        if (!starts_with_earlier(ordering, phrase, variable)) {
            PUSH(scratch, done, phrase);
            continue;
        }
        const Indices rules = ordering->rules_of[phrase.items[0]];
        for (uint32_t r = rules.count; r-- > 0;) {
            const Phrase head = grammar_right(ordering->draft.grammar, rules.items[r]);
            Phrase joined = {0};
            phrase_append(scratch, &joined, head);
            phrase_append(scratch, &joined, phrase_after(phrase, 1));
            PUSH(scratch, waiting, joined);
            ordering->size += joined.count + 1;
        }
    }
    return done;
}

static bool starts_with(Phrase phrase, uint32_t variable)
{
    return phrase.count > 0 && phrase.items[0] == variable;
}

static void remove_direct_recursion(Draft *draft, uint32_t variable, Phrases rights)
{
    GrammarSymbol tail = NONE;
    for (uint32_t i = 0; i < rights.count && tail == NONE; i++)
        if (starts_with(rights.items[i], variable))
            tail = draft_primed(draft, variable);
    const Phrase ending = {&tail, tail != NONE, 1};
    for (uint32_t i = 0; i < rights.count; i++)
        if (!starts_with(rights.items[i], variable))
            draft_add_joined(draft, variable, rights.items[i], ending);
    for (uint32_t i = 0; i < rights.count; i++)
        if (starts_with(rights.items[i], variable))
            draft_add_joined(draft, tail, phrase_after(rights.items[i], 1), ending);
    if (tail != NONE)
        draft_add(draft, tail, PHRASE_EMPTY);
}

static void add_row(Ordering *ordering, const Grammar *grammar, Indices old_rules, Phrases rights,
                    Indices new_rules)
{
    Arena *scratch = ordering->draft.scratch;
    Names labels = {0}, row = {0};
    for (uint32_t i = 0; i < rights.count; i++)
        PUSH(scratch, labels,
             grammar_phrase_label(scratch, ordering->draft.grammar, rights.items[i]));
    Text substituted = text_new(scratch);
    text_format(&substituted, "%s → ",
                interner_name(grammar->variables, grammar_left(grammar, old_rules.items[0])));
    text_add_joined(&substituted, labels, " | ");
    PUSH(scratch, row, grammar_rules_label(scratch, grammar, old_rules));
    PUSH(scratch, row, text_string(&substituted));
    PUSH(scratch, row, grammar_rules_label(scratch, ordering->draft.grammar, new_rules));
    PUSH(scratch, ordering->rows, row);
}

static void rewrite_variable(Ordering *ordering, const Grammar *grammar, uint32_t variable,
                             Indices rules, bool traced)
{
    Draft *draft = &ordering->draft;
    Phrases rights = {0};
    for (uint32_t i = rules.count; i-- > 0;)
        PUSH(draft->scratch, rights, grammar_right(grammar, rules.items[i]));
    const uint64_t size_before = ordering->size;
    rights = substitute_earlier(ordering, variable, rights);

    const uint32_t first = draft->grammar->rules.count;
    remove_direct_recursion(draft, variable, rights);
    Indices added = {0};
    for (uint32_t rule = first; rule < draft->grammar->rules.count; rule++) {
        PUSH(draft->scratch, added, rule);
        if (grammar_left(draft->grammar, rule) == variable)
            PUSH(draft->scratch, ordering->rules_of[variable], rule);
    }
    if (traced &&
        (ordering->size > size_before || added.count > ordering->rules_of[variable].count))
        add_row(ordering, grammar, rules, rights, added);
}

const Grammar *grammar_order_variables(Arena *arena, const Grammar *grammar, Trace *trace)
{
    Ordering ordering = {.draft = draft_like(arena->context, grammar),
                         .budget = grammar_textbook_budget(grammar)};
    Arena *scratch = ordering.draft.scratch;
    const VariableSet nullable = grammar_nullable(scratch, grammar);
    const Digraph corners = grammar_left_corners(scratch, grammar, &nullable);
    const Digraph rules_of = grammar_rules_by_variable(scratch, grammar);
    ordering.cycles = digraph_components(scratch, &corners);
    ordering.rules_of = NEW_ARRAY(scratch, Indices, grammar_variable_count(grammar));
    for (uint32_t variable = 0; variable < grammar_variable_count(grammar); variable++) {
        rewrite_variable(&ordering, grammar, variable, digraph_next(&rules_of, variable), trace);
        if (ordering.size > ordering.budget) {
            arena_free(scratch);
            return NULL;
        }
    }
    TraceTable *table =
        trace_table_with(trace, "Each variable in turn", "rules", "with earlier variables put in",
                         "without recursion", NULL);
    for (uint32_t r = 0; r < ordering.rows.count; r++)
        if (trace_row(table))
            for (uint32_t i = 0; i < ordering.rows.items[r].count; i++)
                trace_cell(table, "%s", ordering.rows.items[r].items[i]);
    return draft_finish(arena, &ordering.draft);
}
