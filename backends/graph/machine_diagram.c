#include "backends/graph/machine_diagram.h"

#include "backends/graph/lettering.h"
#include "lang/ir/label.h"

#define ADD_ARROWS(arena, arrows, moves)         \
    for (uint32_t i = 0; i < (moves).count; i++) \
    PUSH(arena, arrows, (Arrow){(moves).items[i].from, (moves).items[i].to})

Arrows machine_arrows(Arena *arena, Language machine)
{
    Arrows arrows = {0};
    switch (machine.kind) {
    case KIND_AUTOMATON: ADD_ARROWS(arena, arrows, machine.automaton->edges); break;
    case KIND_TWOWAY: ADD_ARROWS(arena, arrows, machine.twoway->moves); break;
    case KIND_MEALY:
    case KIND_MOORE: ADD_ARROWS(arena, arrows, machine.transducer->moves); break;
    case KIND_PDA: ADD_ARROWS(arena, arrows, machine.pda->moves); break;
    case KIND_TURING: ADD_ARROWS(arena, arrows, machine.turing->moves); break;
    default: break;
    }
    return arrows;
}

/* ε, a-c, x: the moves of an automaton or a Moore machine make one list. */
static const char *symbol_list(Arena *arena, Language machine, Indices moves)
{
    SymbolRanges ranges = {0};
    bool has_epsilon = false;
    for (uint32_t i = 0; i < moves.count; i++) {
        const SymbolRange on = machine.kind == KIND_AUTOMATON
                                   ? machine.automaton->edges.items[moves.items[i]].on
                                   : machine.transducer->moves.items[moves.items[i]].on;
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

static const char *move_label(Arena *arena, Language machine, uint32_t move)
{
    switch (machine.kind) {
    case KIND_TWOWAY: return twoway_move_label(arena, &machine.twoway->moves.items[move]);
    case KIND_PDA: return pda_move_label(arena, machine.pda, &machine.pda->moves.items[move]);
    case KIND_TURING:
        return turing_move_label(arena, machine.turing, &machine.turing->moves.items[move]);
    default:
        return transducer_move_label(arena, machine.transducer,
                                     &machine.transducer->moves.items[move]);
    }
}

static const char *edge_label(Arena *arena, Language machine, Indices moves)
{
    if (machine.kind == KIND_AUTOMATON || machine.kind == KIND_MOORE)
        return symbol_list(arena, machine, moves);
    Text lines = text_new(arena);
    for (uint32_t i = 0; i < moves.count; i++)
        text_format(&lines, "%s%s", i > 0 ? "\n" : "", move_label(arena, machine, moves.items[i]));
    return text_string(&lines);
}

static void add_states(Arena *arena, Diagram *diagram, Language machine)
{
    const States *states = language_states(machine);
    /* Every state of a transducer accepts, so textbooks double none. */
    const bool has_accepting = machine.kind != KIND_MEALY && machine.kind != KIND_MOORE;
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
    const Arrows arrows = machine_arrows(scratch, machine);
    Interner *pairs = interner_new(scratch);
    uint32_t *edge_of_move = NEW_ARRAY(scratch, uint32_t, arrows.count);
    Indices *moves_of_edge = NEW_ARRAY(scratch, Indices, arrows.count);
    for (uint32_t move = 0; move < arrows.count; move++) {
        edge_of_move[move] = interner_add(pairs, &arrows.items[move], sizeof(Arrow));
        PUSH(scratch, moves_of_edge[edge_of_move[move]], move);
    }
    for (uint32_t edge = 0; edge < interner_count(pairs); edge++) {
        const Arrow arrow = arrows.items[moves_of_edge[edge].items[0]];
        PUSH(arena, diagram->edges,
             (DiagramEdge){arrow.from, arrow.to,
                           .label = edge_label(arena, machine, moves_of_edge[edge])});
    }
    if (run)
        mark_run(diagram, run, edge_of_move);
    arena_free(scratch);
    return diagram;
}
