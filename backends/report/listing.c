#include "backends/report/listing.h"

#include <string.h>

#include "backends/graph/lettering.h"
#include "backends/text/nrd.h"
#include "lang/base/columns.h"

enum {
    MOST_LISTED_ITEMS = 20000, /* past this, even writing the text to cut it would be slow */
    MOST_TABLE_SYMBOLS = 10,
    MOST_LINE_WIDTH = 2000,
};

/* How many moves, rules or dominoes there are. */
static uint64_t item_count(Language language)
{
    switch (language.kind) {
    case KIND_REGEX: return language.regex->root->size;
    case KIND_LEXER: return language.lexer->rules.count;
    case KIND_AUTOMATON: return automaton_transition_count(language.automaton);
    case KIND_GRAMMAR: return language.grammar->rules.count;
    case KIND_PCP: return language.pcp->dominoes.count;
    default: return machine_move_count(language);
    }
}

static const char *counted(Arena *arena, uint64_t count, const char *noun)
{
    return format_string(arena, "%llu %s%s", (unsigned long long)count, noun, plural(count));
}

static const char *machine_phrase(Language language)
{
    if (language.kind != KIND_AUTOMATON)
        return kind_phrase(language.kind);
    if (automaton_has_epsilon(language.automaton))
        return "an ε-NFA";
    return automaton_is_deterministic(language.automaton) ? "a DFA" : "an NFA";
}

const char *language_description(Arena *arena, Language language)
{
    const States *states = language_states(language);
    const uint64_t count = item_count(language);
    if (states)
        return format_string(arena, "%s with %s and %s", machine_phrase(language),
                             counted(arena, states->count, "state"),
                             counted(arena, count, "transition"));
    if (language.kind == KIND_GRAMMAR)
        return format_string(arena, "a grammar with %s", counted(arena, count, "rule"));
    if (language.kind == KIND_PCP)
        return format_string(arena, "%s with %llu domino%s", kind_phrase(KIND_PCP),
                             (unsigned long long)count, count == 1 ? "" : "es");
    if (language.kind == KIND_LEXER)
        return format_string(arena, "a lexer with %s", counted(arena, count, "rule"));
    return kind_phrase(language.kind);
}

static const char *more_left_out(Arena *arena, uint64_t count, const char *noun)
{
    return format_string(arena, "Left out: %s.", counted(arena, count, noun));
}

/* `unwritten` more lines would have come after those of the text. */
static Listing first_lines(Arena *arena, const char *text, uint64_t unwritten)
{
    Listing listing = {0};
    uint64_t left_out = unwritten;
    for (size_t size; *text; text += size + (text[size] == '\n')) {
        size = strcspn(text, "\n");
        if (listing.lines.count == TRACE_MOST_ROWS)
            left_out++;
        else
            PUSH(arena, listing.lines,
                 lettering_shown(arena, arena_string(arena, text, size), MOST_LINE_WIDTH));
    }
    if (left_out > 0)
        listing.left_out = more_left_out(arena, left_out, "more line");
    return listing;
}

/* NULL if it has too many symbols for a table. Of a large alphabet, such as a regex's, which is all
 * of Unicode, only the symbols on edges are kept. */
static const Automaton *for_table(Arena *arena, const Automaton *automaton)
{
    Automaton *narrowed = COPY_ARRAY(arena, Automaton, automaton, 1);
    if (symbol_set_size(automaton->alphabet) > MOST_TABLE_SYMBOLS) {
        SymbolRanges used = {0};
        for (uint32_t i = 0; i < automaton->edges.count; i++)
            if (!edge_is_epsilon(&automaton->edges.items[i]))
                PUSH(arena, used, automaton->edges.items[i].on);
        narrowed->alphabet = symbol_set_from(arena, used.items, used.count);
    }
    const uint32_t size = symbol_set_size(narrowed->alphabet);
    return size > 0 && size <= MOST_TABLE_SYMBOLS ? narrowed : NULL;
}

Listing listing_of_language(Arena *arena, const char *name, Language language)
{
    /* The printer would spell \p{L} out. */
    if (language.kind == KIND_REGEX && language.regex->written)
        return first_lines(arena, language.regex->written, 0);
    const States *states = language_states(language);
    if (item_count(language) + (states ? states->count : 0) > MOST_LISTED_ITEMS)
        return (Listing){.left_out = "Left out: its text, which the show command prints."};
    Text text = text_new(arena_new(arena->context));
    const Automaton *tabled =
        language.kind == KIND_AUTOMATON ? for_table(text.arena, language.automaton) : NULL;
    const uint32_t row_count = tabled ? MIN(tabled->states.count, (uint32_t)TRACE_MOST_ROWS) : 0;
    if (tabled)
        nrd_write_table(&text, name, tabled, row_count);
    else
        nrd_write(&text, name, language);
    const Listing listing =
        first_lines(arena, text_string(&text), tabled ? tabled->states.count - row_count : 0);
    arena_free(text.arena);
    return listing;
}

static const char *on_one_line(Arena *arena, const char *label)
{
    Text text = text_new(arena);
    text_add_joined(&text, lettering_lines(arena, label ? label : ""), "; ");
    return text_string(&text);
}

static const char *node_text(Arena *arena, const DiagramNode *node)
{
    return format_string(arena, "%s%s%s%s", node->start ? "-> " : "", node->accepting ? "* " : "",
                         on_one_line(arena, node->label), node->marked ? " ◀" : "");
}

/* A node of a tree that is still to be listed. */
typedef struct {
    uint32_t edge; /* that leads to it */
    const char *indent;
    bool last;
} Branch;

static Listing list_tree(Arena *arena, const Diagram *tree)
{
    const Indices *leaving = diagram_leaving_edges(arena, tree);
    Listing listing = {0};
    VECTOR(Branch) waiting = {0};
    PUSH(arena, listing.lines, node_text(arena, &tree->nodes.items[0]));
    uint32_t node = 0;
    const char *indent = "";
    while (listing.lines.count < TRACE_MOST_ROWS) {
        for (uint32_t i = leaving[node].count; i-- > 0;)
            PUSH(arena, waiting,
                 (Branch){leaving[node].items[i], indent, i + 1 == leaving[node].count});
        if (waiting.count == 0)
            return listing;
        const Branch branch = POP(waiting);
        const DiagramEdge *edge = &tree->edges.items[branch.edge];
        node = edge->to;
        indent = format_string(arena, "%s%s", branch.indent, branch.last ? "   " : "│  ");
        const char *how =
            edge->label ? format_string(arena, "   (%s)", on_one_line(arena, edge->label)) : "";
        PUSH(arena, listing.lines,
             format_string(arena, "%s%s%s%s", branch.indent, branch.last ? "└─ " : "├─ ",
                           node_text(arena, &tree->nodes.items[node]), how));
    }
    if (tree->nodes.count > TRACE_MOST_ROWS)
        listing.left_out = more_left_out(arena, tree->nodes.count - TRACE_MOST_ROWS, "more node");
    return listing;
}

/* A node of several lines, such as a set of LR items, goes by its first in the edges. */
static const char *node_name(Arena *arena, const DiagramNode *node)
{
    const Names lines = lettering_lines(arena, node->label);
    return lines.count > 0 ? lines.items[0] : "";
}

static Listing list_graph(Arena *arena, const Diagram *graph)
{
    const Indices *leaving = diagram_leaving_edges(arena, graph);
    VECTOR(Names) rows = {0};
    uint32_t node = 0;
    for (; node < graph->nodes.count && rows.count < TRACE_MOST_ROWS; node++) {
        DiagramNode named = graph->nodes.items[node];
        named.label = node_name(arena, &named);
        for (uint32_t i = 0; i < MAX(leaving[node].count, 1); i++) {
            Names row = {0};
            PUSH(arena, row, i == 0 ? node_text(arena, &named) : "");
            if (i < leaving[node].count) {
                const DiagramEdge *edge = &graph->edges.items[leaving[node].items[i]];
                const char *target = node_name(arena, &graph->nodes.items[edge->to]);
                PUSH(arena, row, format_string(arena, "→ %s", target));
                if (edge->label)
                    PUSH(arena, row, format_string(arena, ": %s", on_one_line(arena, edge->label)));
            }
            PUSH(arena, rows, row);
        }
    }
    Text text = text_new(arena);
    text_add_columns(&text, rows.items, rows.count, "", 2);
    Listing listing = first_lines(arena, text_string(&text), 0);
    if (node < graph->nodes.count)
        listing.left_out = more_left_out(arena, graph->nodes.count - node, "more node");
    return listing;
}

Listing listing_of_diagram(Arena *arena, const Diagram *diagram)
{
    return diagram->shape == DIAGRAM_TREE && diagram->nodes.count > 0 ? list_tree(arena, diagram)
                                                                      : list_graph(arena, diagram);
}
