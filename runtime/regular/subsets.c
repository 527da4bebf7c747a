#include "runtime/regular/subsets.h"

#include <string.h>

enum { GAP_BITS = 7, MORE = 1 << GAP_BITS, LONGEST_GAP = 5, MOST_MASKED_CLASSES = 48 };

/* The state limit bounds the time for small subsets. The members past those count as steps. */
enum { FREE_MEMBERS = 64, MEMBERS_PER_STEP = 4 };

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

static Indices take_closure(Subsets *subsets)
{
    if (subsets->has_epsilon)
        state_set_close(&subsets->gathered, subsets->nfa.automaton);
    Indices members = state_set_take(&subsets->gathered);
    subsets->steps += (MAX(members.count, FREE_MEMBERS) - FREE_MEMBERS) / MEMBERS_PER_STEP;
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

static bool uses_masks(const Subsets *subsets)
{
    return subsets->masks.table.word_count > 0;
}

static StateMask mask_of(Indices states)
{
    StateMask mask = {0};
    for (uint32_t i = 0; i < states.count; i++)
        bitset_add(mask.words, states.items[i]);
    return mask;
}

static void add_mask_moves(Subsets *subsets, Edge edge)
{
    const Masks *masks = &subsets->masks;
    const size_t state_count = subsets->nfa.automaton->states.count;
    state_set_add(&subsets->gathered, edge.to);
    const StateMask closure = mask_of(take_closure(subsets));
    for (uint32_t class_id = edge.on.first; class_id <= edge.on.last; class_id++) {
        bitset_add(masks->readers[class_id].words, edge.from);
        bitset_merge(masks->moves[class_id * state_count + edge.from].words, closure.words,
                     MASK_WORDS);
    }
}

static void prepare_masks(Subsets *subsets)
{
    const Automaton *nfa = subsets->nfa.automaton;
    const size_t class_count = subsets->nfa.classes.count;
    Masks *masks = &subsets->masks;
    masks->table = mask_table_new(subsets->arena, (uint32_t)bitset_words(nfa->states.count));
    masks->readers = NEW_ARRAY(subsets->arena, StateMask, class_count);
    masks->moves = NEW_ARRAY(subsets->arena, StateMask, class_count * nfa->states.count);
    masks->targets = NEW_ARRAY(subsets->arena, StateMask, class_count);
    for (uint32_t state = 0; state < nfa->states.count; state++)
        if (states_accepts(&nfa->states, state))
            bitset_add(masks->accepting.words, state);
    for (uint32_t i = 0; i < nfa->edges.count; i++)
        if (!edge_is_epsilon(&nfa->edges.items[i]))
            add_mask_moves(subsets, nfa->edges.items[i]);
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
    if (bitset_words(state_count) <= MASK_WORDS && nfa.classes.count <= MOST_MASKED_CLASSES)
        prepare_masks(subsets);
    return subsets;
}

Subsets *subsets_new(Arena *arena, const Automaton *automaton, SubsetStyle style)
{
    return subsets_on_classes(arena, class_automaton_of(arena, automaton, NULL, 0), style);
}

static uint32_t number_mask(Subsets *subsets, const StateMask *mask)
{
    uint64_t any = 0, accepting = 0;
    for (uint32_t i = 0; i < MASK_WORDS; i++) {
        any |= mask->words[i];
        accepting |= mask->words[i] & subsets->masks.accepting.words[i];
    }
    if (any == 0)
        return NONE;
    const uint32_t subset = mask_table_add(&subsets->masks.table, mask);
    if (subset == subsets_count(subsets))
        PUSH(subsets->arena, subsets->accepting, accepting != 0);
    return subset;
}

uint32_t subsets_number(Subsets *subsets, Indices members)
{
    if (members.count == 0)
        return NONE;
    if (uses_masks(subsets)) {
        const StateMask mask = mask_of(members);
        return number_mask(subsets, &mask);
    }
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
    if (uses_masks(subsets)) {
        const uint64_t *words = mask_table_words(&subsets->masks.table, subset);
        for (uint32_t word = 0; word < subsets->masks.table.word_count; word++)
            for (uint64_t bits = words[word]; bits != 0; bits &= bits - 1)
                PUSH(arena, *members, word * 64 + (uint32_t)__builtin_ctzll(bits));
        return;
    }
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

Indices subsets_follow(Subsets *subsets, Indices members, uint32_t class_id)
{
    state_set_add_targets(&subsets->gathered, subsets->nfa.automaton, members, class_id);
    return take_closure(subsets);
}

static void sort_targets_by_class(Subsets *subsets, Indices members)
{
    for (uint32_t i = 0; i < members.count; i++) {
        const Edges edges = automaton_edges_from(subsets->nfa.automaton, members.items[i]);
        for (uint32_t e = 0; e < edges.count && !edge_is_epsilon(&edges.items[e]); e++) {
            const Edge edge = edges.items[e];
            for (uint32_t class_id = edge.on.first; class_id <= edge.on.last; class_id++) {
                if (subsets->targets[class_id].count == 0)
                    state_set_add(&subsets->touched, class_id);
                PUSH(subsets->arena, subsets->targets[class_id], edge.to);
            }
        }
    }
}

static bool same_states(Indices left, Indices right)
{
    return left.count == right.count &&
           memcmp(left.items, right.items, left.count * sizeof *left.items) == 0;
}

static void add_class_edge(Subsets *subsets, uint32_t from, uint32_t to, uint32_t class_id)
{
    if (to != NONE)
        PUSH(subsets->arena, subsets->class_edges, (Edge){from, to, {class_id, class_id}});
}

static void expand_list(Subsets *subsets, uint32_t subset)
{
    subsets->members.count = 0;
    subsets_add_members(subsets->arena, subsets, subset, &subsets->members);
    sort_targets_by_class(subsets, subsets->members);

    const Indices classes = state_set_take(&subsets->touched);
    Indices previous = {0};
    uint32_t to = NONE;
    for (uint32_t i = 0; i < classes.count; i++) {
        Indices *targets = &subsets->targets[classes.items[i]];
        if (i == 0 || !same_states(*targets, previous))
            to = subsets_add(subsets, *targets);
        add_class_edge(subsets, subset, to, classes.items[i]);
        previous = *targets;
        targets->count = 0;
    }
}

static StateMask mask_after(const Subsets *subsets, const uint64_t *members, uint32_t class_id)
{
    const Masks *masks = &subsets->masks;
    const StateMask *moves = masks->moves + (size_t)class_id * subsets->nfa.automaton->states.count;
    StateMask after = {0};
    for (uint32_t word = 0; word < masks->table.word_count; word++) {
        uint64_t readers = members[word] & masks->readers[class_id].words[word];
        for (; readers != 0; readers &= readers - 1) {
            const StateMask *move = &moves[word * 64 + (uint32_t)__builtin_ctzll(readers)];
            for (uint32_t i = 0; i < MASK_WORDS; i++)
                after.words[i] |= move->words[i];
        }
    }
    return after;
}

static void expand_mask(Subsets *subsets, uint32_t subset)
{
    const Masks *masks = &subsets->masks;
    const uint64_t *members = mask_table_words(&masks->table, subset);
    for (uint32_t class_id = 0; class_id < subsets->nfa.classes.count; class_id++) {
        masks->targets[class_id] = mask_after(subsets, members, class_id);
        mask_table_expect(&masks->table, &masks->targets[class_id]);
    }
    for (uint32_t class_id = 0; class_id < subsets->nfa.classes.count; class_id++)
        add_class_edge(subsets, subset, number_mask(subsets, &masks->targets[class_id]), class_id);
}

Edges subsets_class_edges(Subsets *subsets, uint32_t subset)
{
    subsets->class_edges.count = 0;
    if (subset != NONE)
        (uses_masks(subsets) ? expand_mask : expand_list)(subsets, subset);
    context_check_states(subsets->arena->context, subsets_count(subsets));
    context_check_steps(subsets->arena->context, subsets->steps);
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
