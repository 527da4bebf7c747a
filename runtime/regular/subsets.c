#include "runtime/regular/subsets.h"

#include <string.h>

enum { GAP_BITS = 7, MORE = 1 << GAP_BITS, LONGEST_GAP = 5 };

static const bool *find_essential(Arena *arena, const Automaton *nfa)
{
    bool *essential = NEW_ARRAY(arena, bool, nfa->states.count);
    for (uint32_t state = 0; state < nfa->states.count; state++) {
        const Edges edges = automaton_edges_from(nfa, state);
        essential[state] = states_accepts(&nfa->states, state) ||
                           (edges.count > 0 && !edge_is_epsilon(&edges.items[0]));
    }
    return essential;
}

Subsets *subsets_on_classes(Arena *arena, ClassAutomaton nfa, SubsetStyle style)
{
    const uint32_t state_count = nfa.automaton->states.count;
    Subsets *subsets = NEW(arena, Subsets);
    *subsets = (Subsets){
        .arena = arena,
        .nfa = nfa,
        .table = interner_new(arena),
        .essential = style == SUBSETS_ESSENTIAL ? find_essential(arena, nfa.automaton) : NULL,
        .has_epsilon = automaton_has_epsilon(nfa.automaton),
        .gathered = state_set_new(arena, state_count),
        .touched = state_set_new(arena, nfa.classes.count),
        .targets = NEW_ARRAY(arena, Indices, nfa.classes.count),
        .key = arena_alloc(arena, state_count, LONGEST_GAP),
    };
    return subsets;
}

Subsets *subsets_new(Arena *arena, const Automaton *automaton, SubsetStyle style)
{
    return subsets_on_classes(arena, class_automaton_of(arena, automaton, NULL, 0), style);
}

static Indices take_closure(Subsets *subsets)
{
    if (subsets->has_epsilon)
        state_set_close(&subsets->gathered, subsets->nfa.automaton);
    Indices members = state_set_take(&subsets->gathered);
    if (subsets->essential) {
        uint32_t kept = 0;
        for (uint32_t i = 0; i < members.count; i++) {
            members.items[kept] = members.items[i];
            kept += subsets->essential[members.items[i]];
        }
        members.count = kept;
    }
    return members;
}

uint32_t subsets_number(Subsets *subsets, Indices members)
{
    if (members.count == 0)
        return NONE;
    uint8_t *end = subsets->key;
    for (uint32_t i = 0, previous = 0; i < members.count; previous = members.items[i++]) {
        uint32_t gap = members.items[i] - previous;
        for (; gap >= MORE; gap >>= GAP_BITS)
            *end++ = (uint8_t)(gap | MORE);
        *end++ = (uint8_t)gap;
    }
    const uint32_t subset =
        interner_add(subsets->table, subsets->key, (size_t)(end - subsets->key));
    if (subset == subsets_count(subsets)) {
        PUSH(subsets->arena, subsets->accepting,
             states_any_accepts(&subsets->nfa.automaton->states, members));
    }
    return subset;
}

void subsets_add_members(Arena *arena, const Subsets *subsets, uint32_t subset, Indices *members)
{
    if (subset == NONE)
        return;
    const InternedKey *key = &subsets->table->keys.items[subset];
    VECTOR_RESERVE(arena, *members, (size_t)members->count + key->size);
    uint32_t state = 0, count = members->count;
    for (const uint8_t *at = key->key, *end = at + key->size; at < end; at++) {
        unsigned shift = 0;
        for (; *at >= MORE; at++, shift += GAP_BITS)
            state += (uint32_t)(*at - MORE) << shift;
        state += (uint32_t)*at << shift;
        members->items[count++] = state;
    }
    members->count = count;
}

uint32_t subsets_add(Subsets *subsets, Indices states)
{
    for (uint32_t i = 0; i < states.count; i++)
        state_set_add(&subsets->gathered, states.items[i]);
    return subsets_number(subsets, take_closure(subsets));
}

Indices subsets_follow(Subsets *subsets, Indices members, uint32_t class)
{
    state_set_add_targets(&subsets->gathered, subsets->nfa.automaton, members, class);
    return take_closure(subsets);
}

static void sort_targets_by_class(Subsets *subsets, Indices members)
{
    for (uint32_t i = 0; i < members.count; i++) {
        const Edges edges = automaton_edges_from(subsets->nfa.automaton, members.items[i]);
        for (uint32_t e = 0; e < edges.count && !edge_is_epsilon(&edges.items[e]); e++) {
            const Edge edge = edges.items[e];
            for (uint32_t class = edge.on.first; class <= edge.on.last; class ++) {
                if (subsets->targets[class].count == 0)
                    state_set_add(&subsets->touched, class);
                PUSH(subsets->arena, subsets->targets[class], edge.to);
            }
        }
    }
}

static bool same_states(Indices left, Indices right)
{
    return left.count == right.count &&
           memcmp(left.items, right.items, left.count * sizeof *left.items) == 0;
}

Edges subsets_class_edges(Subsets *subsets, uint32_t subset)
{
    subsets->members.count = subsets->class_edges.count = 0;
    subsets_add_members(subsets->arena, subsets, subset, &subsets->members);
    sort_targets_by_class(subsets, subsets->members);

    const Indices classes = state_set_take(&subsets->touched);
    Indices previous = {0};
    uint32_t to = NONE;
    for (uint32_t i = 0; i < classes.count; i++) {
        const uint32_t class = classes.items[i];
        const Indices targets = subsets->targets[class];
        if (i == 0 || !same_states(targets, previous))
            to = subsets_add(subsets, targets);
        if (to != NONE)
            PUSH(subsets->arena, subsets->class_edges, (Edge){subset, to, {class, class}});
        previous = targets;
        subsets->targets[class].count = 0;
    }
    context_check_states(subsets->arena->context, subsets_count(subsets));
    return subsets->class_edges;
}

Edges subsets_symbol_edges(Subsets *subsets, uint32_t subset)
{
    if (subset == NONE)
        return (Edges){0};
    while (subsets->symbol_edges.count <= subset)
        PUSH(subsets->arena, subsets->symbol_edges, (Edges){0});
    Edges *edges = &subsets->symbol_edges.items[subset];
    if (edges->capacity == 0) {
        VECTOR_RESERVE(subsets->arena, *edges, 1);
        class_edges_spell_out(subsets->arena, &subsets->nfa.classes,
                              subsets_class_edges(subsets, subset), edges);
    }
    return *edges;
}

void subsets_add_all(Arena *arena, Subsets *subsets, Automaton *dfa)
{
    for (uint32_t subset = 0; subset < subsets_count(subsets); subset++) {
        states_add(arena, &dfa->states, subsets_accepts(subsets, subset));
        class_edges_spell_out(arena, &subsets->nfa.classes, subsets_class_edges(subsets, subset),
                              &dfa->edges);
    }
}
