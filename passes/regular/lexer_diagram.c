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

/* A line such as "not before \w" for a set of neighbours, unless it is all of them. */
static void add_condition(Text *text, unsigned neighbours, const char *const phrases[])
{
    const int count = __builtin_popcount(neighbours);
    const bool negated = count == NEIGHBOUR_COUNT - 1;
    const char *lead = negated ? "\nnot " : "\n";
    for (Neighbour kind = 0; kind <= NEIGHBOUR_OTHER && count < NEIGHBOUR_COUNT; kind++) {
        if (((neighbours >> kind) & 1) != negated) {
            text_format(text, "%s%s", lead, phrases[kind]);
            lead = " or ";
        }
    }
}

static unsigned places_of(uint32_t value, const uint32_t values[NEIGHBOUR_COUNT])
{
    unsigned places = 0;
    for (Neighbour kind = 0; kind <= NEIGHBOUR_OTHER; kind++)
        places |= values[kind] == value ? 1U << kind : 0;
    return places;
}

/* `starts_after` holds the neighbours after which a token starts in this node. */
static const char *node_label(Arena *arena, const Lexer *lexer, Winners winners, uint32_t node,
                              unsigned starts_after)
{
    static const char *const endings[] = {"at the end", "before \\n", "before \\w",
                                          "before others"};
    static const char *const beginnings[] = {"at the start", "after \\n", "after \\w",
                                             "after others"};
    Text text = text_new(arena);
    for (Neighbour after = 0; after <= NEIGHBOUR_OTHER; after++) {
        const uint32_t rule = winners.before[after];
        const unsigned places = places_of(rule, winners.before);
        if (rule == NONE || (unsigned)__builtin_ctz(places) != after)
            continue;
        const char *name = lexer->rules.items[rule].name;
        text_format(&text, "%s%s", text.count > 0 ? "\n" : "", name ? name : "skip");
        add_condition(&text, places, endings);
    }
    if (text.count == 0)
        text_format(&text, "q%u", node);
    add_condition(&text, starts_after, beginnings);
    return text_string(&text);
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
    if (subsets_count(nfa->subsets) == 0) {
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
        const Indices members = states->names->origins(scratch, states->names, state);
        unsigned starts_after = 0;
        for (uint32_t i = 0; i < members.count; i++)
            starts_after |= places_of(members.items[i], nfa->starts);
        const char *label =
            node_label(arena, lexer, lexer_nfa_winners(nfa, members.items[0]), state, starts_after);
        diagram_add_node(arena, diagram,
                         (DiagramNode){.label = label,
                                       .start = starts_after != 0,
                                       .accepting = states_accepts(states, state)});
        add_edges(arena, scratch, diagram, automaton_edges_from(minimal, state));
    }
    arena_free(scratch);
    return diagram;
}
