/* A lexer as its minimal DFA, in which states stay apart if different rules win in them. */
#include "lang/ir/label.h"
#include "passes/regular/partition.h"
#include "passes/regular/questions.h"
#include "runtime/regular/lexer_nfa.h"

static Partition partition_by_winners(Arena *scratch, LexerNfa *nfa, const Automaton *dfa)
{
    Interner *colours = interner_new(scratch);
    uint32_t *block_of = NEW_ARRAY(scratch, uint32_t, dfa->states.count);
    for (uint32_t state = 0; state < dfa->states.count; state++) {
        const Winners winners = lexer_nfa_winners(nfa, state);
        block_of[state] = interner_add(colours, &winners, sizeof winners);
    }
    Partition partition = {interner_count(colours), block_of};
    partition_refine(scratch, dfa, &partition);
    return partition;
}

static const char *node_label(Arena *arena, const Lexer *lexer, Winners winners, uint32_t node)
{
    static const char *const conditions[NEIGHBOUR_COUNT] = {" at the end", " before \\n",
                                                            " before \\w", " before others"};
    bool is_uniform = true;
    for (Neighbour after = 0; after <= NEIGHBOUR_OTHER; after++)
        is_uniform &= winners.before[after] == winners.before[0];
    Text text = text_new(arena);
    for (Neighbour after = 0; after <= (is_uniform ? NEIGHBOUR_NONE : NEIGHBOUR_OTHER); after++) {
        if (winners.before[after] == NONE)
            continue;
        const char *name = lexer->rules.items[winners.before[after]].name;
        text_format(&text, "%s%s%s", text.count > 0 ? "\n" : "", name ? name : "skip",
                    is_uniform ? "" : conditions[after]);
    }
    return text.count > 0 ? text_string(&text) : format_string(arena, "q%u", node);
}

static void add_edges(Arena *arena, Arena *scratch, Diagram *diagram, Edges edges)
{
    edges.items = COPY_ARRAY(scratch, Edge, edges.items, edges.count);
    edges_sort_by_target(edges);
    SymbolRanges ranges = {0};
    for (uint32_t i = 0; i < edges.count; i++) {
        const Edge *edge = &edges.items[i];
        PUSH(scratch, ranges, edge->on);
        if (i + 1 < edges.count && edge[1].to == edge->to)
            continue;
        const char *label = label_set(arena, (SymbolSet){ranges.items, ranges.count});
        PUSH(arena, diagram->edges, (DiagramEdge){edge->from, edge->to, label, false});
        ranges.count = 0;
    }
}

const Diagram *lexer_diagram(Arena *arena, const Lexer *lexer)
{
    Diagram *diagram = diagram_new(arena, DIAGRAM_MACHINE);
    Arena *scratch = arena_new(arena->context);
    LexerNfa *nfa = lexer_nfa_new(scratch, lexer);
    const uint32_t start_count = subsets_count(nfa->subsets);
    if (start_count == 0) {
        diagram_add_node(arena, diagram, (DiagramNode){.label = "q0", .start = true});
        arena_free(scratch);
        return diagram;
    }
    Automaton *dfa = NEW(scratch, Automaton);
    PUSH(scratch, dfa->states.starts, 0);
    subsets_add_all(scratch, nfa->subsets, dfa);
    automaton_finish(scratch, dfa);

    const Automaton *minimal =
        partition_quotient(scratch, dfa, partition_by_winners(scratch, nfa, dfa));
    const States *states = &minimal->states;
    for (uint32_t state = 0; state < states->count; state++) {
        const uint32_t subset = states->names->origins(scratch, states->names, state).items[0];
        const char *label = node_label(arena, lexer, lexer_nfa_winners(nfa, subset), state);
        diagram_add_node(arena, diagram,
                         (DiagramNode){.label = label,
                                       .start = subset < start_count,
                                       .accepting = states_accepts(states, state)});
        add_edges(arena, scratch, diagram, automaton_edges_from(minimal, state));
    }
    arena_free(scratch);
    return diagram;
}
