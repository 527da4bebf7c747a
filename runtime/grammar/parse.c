#include "runtime/grammar/parse.h"

#include "lang/ir/label.h"
#include "runtime/machine/search.h"

enum { MOST_SHOWN_STEPS = 60 };

bool parse_spend(Arena *arena, Parse *parse, uint64_t steps)
{
    const uint64_t limit = arena->context->limits.steps;
    if (steps <= limit - parse->steps) {
        parse->steps += steps;
        context_progress(arena->context, "steps", parse->steps);
        return true;
    }
    if (!parse->limit)
        parse->limit = step_limit_reason(arena, limit);
    parse->steps = limit;
    parse->verdict = VERDICT_UNKNOWN;
    return false;
}

const char *parse_input_label(Arena *arena, Word word, uint32_t from)
{
    const uint32_t count = MIN(word.count - from, MOST_SHOWN_SYMBOLS);
    if (count == 0)
        return "ε";
    return format_string(arena, "%s%s", label_word(arena, (Word){word.items + from, count, count}),
                         from + count < word.count ? "…" : "");
}

static void measure_spans(ParseTree tree)
{
    for (uint32_t n = tree.count; n-- > 0;) {
        TreeNode *node = &tree.items[n];
        node->to = grammar_is_terminal(node->symbol);
        for (uint32_t i = 0; i < node->child_count; i++)
            node->to += tree.items[node->first_child + i].to;
    }
    for (uint32_t n = 0; n < tree.count; n++) {
        uint32_t position = tree.items[n].from;
        for (uint32_t i = 0; i < tree.items[n].child_count; i++) {
            TreeNode *child = &tree.items[tree.items[n].first_child + i];
            child->from = position;
            position = child->to += position;
        }
    }
}

ParseTree parse_tree_of(Arena *arena, const Grammar *grammar, Derivation derivation)
{
    ParseTree tree = {0};
    Indices open = {0};
    PUSH(arena, tree, (TreeNode){.symbol = grammar->start});
    PUSH(arena, open, 0);
    for (uint32_t step = 0; step < derivation.rules.count; step++) {
        const Phrase right = grammar_right(grammar, derivation.rules.items[step]);
        const uint32_t first = tree.count, parent = POP(open);
        tree.items[parent].first_child = first;
        tree.items[parent].child_count = right.count;
        for (uint32_t i = 0; i < right.count; i++) {
            const uint32_t later = derivation.rightmost ? i : right.count - 1 - i;
            PUSH(arena, tree, (TreeNode){.symbol = right.items[i]});
            if (!grammar_is_terminal(right.items[later]))
                PUSH(arena, open, first + later);
        }
    }
    measure_spans(tree);
    return tree;
}

static bool is_hidden(const Grammar *grammar, ParseTree tree, uint32_t node)
{
    const GrammarSymbol symbol = tree.items[node].symbol;
    return node > 0 && !grammar_is_terminal(symbol) && grammar->auxiliary.items[symbol];
}

/* The children of `parent`, with each auxiliary variable replaced by its own. */
static Indices shown_children(Arena *arena, const Grammar *grammar, ParseTree tree, uint32_t parent)
{
    Indices children = {0}, waiting = {0};
    PUSH(arena, waiting, parent);
    while (waiting.count > 0) {
        const uint32_t node = POP(waiting);
        if (node != parent && !is_hidden(grammar, tree, node))
            PUSH(arena, children, node);
        else
            for (uint32_t i = tree.items[node].child_count; i-- > 0;)
                PUSH(arena, waiting, tree.items[node].first_child + i);
    }
    return children;
}

static const char *node_label(Arena *arena, const Grammar *grammar, const TreeNode *node, Word word)
{
    if (grammar_is_terminal(node->symbol))
        return label_symbol(arena, word.items[node->from]);
    return format_string(arena, "%s", interner_name(grammar->variables, node->symbol));
}

static void add_child(Arena *arena, Diagram *diagram, uint32_t parent, DiagramNode child)
{
    const uint32_t number = diagram_add_node(arena, diagram, child);
    PUSH(arena, diagram->edges, (DiagramEdge){.from = parent, .to = number});
}

const Diagram *parse_tree_diagram(Arena *arena, const Grammar *grammar, ParseTree tree, Word word,
                                  const char *const *leaves)
{
    Arena *scratch = arena_new(arena->context);
    Diagram *diagram = diagram_new(arena, DIAGRAM_TREE);
    Indices variable_at = {0}; /* by node of the diagram: a node of the tree, or NONE for a leaf */
    PUSH(scratch, variable_at, 0);
    diagram_add_node(arena, diagram,
                     (DiagramNode){.label = node_label(arena, grammar, tree.items, word)});
    for (uint32_t parent = 0; parent < variable_at.count; parent++) {
        if (variable_at.items[parent] == NONE)
            continue;
        const Indices children = shown_children(scratch, grammar, tree, variable_at.items[parent]);
        if (children.count == 0) {
            add_child(arena, diagram, parent, (DiagramNode){.label = "ε"});
            PUSH(scratch, variable_at, NONE);
        }
        for (uint32_t i = 0; i < children.count; i++) {
            const TreeNode *child = &tree.items[children.items[i]];
            const bool terminal = grammar_is_terminal(child->symbol);
            const char *label =
                terminal && leaves ? leaves[child->from] : node_label(arena, grammar, child, word);
            add_child(arena, diagram, parent, (DiagramNode){.label = label, .terminal = terminal});
            PUSH(scratch, variable_at, terminal ? NONE : children.items[i]);
        }
    }
    arena_free(scratch);
    return diagram;
}

/* Steps through the sentential forms of a derivation, as lists of nodes. */
typedef struct {
    Arena *arena;
    const Grammar *grammar;
    ParseTree tree;
    Word word;
    bool rightmost;
    Indices form;
    uint32_t expanded; /* the node of the last step, and its children */
    Indices children;
} Forms;

static Forms first_form(Arena *arena, const Grammar *grammar, Derivation derivation, Word word)
{
    Forms forms = {.arena = arena,
                   .grammar = grammar,
                   .tree = parse_tree_of(arena, grammar, derivation),
                   .word = word,
                   .rightmost = derivation.rightmost};
    PUSH(arena, forms.form, 0);
    return forms;
}

static bool next_form(Forms *forms)
{
    const Indices old = forms->form;
    uint32_t at = NONE;
    for (uint32_t i = 0; i < old.count && (forms->rightmost || at == NONE); i++)
        if (!grammar_is_terminal(forms->tree.items[old.items[i]].symbol))
            at = i;
    if (at == NONE)
        return false;
    forms->expanded = old.items[at];
    forms->children = shown_children(forms->arena, forms->grammar, forms->tree, old.items[at]);
    forms->form = (Indices){0};
    for (uint32_t i = 0; i < old.count; i++) {
        if (i != at)
            PUSH(forms->arena, forms->form, old.items[i]);
        for (uint32_t c = 0; i == at && c < forms->children.count; c++)
            PUSH(forms->arena, forms->form, forms->children.items[c]);
    }
    return true;
}

static const char *nodes_label(const Forms *forms, Indices nodes)
{
    Names labels = {0};
    for (uint32_t i = 0; i < MIN(nodes.count, MOST_SHOWN_SYMBOLS); i++)
        PUSH(forms->arena, labels,
             node_label(forms->arena, forms->grammar, &forms->tree.items[nodes.items[i]],
                        forms->word));
    if (labels.count < nodes.count)
        PUSH(forms->arena, labels, "…");
    return grammar_join_labels(forms->arena, labels);
}

const char *derivation_label(Arena *arena, const Grammar *grammar, Derivation derivation, Word word)
{
    Arena *scratch = arena_new(arena->context);
    Forms forms = first_form(scratch, grammar, derivation, word);
    Text text = text_new(arena);
    text_add(&text, nodes_label(&forms, forms.form));
    for (uint32_t step = 0; step <= MOST_SHOWN_STEPS && next_form(&forms); step++)
        text_format(&text, " ⇒ %s",
                    step < MOST_SHOWN_STEPS ? nodes_label(&forms, forms.form) : "…");
    arena_free(scratch);
    return text_string(&text);
}

void trace_derivation(Trace *trace, const Grammar *grammar, Derivation derivation, Word word)
{
    if (!trace)
        return;
    Arena *scratch = arena_new(trace->arena->context);
    Forms forms = first_form(scratch, grammar, derivation, word);
    TraceTable *table = trace_table_with(
        trace, derivation.rightmost ? "The rightmost derivation" : "The leftmost derivation",
        "step", "rule", "sentential form", NULL);
    uint32_t step_count = 0;
    for (uint32_t node = 0; node < forms.tree.count; node++)
        step_count += !grammar_is_terminal(forms.tree.items[node].symbol) &&
                      !is_hidden(grammar, forms.tree, node);
    for (uint32_t step = 0; step <= step_count; step++) {
        if (!trace_row(table))
            continue;
        trace_cell(table, "%u", step);
        if (step > 0 && next_form(&forms))
            trace_cell(table, "%s → %s", nodes_label(&forms, (Indices){&forms.expanded, 1, 1}),
                       nodes_label(&forms, forms.children));
        else
            trace_cell(table, "%s", "");
        trace_cell(table, "%s", nodes_label(&forms, forms.form));
    }
    if (step_count <= MOST_SHOWN_STEPS)
        trace_note(trace, "%s", derivation_label(scratch, grammar, derivation, word));
    arena_free(scratch);
}
