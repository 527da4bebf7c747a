/* Top down, a search expands the leftmost variable, from the start, and drops a form whose leading
 * terminals do not begin the word. Bottom up, it undoes rightmost steps, from the word, until the
 * start is left. Neither tries a form twice.
 *
 * A form is a position in the word and a stack. Top down it is the word up to there, then the stack
 * from its top; bottom up, the stack from its bottom, then the rest of the word. Stacks share their
 * cells, so a step takes the same time however long the form is. */
#include "runtime/grammar/search.h"

#include "lang/ir/label.h"
#include "runtime/grammar/sets.h"

enum { MOST_DRAWN_FORMS = 80 };

/* Bottom up, a terminal is TERMINAL_BIT and the symbol of the word. */
typedef struct {
    GrammarSymbol top;
    uint32_t below; /* or NONE */
} Cell;

typedef struct {
    uint32_t stack, position;
} Form;

typedef enum { FORM_OPEN, FORM_DEAD, FORM_REPEATED, FORM_GOAL } FormStatus;

typedef struct {
    Form form;
    uint32_t parent, rule;
    FormStatus status;
} Node;

/* A node whose children are being made: the next rule to try, and bottom up, where. */
typedef struct {
    uint32_t node, next_rule;
    Form shifted;
} Cursor;

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    SearchOrder order;
    Word word;
    Digraph rules_of;
    Interner *cells, *seen;
    VECTOR(Node) nodes;
    Parse parse;
    uint64_t effort; /* what is not a step: rules that did not fit, cells that were pushed */
} Search;

static Cell cell_at(const Search *search, uint32_t stack)
{
    return *(const Cell *)search->cells->keys.items[stack].key;
}

static uint32_t push(Search *search, uint32_t stack, GrammarSymbol symbol)
{
    const Cell cell = {symbol, stack};
    search->effort++;
    return interner_add(search->cells, &cell, sizeof cell);
}

/* Reads the terminals that have come to the top. */
static FormStatus settle_top_down(const Search *search, Form *form)
{
    for (; form->stack != NONE; form->position++) {
        const Cell cell = cell_at(search, form->stack);
        if (!grammar_is_terminal(cell.top))
            return FORM_OPEN;
        if (!terminal_reads(search->grammar, cell.top, search->word, form->position))
            return FORM_DEAD;
        form->stack = cell.below;
    }
    return form->position == search->word.count ? FORM_GOAL : FORM_DEAD;
}

static FormStatus judge_bottom_up(const Search *search, Form form)
{
    if (form.stack == NONE || form.position < search->word.count)
        return FORM_OPEN;
    const Cell cell = cell_at(search, form.stack);
    return cell.below == NONE && cell.top == search->grammar->start ? FORM_GOAL : FORM_OPEN;
}

static void add_node(Search *search, Form form, uint32_t parent, uint32_t rule)
{
    FormStatus status =
        search->order.bottom_up ? judge_bottom_up(search, form) : settle_top_down(search, &form);
    const uint32_t seen_count = interner_count(search->seen);
    if (status == FORM_OPEN && interner_add(search->seen, &form, sizeof form) < seen_count)
        status = FORM_REPEATED;
    PUSH(search->arena, search->nodes, (Node){form, parent, rule, status});
}

static bool expand_next(Search *search, Cursor *cursor)
{
    Form form = cursor->shifted;
    const Cell cell = cell_at(search, form.stack);
    const Indices rules = digraph_next(&search->rules_of, cell.top);
    if (cursor->next_rule == rules.count)
        return false;
    const uint32_t rule = rules.items[cursor->next_rule++];
    form.stack = cell.below;
    for (uint32_t i = grammar_right(search->grammar, rule).count; i-- > 0;)
        form.stack = push(search, form.stack, grammar_right(search->grammar, rule).items[i]);
    add_node(search, form, cursor->node, rule);
    return true;
}

static bool pop_phrase(Search *search, uint32_t *stack, Phrase phrase)
{
    for (uint32_t i = phrase.count; i-- > 0;) {
        if (*stack == NONE)
            return false;
        const Cell cell = cell_at(search, *stack);
        const GrammarSymbol wanted = phrase.items[i];
        if (grammar_is_terminal(wanted) && grammar_is_terminal(cell.top)
                ? !symbol_set_has(grammar_terminal_symbols(search->grammar, wanted),
                                  cell.top & ~TERMINAL_BIT)
                : wanted != cell.top)
            return false;
        *stack = cell.below;
    }
    return true;
}

static bool reduce_next(Search *search, Cursor *cursor)
{
    const Grammar *grammar = search->grammar;
    for (Form *at = &cursor->shifted;; cursor->next_rule = 0) {
        while (cursor->next_rule < grammar->rules.count) {
            const uint32_t rule = cursor->next_rule++;
            uint32_t stack = at->stack;
            search->effort++;
            /* In a grammar without other ε-rules, that of the start is for the empty word alone. */
            if ((grammar_right(grammar, rule).count > 0 || search->word.count == 0) &&
                pop_phrase(search, &stack, grammar_right(grammar, rule))) {
                add_node(search,
                         (Form){push(search, stack, grammar_left(grammar, rule)), at->position},
                         cursor->node, rule);
                return true;
            }
        }
        if (at->position == search->word.count)
            return false;
        at->stack = push(search, at->stack, TERMINAL_BIT | search->word.items[at->position++]);
    }
}

static bool is_within_limits(Search *search)
{
    enum { CELLS_PER_FORM = 4, EFFORT_PER_STEP = 16 };
    const uint32_t limit = search->arena->context->limits.states;
    const uint64_t steps = 1 + search->effort / EFFORT_PER_STEP;
    search->effort = 0;
    if (!parse_spend(search->arena, &search->parse, steps))
        return false;
    if (search->nodes.count <= limit && interner_count(search->cells) / CELLS_PER_FORM <= limit)
        return true;
    search->parse.verdict = VERDICT_UNKNOWN;
    search->parse.limit = format_string(
        search->arena,
        "the search reached its limit of %u sentential forms before that of its steps "
        "(--max-steps); --max-states moves it",
        limit);
    return false;
}

static void explore(Search *search)
{
    VECTOR(Cursor) open = {0};
    PUSH(search->arena, open, (Cursor){.shifted = search->nodes.items[0].form});
    for (uint32_t first = 0; first < open.count;) {
        Cursor *cursor = search->order.depth_first ? &LAST(open) : &open.items[first];
        if (!(search->order.bottom_up ? reduce_next(search, cursor)
                                      : expand_next(search, cursor))) {
            if (search->order.depth_first)
                open.count--;
            else
                first++;
            continue;
        }
        if (!is_within_limits(search))
            return;
        const Node *node = &LAST(search->nodes);
        if (node->status == FORM_GOAL) {
            search->parse.verdict = VERDICT_ACCEPT;
            return;
        }
        if (node->status == FORM_OPEN)
            PUSH(search->arena, open, (Cursor){search->nodes.count - 1, 0, node->form});
    }
}

static const char *form_label(Arena *arena, const Search *search, Form form)
{
    const bool bottom_up = search->order.bottom_up;
    Names stack = {0}, labels = {0};
    for (uint32_t at = form.stack; at != NONE && stack.count <= MOST_SHOWN_SYMBOLS;) {
        const Cell cell = cell_at(search, at);
        PUSH(arena, stack,
             stack.count == MOST_SHOWN_SYMBOLS ? "…"
             : bottom_up && grammar_is_terminal(cell.top)
                 ? label_symbol(arena, cell.top & ~TERMINAL_BIT)
                 : grammar_symbol_label(arena, search->grammar, cell.top));
        at = cell.below;
    }
    while (bottom_up && stack.count > 0)
        PUSH(arena, labels, POP(stack));
    const uint32_t from = bottom_up ? form.position : 0;
    const uint32_t to = bottom_up ? search->word.count : form.position;
    for (uint32_t i = from; i < to && i - from <= MOST_SHOWN_SYMBOLS; i++)
        PUSH(arena, labels,
             i - from < MOST_SHOWN_SYMBOLS ? label_symbol(arena, search->word.items[i]) : "…");
    for (uint32_t i = 0; i < stack.count; i++)
        PUSH(arena, labels, stack.items[i]);
    return grammar_join_labels(arena, labels);
}

static void trace_forms(Trace *trace, const Search *search)
{
    static const char *const outcomes[] = {"", "dead end", "seen before", "found"};
    TraceTable *table = trace_table_with(trace, "The forms, in the order of the search", "number",
                                         "from", "by", "form", "", NULL);
    for (uint32_t n = 0; n < search->nodes.count; n++) {
        if (!trace_row(table))
            continue;
        const Node *node = &search->nodes.items[n];
        trace_cell(table, "%u", n);
        trace_cell(table, "%s", n > 0 ? format_string(trace->arena, "%u", node->parent) : "");
        trace_cell(table, "%s",
                   n > 0 ? grammar_rule_label(trace->arena, search->grammar,
                                              &search->grammar->rules.items[node->rule])
                         : "");
        trace_cell(table, "%s", form_label(trace->arena, search, node->form));
        trace_cell(table, "%s", outcomes[node->status]);
    }
}

/* The first forms, and the way to the goal if that is short. */
static void trace_tree(Trace *trace, const Search *search)
{
    const uint32_t count = search->nodes.count;
    bool *on_path = NEW_ARRAY(search->arena, bool, count);
    if (search->parse.verdict == VERDICT_ACCEPT &&
        search->parse.derivation.rules.count <= MOST_DRAWN_FORMS)
        for (uint32_t n = count - 1; n != NONE; n = search->nodes.items[n].parent)
            on_path[n] = true;
    uint32_t *drawn_as = NEW_ARRAY(search->arena, uint32_t, count);
    Diagram *diagram = diagram_new(trace->arena, DIAGRAM_TREE);
    for (uint32_t n = 0; n < count; n++) {
        if (n >= MOST_DRAWN_FORMS && !on_path[n])
            continue;
        const Node *node = &search->nodes.items[n];
        drawn_as[n] =
            diagram_add_node(trace->arena, diagram,
                             (DiagramNode){.label = form_label(trace->arena, search, node->form),

                                           .marked = on_path[n]});
        if (n > 0)
            PUSH(trace->arena, diagram->edges,
                 (DiagramEdge){drawn_as[node->parent], drawn_as[n], NULL, on_path[n]});
    }
    trace_diagram(trace,
                  diagram->nodes.count == count
                      ? "The search tree"
                      : format_string(trace->arena, "The search tree: %u of its %u forms",
                                      diagram->nodes.count, count),
                  diagram);
}

Parse search_parse(Arena *arena, const Grammar *grammar, SearchOrder order, Word word, Trace *trace)
{
    Search search = {.arena = arena,
                     .grammar = grammar,
                     .order = order,
                     .word = word,
                     .rules_of = grammar_rules_by_variable(arena, grammar),
                     .cells = interner_new(arena),
                     .seen = interner_new(arena),
                     .parse = {.verdict = VERDICT_REJECT, .derivation.rightmost = order.bottom_up}};
    add_node(&search, (Form){order.bottom_up ? NONE : push(&search, NONE, grammar->start), 0}, NONE,
             NONE);
    explore(&search);
    Indices *rules = &search.parse.derivation.rules;
    if (search.parse.verdict == VERDICT_ACCEPT)
        for (uint32_t n = search.nodes.count - 1; n > 0; n = search.nodes.items[n].parent)
            PUSH(arena, *rules, search.nodes.items[n].rule);
    if (!order.bottom_up)
        indices_reverse(*rules);
    if (trace) {
        trace_forms(trace, &search);
        trace_tree(trace, &search);
    }
    return search.parse;
}
