/* Earley's algorithm keeps, for each position, the items that fit the word so far. It predicts the
 * rules of each variable after a dot, scans the next symbol, and completes the items that waited
 * for a finished variable. That is cubic at worst, and quadratic without ambiguity.
 *
 * Two refinements. The dot passes a nullable variable as soon as it reaches it (Aycock and
 * Horspool), so nothing completes where it began. And where finishing one item can only finish
 * another, the chain is skipped to its top (Leo), which makes right recursion linear. */
#include "runtime/grammar/chart.h"

enum { FIRST_SLOT_COUNT = 16, FEW_RULES = 4 };

Earley *earley_new(Arena *arena, const Grammar *grammar)
{
    Earley *earley = NEW(arena, Earley);
    *earley = (Earley){.arena = arena,
                       .grammar = grammar,
                       .dots = dots_of(arena, grammar),
                       .rules_of = grammar_rules_by_variable(arena, grammar),
                       .nullable = grammar_nullable(arena, grammar),
                       .predicted = indices_filled(arena, grammar_variable_count(grammar), NONE),
                       .asked = interner_new(arena)};
    const VariableSet solid = grammar_solid(arena, grammar);
    earley->finished = NEW_ARRAY(arena, bool, earley->dots.all.count);
    for (uint32_t dot = earley->dots.all.count; dot-- > 0;) {
        const GrammarSymbol next = earley->dots.all.items[dot].next;
        earley->finished[dot] =
            next == NONE || (earley->finished[dot + 1] && !variable_set_has(&solid, next) &&
                             variable_set_has(&earley->nullable, next));
    }
    return earley;
}

static uint32_t position_of(const Chart *chart)
{
    return chart->set_starts.count - 1;
}

static void add_item(Chart *chart, uint32_t dot, uint32_t origin, Link link)
{
    PUSH(chart->arena, chart->items, (Item){dot, origin, NONE, link});
}

/* A slot that holds an item of an earlier set is free, so the table is never cleared. */
static uint32_t *find_slot(const Chart *chart, uint32_t dot, uint32_t origin)
{
    const uint64_t hash = ((uint64_t)dot << 32 | origin) * 0x9E3779B97F4A7C15U;
    for (uint32_t at = (uint32_t)(hash >> 32);; at++) {
        uint32_t *slot = &chart->slots.items[at & (chart->slots.count - 1)];
        if (*slot <= LAST(chart->set_starts))
            return slot;
        const Item *known = &chart->items.items[*slot - 1];
        if (known->dot == dot && known->origin == origin)
            return slot;
    }
}

static void resize_slots(Chart *chart, uint32_t count)
{
    const Indices old = chart->slots;
    chart->slots = (Indices){NEW_ARRAY(chart->arena, uint32_t, count), count, count};
    for (uint32_t i = 0; i < old.count; i++) {
        if (old.items[i] > LAST(chart->set_starts)) {
            const Item *item = &chart->items.items[old.items[i] - 1];
            *find_slot(chart, item->dot, item->origin) = old.items[i];
        }
    }
}

static void note_second_way(Chart *chart, uint32_t item, Link link)
{
    if (interner_add(chart->ambiguous, &item, sizeof item) == chart->second.count)
        PUSH(chart->arena, chart->second, link);
}

/* Only here can an item come about twice. */
static void pass_variable(Chart *chart, Link link)
{
    const Item before = chart->items.items[link.before];
    uint32_t *slot = find_slot(chart, before.dot + 1, before.origin);
    if (*slot > LAST(chart->set_starts)) {
        if (chart->ambiguous)
            note_second_way(chart, *slot - 1, link);
        return;
    }
    add_item(chart, before.dot + 1, before.origin, link);
    *slot = chart->items.count;
    if (++chart->hashed_count > chart->slots.count / 2)
        resize_slots(chart, chart->slots.count * 2);
}

static bool reads(const Earley *earley, Dot dot, Symbol symbol)
{
    return symbol_set_has(grammar_terminal_symbols(earley->grammar, dot.next), symbol);
}

/* So that a variable with thousands of rules, such as a list of keywords, costs no more. */
static Indices rules_to_predict(const Chart *chart, uint32_t variable)
{
    Earley *earley = chart->earley;
    const Indices rules = digraph_next(&earley->rules_of, variable);
    if (chart->predicts_all || rules.count <= FEW_RULES || position_of(chart) == chart->word.count)
        return rules;
    const uint32_t key[] = {variable, chart->word.items[position_of(chart)]};
    const uint32_t number = interner_add(earley->asked, key, sizeof key);
    if (number == earley->fit.count) {
        Indices fit = {0};
        for (uint32_t i = 0; i < rules.count; i++) {
            const Dot dot = earley->dots.all.items[earley->dots.first[rules.items[i]]];
            if (!dot_is_before_terminal(dot) || reads(earley, dot, key[1]))
                PUSH(earley->arena, fit, rules.items[i]);
        }
        PUSH(earley->arena, earley->fit, fit);
    }
    return earley->fit.items[number];
}

static void predict(Chart *chart, uint32_t item, uint32_t variable)
{
    const Earley *earley = chart->earley;
    uint32_t *number = &earley->predicted[variable];
    if (*number >= chart->predictions.count ||
        chart->predictions.items[*number].variable != variable ||
        chart->predictions.items[*number].position != position_of(chart)) {
        *number = chart->predictions.count;
        PUSH(chart->arena, chart->predictions,
             (Prediction){variable, position_of(chart), NONE, NONE});
        const Indices rules = rules_to_predict(chart, variable);
        for (uint32_t i = 0; i < rules.count; i++)
            add_item(chart, earley->dots.first[rules.items[i]], *number, (Link){NONE, NONE});
    }
    chart->items.items[item].next_waiter = chart->predictions.items[*number].waiters;
    chart->predictions.items[*number].waiters = item;
    if (variable_set_has(&earley->nullable, variable))
        pass_variable(chart, (Link){item, NONE});
}

/* Whether one item waits for it, and is then finished. */
static bool is_in_chain(const Chart *chart, const Prediction *prediction)
{
    const Item *waiter = &chart->items.items[prediction->waiters];
    return waiter->next_waiter == NONE && waiter->dot != DOT_START &&
           chart->earley->finished[waiter->dot + 1];
}

static uint32_t top_of_chain(Chart *chart, uint32_t bottom)
{
    Prediction *predictions = chart->predictions.items;
    uint32_t top = NONE;
    for (uint32_t at = bottom; is_in_chain(chart, &predictions[at]);
         at = chart->items.items[top].origin) {
        if (predictions[at].top != NONE) {
            top = predictions[at].top;
            break;
        }
        PUSH(chart->arena, chart->chain, at);
        top = predictions[at].waiters;
    }
    while (chart->chain.count > 0)
        predictions[POP(chart->chain)].top = top;
    return top;
}

/* Gives the number of items that it advanced. */
static uint32_t complete(Chart *chart, uint32_t item)
{
    const Prediction *origin = chart_origin(chart, item);
    if (origin->position == position_of(chart))
        return 0;
    const uint32_t top =
        chart->skips_chains ? top_of_chain(chart, chart->items.items[item].origin) : NONE;
    uint32_t count = 0;
    for (uint32_t waiter = top != NONE ? top : origin->waiters; waiter != NONE; count++) {
        pass_variable(chart, (Link){waiter, item});
        waiter = top != NONE ? NONE : chart->items.items[waiter].next_waiter;
    }
    return count;
}

static bool close_set(Chart *chart)
{
    chart->accepting = NONE;
    chart->hashed_count = 0;
    for (uint32_t item = LAST(chart->set_starts); item < chart->items.count; item++) {
        const Dot dot = chart_dot(chart, item);
        uint32_t steps = 1;
        if (chart->items.items[item].dot == DOT_ACCEPT)
            chart->accepting = item;
        else if (dot.next == NONE)
            steps += complete(chart, item);
        else if (dot_is_before_variable(dot))
            predict(chart, item, dot.next);
        if (!parse_spend(chart->arena, &chart->result, steps))
            return false;
    }
    return true;
}

static bool scan(Chart *chart, Symbol symbol)
{
    const uint32_t end = chart->items.count;
    for (uint32_t item = LAST(chart->set_starts); item < end; item++) {
        const Dot dot = chart_dot(chart, item);
        if (dot_is_before_terminal(dot) && reads(chart->earley, dot, symbol))
            add_item(chart, chart->items.items[item].dot + 1, chart->items.items[item].origin,
                     (Link){item, NONE});
    }
    if (chart->items.count == end)
        return false;
    PUSH(chart->arena, chart->set_starts, end);
    return true;
}

static const Chart *fill(Chart *chart)
{
    chart->result.verdict = VERDICT_REJECT;
    resize_slots(chart, FIRST_SLOT_COUNT);
    PUSH(chart->arena, chart->set_starts, 0);
    PUSH(chart->arena, chart->predictions, (Prediction){NONE, 0, NONE, NONE});
    add_item(chart, DOT_START, 0, (Link){NONE, NONE});
    while (close_set(chart)) {
        const uint32_t position = position_of(chart);
        if (position == chart->word.count && chart->accepting != NONE)
            chart->result.verdict = VERDICT_ACCEPT;
        if (position == chart->word.count || !scan(chart, chart->word.items[position]))
            break;
    }
    return chart;
}

const Chart *earley_chart(Arena *arena, Earley *earley, Word word, Trace *trace)
{
    /* A chart that is short enough to read is the one that a textbook shows. */
    const bool plain = trace && word.count < TRACE_MOST_ROWS;
    Chart *chart = NEW(arena, Chart);
    *chart = (Chart){.arena = arena,
                     .earley = earley,
                     .word = word,
                     .predicts_all = plain,
                     .skips_chains = !plain};
    trace_chart(trace, fill(chart));
    return chart;
}

const Chart *earley_ambiguity_chart(Arena *arena, Earley *earley, Word word)
{
    Chart *chart = NEW(arena, Chart);
    *chart = (Chart){.arena = arena,
                     .earley = earley,
                     .word = word,
                     .skips_chains = true,
                     .ambiguous = interner_new(arena)};
    return fill(chart);
}
