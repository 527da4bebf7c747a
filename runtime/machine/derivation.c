/* Membership for a grammar of type 0 or 1: a search from the start variable that drops each form
 * which provably cannot become the word. When no rule shrinks every symbol counts, so only
 * finitely many forms are left and the search decides. */
#include "runtime/grammar/parse.h"
#include "runtime/machine/history.h"
#include "runtime/machine/rewriting.h"
#include "runtime/machine/simulators.h"

typedef struct {
    const Rewriting *rewriting;
    Word word;
} Goal;

static bool spells(const Goal *goal, GrammarSymbol symbol, uint32_t position)
{
    return terminal_reads(goal->rewriting->grammar, symbol, goal->word, position);
}

static bool is_word(const Goal *goal, Phrase form)
{
    bool same = form.count == goal->word.count;
    for (uint32_t i = 0; same && i < form.count; i++)
        same = spells(goal, form.items[i], i);
    return same;
}

static bool ends_fit(const Goal *goal, Phrase form)
{
    for (uint32_t i = 0;
         i < form.count && rewriting_has(goal->rewriting, form.items[i], TRAIT_FIXED_FIRST); i++)
        if (!spells(goal, form.items[i], i))
            return false;
    for (uint32_t i = 1;
         i <= form.count &&
         rewriting_has(goal->rewriting, form.items[form.count - i], TRAIT_FIXED_LAST);
         i++)
        if (!spells(goal, form.items[form.count - i], goal->word.count - i))
            return false;
    return true;
}

/* The inert symbols must come in the word in order, with room for what counts between them. */
static bool middle_fits(const Goal *goal, Phrase form)
{
    uint32_t position = 0;
    for (uint32_t i = 0; i < form.count && position <= goal->word.count; i++) {
        const GrammarSymbol symbol = form.items[i];
        if (rewriting_has(goal->rewriting, symbol, TRAIT_INERT))
            while (position < goal->word.count && !spells(goal, symbol, position))
                position++;
        position += rewriting_has(goal->rewriting, symbol, TRAIT_COUNTS);
    }
    return position <= goal->word.count;
}

static bool may_become_word(void *data, Phrase form, bool *done)
{
    const Goal *goal = data;
    *done = is_word(goal, form);
    return *done || (ends_fit(goal, form) && middle_fits(goal, form));
}

static void record_derivation(const Grammar *grammar, const Search *search, Trace *trace)
{
    Arena *scratch = search->arena;
    Indices nodes = {0};
    for (uint32_t node = search_count(search) - 1; node != 0;
         node = search->origins.items[node].parent)
        PUSH(scratch, nodes, node);
    PUSH(scratch, nodes, 0);

    TraceTable *table = trace_table_with(trace, "Derivation", "form", "rule", NULL);
    while (nodes.count > 0) {
        const uint32_t node = POP(nodes);
        if (!trace_row(table))
            continue;
        const char *form = grammar_phrase_label(scratch, grammar, rewriting_form(search, node));
        trace_cell(table, "%s%s", node == 0 ? "" : "⇒ ", form);
        trace_cell(table, "%s",
                   node == 0 ? ""
                             : grammar_rule_label(
                                   scratch, grammar,
                                   &grammar->rules.items[search->origins.items[node].move]));
    }
}

static Run run_word(Arena *arena, void *state, Word word, Trace *trace)
{
    Goal goal = {state, word};
    Arena *scratch = arena_new(arena->context);
    Search search = search_new(scratch, arena->context->limits.steps);
    Run run = {.verdict = VERDICT_ACCEPT};
    if (rewriting_search(&search, goal.rewriting, may_become_word, &goal)) {
        if (trace)
            record_derivation(goal.rewriting->grammar, &search, trace);
    } else if (search.open) {
        run_stays_open(arena, &run, search.open);
    } else {
        run.verdict = VERDICT_REJECT;
        run.reason = format_string(arena, "it has no derivation: the search ended after %u form%s",
                                   search_count(&search), plural(search_count(&search)));
    }
    run.steps = search.steps;
    arena_free(scratch);
    return run;
}

Runner derivation_runner(Arena *arena, const Grammar *grammar)
{
    Rewriting *rewriting = NEW(arena, Rewriting);
    *rewriting = rewriting_of(arena, grammar);
    return (Runner){run_word, rewriting};
}
