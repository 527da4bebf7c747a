#include "runtime/grammar/lookahead.h"

#include <inttypes.h>
#include <string.h>

#include "lang/ir/label.h"

enum { MOST_LISTED = 40 };

TerminalClasses grammar_terminal_classes(Arena *arena, const Grammar *grammar)
{
    const uint32_t count = interner_count(grammar->terminals);
    SymbolSet *sets = NEW_ARRAY(arena, SymbolSet, count);
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++) {
        const Phrase right = grammar_right(grammar, rule);
        for (uint32_t i = 0; i < right.count; i++)
            if (grammar_is_terminal(right.items[i]))
                sets[right.items[i] & ~TERMINAL_BIT] =
                    grammar_terminal_symbols(grammar, right.items[i]);
    }
    const SymbolClasses classes = symbol_classes_of(arena, sets, count);
    Indices *of = NEW_ARRAY(arena, Indices, count);
    for (uint32_t terminal = 0; terminal < count; terminal++)
        of[terminal] = symbol_classes_in(arena, &classes, sets[terminal]);
    return (TerminalClasses){classes, of};
}

uint64_t *lookahead_new_sets(Arena *arena, const Lookahead *lookahead, size_t count)
{
    return NEW_ARRAY(arena, uint64_t, count * lookahead->word_count);
}

bool lookahead_add_first(const Lookahead *lookahead, Phrase phrase, uint64_t *set)
{
    for (uint32_t i = 0; i < phrase.count; i++) {
        const GrammarSymbol symbol = phrase.items[i];
        if (grammar_is_terminal(symbol)) {
            const Indices classes = lookahead->terminals.of[symbol & ~TERMINAL_BIT];
            for (uint32_t c = 0; c < classes.count; c++)
                bitset_add(set, classes.items[c]);
            return false;
        }
        bitset_merge(set, lookahead->first + symbol * lookahead->word_count, lookahead->word_count);
        if (!variable_set_has(&lookahead->nullable, symbol))
            return false;
    }
    return true;
}

const Lookahead *lookahead_of(Arena *arena, const Grammar *grammar)
{
    Lookahead *lookahead = NEW(arena, Lookahead);
    lookahead->grammar = grammar;
    lookahead->terminals = grammar_terminal_classes(arena, grammar);
    lookahead->end = lookahead->terminals.classes.count;
    lookahead->word_count = bitset_words(lookahead->end + 1);
    lookahead->nullable = grammar_nullable(arena, grammar);
    lookahead->first = lookahead_new_sets(arena, lookahead, grammar_variable_count(grammar));
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++)
        lookahead_add_first(lookahead, grammar_right(grammar, rule),
                            lookahead->first + grammar_left(grammar, rule) * lookahead->word_count);
    const Digraph corners = grammar_left_corners(arena, grammar, &lookahead->nullable);
    digraph_gather_sets(arena->context, &corners, lookahead->first, lookahead->word_count);
    return lookahead;
}

uint64_t *lookahead_follow(Arena *arena, const Lookahead *lookahead)
{
    const Grammar *grammar = lookahead->grammar;
    const size_t width = lookahead->word_count;
    uint64_t *follow = lookahead_new_sets(arena, lookahead, grammar_variable_count(grammar));
    uint64_t *later = lookahead_new_sets(arena, lookahead, 1);
    bitset_add(follow + grammar->start * width, lookahead->end);
    Arcs ends = {0}; /* from a variable to those whose rules it may end */
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++) {
        const Phrase right = grammar_right(grammar, rule);
        memset(later, 0, width * sizeof *later);
        bool may_end = true;
        for (uint32_t i = right.count; i-- > 0;) {
            const GrammarSymbol symbol = right.items[i];
            if (!grammar_is_terminal(symbol))
                bitset_merge(follow + symbol * width, later, width);
            if (!grammar_is_terminal(symbol) && may_end)
                PUSH(arena, ends, (Arc){symbol, grammar_left(grammar, rule)});
            if (!variable_set_has(&lookahead->nullable, symbol))
                memset(later, 0, width * sizeof *later);
            may_end &= lookahead_add_first(lookahead, PHRASE_OF(symbol), later);
        }
    }
    const Digraph graph = digraph_of(arena, grammar_variable_count(grammar), ends);
    digraph_gather_sets(arena->context, &graph, follow, width);
    return follow;
}

uint32_t lookahead_at(const Lookahead *lookahead, Word word, uint32_t position)
{
    if (position == word.count)
        return lookahead->end;
    return symbol_classes_find(&lookahead->terminals.classes, word.items[position]);
}

void lookahead_add_clashes(const Lookahead *lookahead, const uint64_t *set, uint64_t *seen,
                           uint64_t *clashes)
{
    for (size_t i = 0; i < lookahead->word_count; i++) {
        clashes[i] |= seen[i] & set[i];
        seen[i] |= set[i];
    }
}

const char *lookahead_label(Arena *arena, const Lookahead *lookahead, uint32_t class)
{
    if (class == lookahead->end)
        return "$";
    const SymbolSet members = lookahead->terminals.classes.members[class];
    if (symbol_set_size(members) > 1)
        return format_string(arena, "[%s]", label_set(arena, members));
    return members.ranges[0].first == '$' ? "'$'" : label_set(arena, members);
}

static Names member_labels(Arena *arena, const Lookahead *lookahead, const uint64_t *set)
{
    Names labels = {0};
    for (uint32_t class = 0; class <= lookahead->end && labels.count <= MOST_LISTED; ++class)
        if (bitset_has(set, class))
            PUSH(arena, labels,
                 labels.count < MOST_LISTED ? lookahead_label(arena, lookahead, class) : "…");
    return labels;
}

const char *lookahead_set_label(Arena *arena, const Lookahead *lookahead, const uint64_t *set)
{
    Text text = text_new(arena);
    text_add_joined(&text, member_labels(arena, lookahead, set), " ");
    return text_string(&text);
}

static void add_set_cell(TraceTable *table, const Lookahead *lookahead, const uint64_t *set,
                         bool with_epsilon)
{
    Names labels = member_labels(table->arena, lookahead, set);
    for (uint32_t i = 0; i < labels.count; i++)
        if (strcmp(labels.items[i], ",") == 0)
            labels.items[i] = "','";
    if (with_epsilon)
        PUSH(table->arena, labels, "ε");
    Text text = text_new(table->arena);
    text_add_joined(&text, labels, ", ");
    trace_cell(table, labels.count > 0 ? "{%s}" : "∅%s", text_string(&text));
}

void trace_first_and_follow(Trace *trace, const Lookahead *lookahead, const uint64_t *follow)
{
    const Grammar *grammar = lookahead->grammar;
    TraceTable *table = trace_table_with(trace, "FIRST and FOLLOW, where $ is the end of the input",
                                         "variable", "FIRST", "FOLLOW", NULL);
    for (uint32_t variable = 0; variable < grammar_variable_count(grammar); variable++) {
        if (!trace_row(table))
            continue;
        trace_cell(table, "%s", interner_name(grammar->variables, variable));
        add_set_cell(table, lookahead, lookahead->first + variable * lookahead->word_count,
                     variable_set_has(&lookahead->nullable, variable));
        add_set_cell(table, lookahead, follow + variable * lookahead->word_count, false);
    }
}

void trace_conflicts(Trace *trace, const char *method, const Conflicts *conflicts)
{
    if (conflicts->count == 0) {
        trace_note(trace, "The table has no conflict, so the grammar is %s.", method);
        return;
    }
    trace_note(trace, "The table has %" PRIu64 " conflict%s, so the grammar is not %s.",
               conflicts->count, plural(conflicts->count), method);
    TraceTable *table = trace_table_with(trace, "Conflicts", "conflict", NULL);
    for (uint32_t i = 0; i < conflicts->described.count; i++)
        if (trace_row(table))
            trace_cell(table, "%s", conflicts->described.items[i]);
    if (table)
        table->omitted_row_count = conflicts->count - conflicts->described.count;
}
