/* Building a SymbolNfa, and the one of an automaton or of a language of word symbols. */
#include "backends/c/nfa/symbol_nfa.h"

#include <string.h>

SymbolNfa *symbol_nfa_new(Arena *arena)
{
    SymbolNfa *nfa = NEW(arena, SymbolNfa);
    nfa->sets = interner_new(arena);
    return nfa;
}

uint32_t symbol_nfa_add(Arena *arena, SymbolNfa *nfa, SymbolNfaState state)
{
    context_check_states(arena->context, (uint64_t)nfa->states.count + 1);
    nfa->has_assertion |= state.operation == BYTE_NFA_ASSERT;
    PUSH(arena, nfa->states, state);
    return nfa->states.count - 1;
}

uint32_t symbol_nfa_add_set(SymbolNfa *nfa, SymbolSet set)
{
    return interner_add(nfa->sets, set.count ? (const void *)set.ranges : "",
                        set.count * sizeof *set.ranges);
}

uint32_t symbol_nfa_add_read(Arena *arena, SymbolNfa *nfa, SymbolSet set, uint32_t to)
{
    SymbolArc *arc = NEW(arena, SymbolArc);
    *arc = (SymbolArc){symbol_nfa_add_set(nfa, set), to};
    return symbol_nfa_add(arena, nfa,
                          (SymbolNfaState){BYTE_NFA_READ, .arcs = arc, .arc_count = set.count > 0});
}

uint32_t symbol_nfa_add_choice(Arena *arena, SymbolNfa *nfa, const uint32_t *choices,
                               uint32_t count)
{
    if (count == 0)
        return symbol_nfa_add(arena, nfa, (SymbolNfaState){.operation = BYTE_NFA_READ});
    uint32_t rest = choices[count - 1];
    for (uint32_t i = count - 1; i-- > 0;)
        rest = symbol_nfa_add(arena, nfa,
                              (SymbolNfaState){BYTE_NFA_SPLIT, .next = choices[i], .other = rest});
    return rest;
}

/* Fills the place that was kept for a state with the choice. Most are one new state, which moves.
 */
static void fill_with_choice(Arena *arena, SymbolNfa *nfa, uint32_t place, Indices choices,
                             uint32_t first_new)
{
    const uint32_t choice = symbol_nfa_add_choice(arena, nfa, choices.items, choices.count);
    if (choice >= first_new && choice == nfa->states.count - 1)
        nfa->states.items[place] = POP(nfa->states);
    else
        nfa->states.items[place] =
            (SymbolNfaState){BYTE_NFA_SPLIT, .next = choice, .other = choice};
}

static void keep_places(Arena *arena, SymbolNfa *nfa, uint64_t count)
{
    while (count-- > 0)
        symbol_nfa_add_choice(arena, nfa, NULL, 0);
}

/* ---- Automata */

typedef struct {
    Arena *arena;
    SymbolNfa *nfa;
    Indices choices;
    SymbolRanges ranges;
} Converter;

static int compare_by_symbol(const void *left, const void *right)
{
    const Edge *a = left, *b = right;
    if (a->from != b->from)
        return ORDER(a->from, b->from);
    return a->on.first != b->on.first ? ORDER(a->on.first, b->on.first) : ORDER(a->to, b->to);
}

static int compare_by_target(const void *left, const void *right)
{
    const Edge *a = left, *b = right;
    return a->to != b->to ? ORDER(a->to, b->to) : ORDER(a->on.first, b->on.first);
}

/* The edges of one state, by symbol and without ε: one READ, or one to each target if they overlap.
 */
static void add_reads(Converter *converter, Edge *edges, uint32_t count)
{
    Arena *arena = converter->arena;
    bool disjoint = true;
    for (uint32_t i = 1; i < count; i++)
        disjoint &= edges[i - 1].on.last < edges[i].on.first;
    sort_items(edges, count, sizeof *edges, compare_by_target);

    SymbolArc *arcs = NEW_ARRAY(arena, SymbolArc, count);
    uint32_t arc_count = 0;
    for (uint32_t i = 0; i < count;) {
        const uint32_t to = edges[i].to;
        for (converter->ranges.count = 0; i < count && edges[i].to == to; i++)
            PUSH(arena, converter->ranges, edges[i].on);
        const SymbolSet set = {converter->ranges.items, converter->ranges.count};
        arcs[arc_count++] = (SymbolArc){symbol_nfa_add_set(converter->nfa, set), to};
    }
    const uint32_t arcs_per_read = disjoint ? arc_count : 1;
    for (uint32_t i = 0; i < arc_count; i += arcs_per_read) {
        const SymbolNfaState read = {BYTE_NFA_READ, .arcs = arcs + i, .arc_count = arcs_per_read};
        PUSH(arena, converter->choices, symbol_nfa_add(arena, converter->nfa, read));
    }
}

static const SymbolNfa *nfa_of_automaton(Arena *arena, const Automaton *automaton, bool reversed)
{
    const States *states = &automaton->states;
    const uint32_t edge_count = automaton->edges.count;
    Arena *scratch = arena_new(arena->context);
    Edge *edges = COPY_ARRAY(scratch, Edge, automaton->edges.items, edge_count);
    if (reversed) {
        for (uint32_t i = 0; i < edge_count; i++)
            edges[i] = (Edge){edges[i].to, edges[i].from, edges[i].on};
        sort_items(edges, edge_count, sizeof *edges, compare_by_symbol);
    }
    bool *is_start = NEW_ARRAY(scratch, bool, states->count);
    for (uint32_t i = 0; i < states->starts.count; i++)
        is_start[states->starts.items[i]] = true;
    const bool *begins = reversed ? states->accepting.items : is_start;
    const bool *ends = reversed ? is_start : states->accepting.items;

    Converter converter = {arena, symbol_nfa_new(arena), {0}, {0}};
    SymbolNfa *nfa = converter.nfa;
    keep_places(arena, nfa, states->count);
    const uint32_t match =
        symbol_nfa_add(arena, nfa, (SymbolNfaState){.operation = BYTE_NFA_MATCH});
    Indices starts = {0};
    for (uint32_t state = 0, at = 0; state < states->count; state++) {
        const uint32_t first = at, first_new = nfa->states.count;
        converter.choices.count = 0;
        while (at < edge_count && edges[at].from == state && !edge_is_epsilon(&edges[at]))
            at++;
        add_reads(&converter, edges + first, at - first);
        for (; at < edge_count && edges[at].from == state; at++)
            PUSH(arena, converter.choices, edges[at].to);
        if (ends[state])
            PUSH(arena, converter.choices, match);
        fill_with_choice(arena, nfa, state, converter.choices, first_new);
        if (begins[state])
            PUSH(scratch, starts, state);
    }
    nfa->start = symbol_nfa_add_choice(arena, nfa, starts.items, starts.count);
    arena_free(scratch);
    return nfa;
}

/* ---- Word symbols
 *
 * State s becomes two: 2s, from which a name may be read, and 2s + 1, just after a name, from
 * which a blank must come first. */

static uint32_t add_name(Arena *arena, SymbolNfa *nfa, Symbol symbol, bool reversed, uint32_t to)
{
    const char *name = symbol_word_name(arena->context, symbol);
    const Word letters = word_read(arena, name, strlen(name), false);
    for (uint32_t i = 0; i < letters.count; i++) {
        const Symbol letter = letters.items[reversed ? i : letters.count - 1 - i];
        to = symbol_nfa_add_read(arena, nfa, (SymbolSet){&(SymbolRange){letter, letter}, 1}, to);
    }
    return to;
}

static void add_names(Converter *converter, SymbolSet set, SymbolSet letters, bool reversed,
                      uint32_t to)
{
    Arena *arena = converter->arena;
    const SymbolSet single = symbol_set_intersection(arena, set, letters);
    if (single.count > 0)
        PUSH(arena, converter->choices, symbol_nfa_add_read(arena, converter->nfa, single, to));
    for (uint32_t i = 0; i < set.count; i++)
        for (Symbol symbol = MAX(set.ranges[i].first, SYMBOL_FIRST_WORD);
             symbol <= set.ranges[i].last; symbol++)
            PUSH(arena, converter->choices, add_name(arena, converter->nfa, symbol, reversed, to));
}

static const SymbolNfa *spell_out(Arena *arena, const SymbolNfa *source, bool reversed)
{
    static const SymbolRange blank_ranges[] = {{'\t', '\t'}, {' ', ' '}};
    const SymbolSet blanks = {blank_ranges, COUNT_OF(blank_ranges)};
    const SymbolSet letters = symbol_set_difference(arena, symbol_set_all(arena->context), blanks);
    Converter converter = {arena, symbol_nfa_new(arena), {0}, {0}};
    SymbolNfa *nfa = converter.nfa;
    keep_places(arena, nfa, 2 * (uint64_t)source->states.count);
    nfa->start = 2 * source->start;
    nfa->has_assertion = source->has_assertion;

    for (uint32_t place = 0; place < 2 * source->states.count; place++) {
        SymbolNfaState state = source->states.items[place / 2];
        const uint32_t after_name = place % 2, first_new = nfa->states.count;
        if (state.operation != BYTE_NFA_READ && state.operation != BYTE_NFA_MATCH) {
            state.next = 2 * state.next + after_name;
            state.other = 2 * state.other + after_name;
            nfa->states.items[place] = state;
            continue;
        }
        converter.choices.count = 0;
        PUSH(arena, converter.choices, symbol_nfa_add_read(arena, nfa, blanks, place - after_name));
        if (state.operation == BYTE_NFA_MATCH)
            PUSH(arena, converter.choices, symbol_nfa_add(arena, nfa, state));
        for (uint32_t i = 0; i < state.arc_count && !after_name; i++)
            add_names(&converter, symbol_nfa_set(source, state.arcs[i].set), letters, reversed,
                      2 * state.arcs[i].to + 1);
        fill_with_choice(arena, nfa, place, converter.choices, first_new);
    }
    return nfa;
}

const SymbolNfa *symbol_nfa_of(Arena *arena, Language language, ByteNfaOptions options)
{
    const SymbolNfa *nfa = language.kind == KIND_REGEX
                               ? symbol_nfa_of_patterns(arena, &language.regex->root, 1, options)
                               : nfa_of_automaton(arena, language.automaton, options.reversed);
    return language_is_spaced(arena, language) ? spell_out(arena, nfa, options.reversed) : nfa;
}
