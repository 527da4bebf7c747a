/* A rule A → α is picked on FIRST(α), and also on FOLLOW(A) if α is nullable. The grammar is LL(1)
 * if no symbol picks two rules of one variable. */
#include "runtime/grammar/ll1.h"

#include <string.h>

#include "lang/ir/label.h"

static bool picks(const Ll1 *ll1, uint32_t rule, uint32_t class)
{
    return bitset_has(ll1->predicts + rule * ll1->lookahead->word_count, class);
}

static const char *cell_label(Arena *arena, const Ll1 *ll1, uint32_t variable, uint32_t class)
{
    const Indices rules = digraph_next(&ll1->rules_of, variable);
    Indices picked = {0};
    for (uint32_t i = 0; i < rules.count; i++)
        if (picks(ll1, rules.items[i], class))
            PUSH(arena, picked, rules.items[i]);
    return grammar_rules_label(arena, ll1->lookahead->grammar, picked);
}

static void find_conflicts(Arena *arena, Ll1 *ll1)
{
    const Lookahead *lookahead = ll1->lookahead;
    const size_t width = lookahead->word_count;
    uint64_t *seen = lookahead_new_sets(arena, lookahead, 2), *clashes = seen + width;
    for (uint32_t variable = 0; variable < ll1->rules_of.node_count; variable++) {
        const Indices rules = digraph_next(&ll1->rules_of, variable);
        memset(seen, 0, 2 * width * sizeof *seen);
        for (uint32_t i = 0; i < rules.count; i++)
            lookahead_add_clashes(lookahead, ll1->predicts + rules.items[i] * width, seen, clashes);
        for (uint32_t class = 0; rules.count > 1 && class <= lookahead->end; ++class)
            if (bitset_has(clashes, class) && ll1->conflicts.count++ < MOST_DESCRIBED_CONFLICTS)
                PUSH(arena, ll1->conflicts.described,
                     format_string(arena, "on %s: %s", lookahead_label(arena, lookahead, class),
                                   cell_label(arena, ll1, variable, class)));
    }
}

const Ll1 *ll1_of(Arena *arena, const Lookahead *lookahead)
{
    const Grammar *grammar = lookahead->grammar;
    const size_t width = lookahead->word_count;
    Ll1 *ll1 = NEW(arena, Ll1);
    ll1->lookahead = lookahead;
    ll1->rules_of = grammar_rules_by_variable(arena, grammar);
    ll1->follow = lookahead_follow(arena, lookahead);
    ll1->predicts = lookahead_new_sets(arena, lookahead, grammar->rules.count);
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++) {
        uint64_t *set = ll1->predicts + rule * width;
        if (lookahead_add_first(lookahead, grammar_right(grammar, rule), set))
            bitset_merge(set, ll1->follow + grammar_left(grammar, rule) * width, width);
    }
    find_conflicts(arena, ll1);
    return ll1;
}

static void trace_table_by_rule(Trace *trace, const Ll1 *ll1)
{
    const Lookahead *lookahead = ll1->lookahead;
    const Grammar *grammar = lookahead->grammar;
    TraceTable *table = trace_table_with(trace, "The LL(1) table", "rule", "picked on", NULL);
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++) {
        if (!trace_row(table))
            continue;
        trace_cell(table, "%s",
                   grammar_rule_label(trace->arena, grammar, &grammar->rules.items[rule]));
        trace_cell(table, "%s",
                   lookahead_set_label(trace->arena, lookahead,
                                       ll1->predicts + rule * lookahead->word_count));
    }
}

static void trace_table_by_cell(Trace *trace, const Ll1 *ll1)
{
    const Lookahead *lookahead = ll1->lookahead;
    TraceTable *table = trace_table_with(trace, "The LL(1) table", "", NULL);
    for (uint32_t class = 0; class <= lookahead->end; ++class)
        trace_column(table, "%s", lookahead_label(trace->arena, lookahead, class));
    for (uint32_t variable = 0; variable < ll1->rules_of.node_count; variable++) {
        if (!trace_row(table))
            continue;
        trace_cell(table, "%s", interner_name(lookahead->grammar->variables, variable));
        for (uint32_t class = 0; class <= lookahead->end; ++class)
            trace_cell(table, "%s", cell_label(trace->arena, ll1, variable, class));
    }
}

void trace_ll1(Trace *trace, const Ll1 *ll1)
{
    enum { MOST_COLUMNS_OF_RULES = 14 };
    if (!trace)
        return;
    trace_first_and_follow(trace, ll1->lookahead, ll1->follow);
    if (ll1->lookahead->end < MOST_COLUMNS_OF_RULES)
        trace_table_by_cell(trace, ll1);
    else
        trace_table_by_rule(trace, ll1);
    trace_conflicts(trace, "LL(1)", &ll1->conflicts);
}

static uint32_t pick_rule(const Ll1 *ll1, uint32_t variable, uint32_t class)
{
    const Indices rules = digraph_next(&ll1->rules_of, variable);
    for (uint32_t i = 0; class != NONE && i < rules.count; i++)
        if (picks(ll1, rules.items[i], class))
            return rules.items[i];
    return NONE;
}

static void add_row(TraceTable *table, const Grammar *grammar, Phrase stack, Word word,
                    uint32_t position)
{
    Names labels = {0};
    for (uint32_t i = stack.count; i-- > 0 && labels.count <= MOST_SHOWN_SYMBOLS;)
        PUSH(table->arena, labels,
             labels.count < MOST_SHOWN_SYMBOLS
                 ? grammar_symbol_label(table->arena, grammar, stack.items[i])
                 : "…");
    trace_cell(table, "%s", grammar_join_labels(table->arena, labels));
    trace_cell(table, "%s", parse_input_label(table->arena, word, position));
}

Parse ll1_parse(Arena *arena, const Ll1 *ll1, Word word, Trace *trace)
{
    const Grammar *grammar = ll1->lookahead->grammar;
    TraceTable *table =
        trace_table_with(trace, "The LL(1) parse", "stack, top first", "input", "action", NULL);
    Parse parse = {.verdict = VERDICT_REJECT};
    Phrase stack = {0};
    PUSH(arena, stack, grammar->start);
    for (uint32_t position = 0; parse_spend(arena, &parse, 1);) {
        const bool shown = trace_row(table);
        if (shown)
            add_row(table, grammar, stack, word, position);
        const GrammarSymbol top = stack.count > 0 ? POP(stack) : NONE;
        const uint32_t rule =
            grammar_is_terminal(top)
                ? NONE
                : pick_rule(ll1, top, lookahead_at(ll1->lookahead, word, position));
        if (rule != NONE) {
            for (uint32_t i = grammar_right(grammar, rule).count; i-- > 0;)
                PUSH(arena, stack, grammar_right(grammar, rule).items[i]);
            PUSH(arena, parse.derivation.rules, rule);
            if (shown)
                trace_cell(table, "%s",
                           grammar_rule_label(arena, grammar, &grammar->rules.items[rule]));
        } else if (top != NONE && terminal_reads(grammar, top, word, position)) {
            if (shown)
                trace_cell(table, "match %s", label_symbol(arena, word.items[position]));
            position++;
        } else {
            parse.verdict = top == NONE && position == word.count ? VERDICT_ACCEPT : VERDICT_REJECT;
            if (shown)
                trace_cell(table, "%s", parse.verdict == VERDICT_ACCEPT ? "accept" : "reject");
            break;
        }
    }
    return parse;
}
