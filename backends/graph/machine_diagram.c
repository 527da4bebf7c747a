#include "backends/graph/machine_diagram.h"

#include "backends/graph/lettering.h"
#include "lang/ir/label.h"

/* ε, a-c, x: the moves of an automaton or a Moore machine make one list. */
static const char *symbol_list(Arena *arena, Language machine, Indices moves)
{
    SymbolRanges ranges = {0};
    bool has_epsilon = false;
    for (uint32_t i = 0; i < moves.count; i++) {
        const SymbolRange on = machine_move_edge(machine, moves.items[i]).on;
        if (on.first == SYMBOL_EPSILON)
            has_epsilon = true;
        else
            PUSH(arena, ranges, on);
    }
    const SymbolSet symbols = symbol_set_from(arena, ranges.items, ranges.count);
    if (!has_epsilon)
        return label_set(arena, symbols);
    if (symbol_set_size(symbols) == 1 &&
        (symbol_set_has(symbols, ',') || symbol_set_has(symbols, '-')))
        return format_string(arena, "ε, '%s'", label_set(arena, symbols));
    return symbols.count > 0 ? format_string(arena, "ε, %s", label_set(arena, symbols)) : "ε";
}

static const char *edge_label(Arena *arena, Language machine, Indices moves)
{
    if (machine.kind == KIND_AUTOMATON || machine.kind == KIND_MOORE)
        return symbol_list(arena, machine, moves);
    Text lines = text_new(arena);
    for (uint32_t i = 0; i < moves.count; i++)
        text_format(&lines, "%s%s", i > 0 ? "\n" : "",
                    lettering_visible(arena, machine_move_label(arena, machine, moves.items[i])));
    return text_string(&lines);
}

static void add_states(Arena *arena, Diagram *diagram, Language machine)
{
    const States *states = language_states(machine);
    /* Every state of a transducer accepts, so textbooks double none. */
    const bool has_accepting = !language_is_transducer(machine);
    for (uint32_t state = 0; state < states->count; state++) {
        const char *label = lettering_visible(arena, states_name(arena, states, state));
        if (machine.kind == KIND_MOORE)
            label = format_string(arena, "%s/%s", label,
                                  label_word(arena, machine.transducer->state_outputs[state]));
        diagram_add_node(
            arena, diagram,
            (DiagramNode){label, .accepting = has_accepting && states_accepts(states, state)});
    }
    for (uint32_t i = 0; i < states->starts.count; i++)
        diagram->nodes.items[states->starts.items[i]].start = true;
}

static void mark_run(Diagram *diagram, const Run *run, const uint32_t *edge_of_move)
{
    for (uint32_t i = 0; i < run->used_moves.count; i++) {
        DiagramEdge *edge = &diagram->edges.items[edge_of_move[run->used_moves.items[i]]];
        edge->marked = true;
        diagram->nodes.items[edge->from].marked = diagram->nodes.items[edge->to].marked = true;
    }
    /* A run of no moves stays where it starts. */
    for (uint32_t i = 0; run->used_moves.count == 0 && i < diagram->nodes.count; i++) {
        DiagramNode *node = &diagram->nodes.items[i];
        node->marked = node->start;
    }
}

const Diagram *machine_diagram(Arena *arena, Language machine, const Run *run)
{
    Diagram *diagram = diagram_new(arena, DIAGRAM_MACHINE);
    add_states(arena, diagram, machine);

    Arena *scratch = arena_new(arena->context);
    Interner *pairs = interner_new(scratch);
    uint32_t *edge_of_move = NEW_ARRAY(scratch, uint32_t, machine_move_count(machine));
    Indices *moves_of_edge = NEW_ARRAY(scratch, Indices, machine_move_count(machine));
    for (uint32_t move = 0; move < machine_move_count(machine); move++) {
        const Edge edge = machine_move_edge(machine, move);
        edge_of_move[move] =
            interner_add(pairs, (uint32_t[]){edge.from, edge.to}, 2 * sizeof(uint32_t));
        if (edge_of_move[move] == diagram->edges.count)
            PUSH(arena, diagram->edges, (DiagramEdge){.from = edge.from, .to = edge.to});
        PUSH(scratch, moves_of_edge[edge_of_move[move]], move);
    }
    for (uint32_t edge = 0; edge < diagram->edges.count; edge++)
        diagram->edges.items[edge].label = edge_label(arena, machine, moves_of_edge[edge]);
    if (run)
        mark_run(diagram, run, edge_of_move);
    arena_free(scratch);
    return diagram;
}
