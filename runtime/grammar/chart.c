/* What a filled chart says: the derivations of a word, or where it went wrong. */
#include "runtime/grammar/chart.h"

#include "lang/ir/label.h"

Parse chart_result(const Chart *chart)
{
    return chart->result;
}

static void add_expected(Arena *arena, SymbolRanges *expected, const Grammar *grammar, Dot dot)
{
    if (!dot_is_before_terminal(dot))
        return;
    const SymbolSet symbols = grammar_terminal_symbols(grammar, dot.next);
    for (uint32_t i = 0; i < symbols.count; i++)
        PUSH(arena, *expected, symbols.ranges[i]);
}

Rejection chart_rejection(Arena *arena, const Chart *chart)
{
    const Earley *earley = chart->earley;
    const uint32_t position = chart->set_starts.count - 1;
    SymbolRanges expected = {0};
    for (uint32_t item = LAST(chart->set_starts); item < chart->items.count; item++)
        add_expected(arena, &expected, earley->grammar, chart_dot(chart, item));
    /* The rules that could not read the next symbol may never have been predicted. */
    for (uint32_t p = chart->predictions.count - 1;
         p > 0 && chart->predictions.items[p].position == position; p--) {
        const Indices rules = digraph_next(&earley->rules_of, chart->predictions.items[p].variable);
        for (uint32_t i = 0; i < rules.count; i++)
            add_expected(arena, &expected, earley->grammar,
                         earley->dots.all.items[earley->dots.first[rules.items[i]]]);
    }
    return (Rejection){position, symbol_set_from(arena, expected.items, expected.count),
                       chart->accepting != NONE};
}

/* The tree is walked from the top, with a stack of what is still to be derived. */
typedef enum {
    TASK_EMPTY, /* a variable, to ε */
    TASK_RULE,  /* the rule of an item, with what is before its dot */
} TaskKind;

typedef struct {
    TaskKind kind;
    uint32_t number;
} Task;

typedef struct {
    Arena *arena, *scratch;
    const Chart *chart;
    VECTOR(Task) tasks;
    Indices rules;
    bool must_differ; /* take the second way at the first chance */
} Walk;

static void push_empty_tasks(Walk *walk, Phrase phrase)
{
    for (uint32_t i = phrase.count; i-- > 0;)
        PUSH(walk->scratch, walk->tasks, (Task){TASK_EMPTY, phrase.items[i]});
}

static void derive_empty(Walk *walk, uint32_t variable)
{
    const Earley *earley = walk->chart->earley;
    const Indices rules = digraph_next(&earley->rules_of, variable);
    uint32_t rule = earley->nullable.rule[variable];
    for (uint32_t i = 0; walk->must_differ && i < rules.count; i++) {
        if (rules.items[i] != rule &&
            phrase_is_nullable(grammar_right(earley->grammar, rules.items[i]), &earley->nullable)) {
            rule = rules.items[i];
            walk->must_differ = false;
        }
    }
    PUSH(walk->arena, walk->rules, rule);
    push_empty_tasks(walk, grammar_right(earley->grammar, rule));
}

static Link choose_link(Walk *walk, uint32_t item)
{
    const Chart *chart = walk->chart;
    const uint32_t second =
        walk->must_differ ? interner_find(chart->ambiguous, &item, sizeof item) : NONE;
    if (second == NONE)
        return chart->items.items[item].link;
    walk->must_differ = false;
    return chart->second.items[second];
}

/* The child of a link may be far below the item that it advanced. The items between were never
 * made: each is a waiter, then the one below, then variables that stand for ε. */
static void push_child_tasks(Walk *walk, Link link)
{
    const Chart *chart = walk->chart;
    const Dots *dots = &chart->earley->dots;
    Indices skipped = {0};
    for (const Prediction *at = chart_origin(chart, link.child);
         at->top == link.before && at->waiters != link.before;
         at = chart_origin(chart, at->waiters))
        PUSH(walk->scratch, skipped, at->waiters);
    for (uint32_t i = skipped.count; i-- > 0;) {
        const uint32_t rule = chart_dot(chart, skipped.items[i]).rule;
        const uint32_t passed = chart->items.items[skipped.items[i]].dot + 1 - dots->first[rule];
        push_empty_tasks(walk, phrase_after(grammar_right(dots->grammar, rule), passed));
    }
    PUSH(walk->scratch, walk->tasks, (Task){TASK_RULE, link.child});
    for (uint32_t i = 0; i < skipped.count; i++)
        PUSH(walk->scratch, walk->tasks, (Task){TASK_RULE, skipped.items[i]});
}

static void derive_item(Walk *walk, uint32_t item)
{
    const Chart *chart = walk->chart;
    if (chart_dot(chart, item).rule != NONE)
        PUSH(walk->arena, walk->rules, chart_dot(chart, item).rule);
    for (Link link = choose_link(walk, item); link.before != NONE;
         link = choose_link(walk, link.before)) {
        const Dot passed = chart_dot(chart, link.before);
        if (link.child != NONE)
            push_child_tasks(walk, link);
        else if (dot_is_before_variable(passed))
            PUSH(walk->scratch, walk->tasks, (Task){TASK_EMPTY, passed.next});
    }
}

static Derivation derive(Arena *arena, const Chart *chart, bool must_differ)
{
    Walk walk = {.arena = arena,
                 .scratch = arena_new(arena->context),
                 .chart = chart,
                 .must_differ = must_differ};
    derive_item(&walk, chart->accepting);
    while (walk.tasks.count > 0) {
        const Task task = POP(walk.tasks);
        if (task.kind == TASK_EMPTY)
            derive_empty(&walk, task.number);
        else
            derive_item(&walk, task.number);
    }
    arena_free(walk.scratch);
    return (Derivation){.rules = walk.must_differ ? (Indices){0} : walk.rules};
}

Derivation chart_derivation(Arena *arena, const Chart *chart)
{
    return derive(arena, chart, false);
}

Derivation chart_other_derivation(Arena *arena, const Chart *chart)
{
    return derive(arena, chart, true);
}

static const char *action_label(Arena *arena, const Chart *chart, uint32_t item, uint32_t position)
{
    const Link link = chart->items.items[item].link;
    if (link.before == NONE)
        return item == 0 ? "start" : "predict";
    const Dot passed = chart_dot(chart, link.before);
    if (dot_is_before_terminal(passed))
        return format_string(arena, "scan %s",
                             label_symbol(arena, chart->word.items[position - 1]));
    const char *name = interner_name(chart->earley->grammar->variables, passed.next);
    return format_string(arena, link.child == NONE ? "pass %s, which is nullable" : "complete %s",
                         name);
}

void trace_chart(Trace *trace, const Chart *chart)
{
    if (!trace)
        return;
    TraceTable *table =
        trace_table_with(trace, "Earley's item sets", "position", "item", "from", "by", NULL);
    uint32_t position = 0;
    for (uint32_t item = 0; item < chart->items.count; item++) {
        if (position + 1 < chart->set_starts.count && item == chart->set_starts.items[position + 1])
            position++;
        if (!trace_row(table))
            continue;
        Arena *arena = trace->arena;
        trace_cell(table, "%s",
                   item == chart->set_starts.items[position] ? format_string(arena, "%u", position)
                                                             : "");
        trace_cell(table, "%s",
                   dot_label(arena, &chart->earley->dots, chart->items.items[item].dot));
        trace_cell(table, "%u", chart_origin(chart, item)->position);
        trace_cell(table, "%s", action_label(arena, chart, item, position));
    }
}
