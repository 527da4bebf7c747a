#include "lang/ir/class_automaton.h"

enum { FEW_RANGES = 16, COST_OF_SORTING = 8 };

/* A label is the set of all symbols that lead from one state to another. */
typedef struct {
    Arena *scratch;
    Interner *labels;
    Edges by_target;
    SymbolRanges ranges;
} Labeller;

/* Gives each pair of states one edge, with the number of its label as the symbol. */
static void add_labelled_edges(Arena *arena, Labeller *labeller, Edges edges, Automaton *result)
{
    Edges *sorted = &labeller->by_target;
    sorted->count = 0;
    for (uint32_t i = 0; i < edges.count; i++) {
        if (edge_is_epsilon(&edges.items[i]))
            PUSH(arena, result->edges, edges.items[i]);
        else
            PUSH(labeller->scratch, *sorted, edges.items[i]);
    }
    edges_sort_by_target(*sorted);
    for (uint32_t i = 0; i < sorted->count; i++) {
        const Edge *edge = &sorted->items[i];
        PUSH(labeller->scratch, labeller->ranges, edge->on);
        if (i + 1 < sorted->count && edge[1].to == edge->to)
            continue;
        const uint32_t label = interner_add(labeller->labels, labeller->ranges.items,
                                            labeller->ranges.count * sizeof(SymbolRange));
        automaton_add_edge(arena, result, edge->from, edge->to, (SymbolRange){label, label});
        labeller->ranges.count = 0;
    }
}

static SymbolSet class_numbers_in(Arena *arena, const SymbolClasses *classes, SymbolSet set)
{
    const Indices numbers = symbol_classes_in(arena, classes, set);
    SymbolRanges ranges = {0};
    for (uint32_t i = 0; i < numbers.count; i++) {
        if (ranges.count > 0 && LAST(ranges).last + 1 == numbers.items[i])
            LAST(ranges).last++;
        else
            PUSH(arena, ranges, (SymbolRange){numbers.items[i], numbers.items[i]});
    }
    arena_discard(arena, numbers.items, numbers.capacity * sizeof *numbers.items);
    return (SymbolSet){ranges.items, ranges.count};
}

static void replace_labels(Arena *arena, Automaton *result, const SymbolSet *labels)
{
    for (uint32_t i = 0, count = result->edges.count; i < count; i++) {
        const Edge edge = result->edges.items[i];
        if (edge_is_epsilon(&edge))
            continue;
        const SymbolSet on = labels[edge.on.first];
        result->edges.items[i].on = on.ranges[0];
        automaton_add_edges(arena, result, edge.from, edge.to,
                            (SymbolSet){on.ranges + 1, on.count - 1});
    }
}

ClassAutomaton class_automaton_of(Arena *arena, const Automaton *automaton, const SymbolSet *extra,
                                  uint32_t extra_count)
{
    Arena *scratch = arena_new(arena->context);
    Labeller labeller = {.scratch = scratch, .labels = interner_new(scratch)};
    Automaton *result = NEW(arena, Automaton);
    result->states = states_copy(arena, &automaton->states);
    for (uint32_t state = 0; state < automaton->states.count; state++)
        add_labelled_edges(arena, &labeller, automaton_edges_from(automaton, state), result);

    const uint32_t label_count = interner_count(labeller.labels);
    SymbolSet *sets = NEW_ARRAY(scratch, SymbolSet, label_count + extra_count);
    for (uint32_t i = 0; i < label_count; i++) {
        const InternedKey *label = &labeller.labels->keys.items[i];
        sets[i] = (SymbolSet){label->key, label->size / (uint32_t)sizeof(SymbolRange)};
    }
    for (uint32_t i = 0; i < extra_count; i++)
        sets[label_count + i] = extra[i];
    const SymbolClasses classes = symbol_classes_of(arena, sets, label_count + extra_count);

    for (uint32_t i = 0; i < label_count; i++)
        sets[i] = class_numbers_in(scratch, &classes, sets[i]);
    replace_labels(arena, result, sets);
    if (classes.count > 0)
        result->alphabet = symbol_set_range(arena, 0, classes.count - 1);
    arena_free(scratch);
    return (ClassAutomaton){classes, automaton_finish(arena, result)};
}

/* With many ranges, walking every interval in order is faster than sorting them. */
static bool has_many_ranges(const SymbolClasses *classes, Edges on_classes)
{
    uint64_t count = 0;
    for (uint32_t i = 0; i < on_classes.count; i++)
        for (uint32_t c = on_classes.items[i].on.first; c <= on_classes.items[i].on.last; c++)
            count += classes->members[c].count;
    return count > FEW_RANGES && count * COST_OF_SORTING > classes->interval_count;
}

void class_edges_spell_out(Arena *arena, const SymbolClasses *classes, Edges on_classes,
                           Edges *on_symbols)
{
    if (on_classes.count == 0)
        return;
    const uint32_t first = on_symbols->count, from = on_classes.items[0].from;
    if (classes->interval_count > FEW_RANGES && has_many_ranges(classes, on_classes)) {
        for (uint32_t i = 0; i + 1 < classes->interval_count; i++) {
            const uint32_t to = edges_target(on_classes, classes->interval_class[i]);
            const SymbolRange on = {classes->interval_start[i], classes->interval_start[i + 1] - 1};
            if (to != NONE)
                PUSH(arena, *on_symbols, (Edge){from, to, on});
        }
    } else {
        for (uint32_t i = 0; i < on_classes.count; i++) {
            const Edge *edge = &on_classes.items[i];
            for (uint32_t c = edge->on.first; c <= edge->on.last; c++)
                for (uint32_t r = 0; r < classes->members[c].count; r++)
                    PUSH(arena, *on_symbols, (Edge){from, edge->to, classes->members[c].ranges[r]});
        }
    }
    Edges added = {on_symbols->items + first, on_symbols->count - first, 0};
    edges_normalize(&added);
    on_symbols->count = first + added.count;
}
