/* Forwards, the automaton is a trie over the bytes of the encoding whose equal subtrees are
 * shared. Backwards, it is the subset construction on that trie with its arcs turned round. */
#include "backends/c/nfa/utf8.h"

#include "lang/base/interner.h"

enum { FIRST_CONTINUATION = 0x80, LAST_CONTINUATION = 0xBF, BITS_PER_CONTINUATION = 6 };

/* The code points that one range of lead bytes encodes. */
typedef struct {
    uint8_t first_lead, last_lead, continuations;
    SymbolRange valid;
} Form;

static const Form utf8_forms[] = {
    {0x00, 0x7F, 0, {0, 0x7F}},        {0xC0, 0xDF, 1, {0x80, 0x7FF}},
    {0xE0, 0xEC, 2, {0x800, 0xCFFF}},  {0xED, 0xED, 2, {0xD000, 0xD7FF}},
    {0xEE, 0xEF, 2, {0xE000, 0xFFFF}}, {0xF0, 0xF4, 3, {0x10000, SYMBOL_LAST_CODE_POINT}},
};
static const Form byte_form = {0x00, 0xFF, 0, {0, 0xFF}};

typedef struct {
    Arena *arena;
    const Utf8Range *ranges;
    uint32_t range_count;
    Interner *shapes; /* of the nodes from 1 on */
    Utf8Automaton nodes;
} Trie;

static void add_arc(Arena *arena, ByteArcs *arcs, uint32_t first, uint32_t last, uint32_t to)
{
    if (arcs->count > 0 && LAST(*arcs).to == to && LAST(*arcs).last + 1U == first)
        LAST(*arcs).last = (uint8_t)last;
    else
        PUSH(arena, *arcs, (ByteArc){(uint8_t)first, (uint8_t)last, to});
}

static uint32_t add_node(Trie *trie, ByteArcs arcs)
{
    uint64_t shape[LAST_CONTINUATION - FIRST_CONTINUATION + 1];
    for (uint32_t i = 0; i < arcs.count; i++)
        shape[i] = (uint64_t)arcs.items[i].to << 16 | (uint64_t)arcs.items[i].first << 8 |
                   arcs.items[i].last;
    const uint32_t node = 1 + interner_add(trie->shapes, shape, arcs.count * sizeof *shape);
    if (node == trie->nodes.count)
        PUSH(trie->arena, trie->nodes, arcs);
    return node;
}

/* The first range that ends at or after the symbol, or NULL. */
static const Utf8Range *range_from(const Trie *trie, Symbol symbol)
{
    uint32_t low = 0;
    for (uint32_t high = trie->range_count; low < high;) {
        const uint32_t middle = (low + high) / 2;
        if (trie->ranges[middle].range.last < symbol)
            low = middle + 1;
        else
            high = middle;
    }
    return low < trie->range_count ? &trie->ranges[low] : NULL;
}

/* Where to go for the block of code points from `base` that `continuations` more bytes tell apart.
 * NONE if no range has any of them. */
static uint32_t block_target(Trie *trie, Symbol base, uint32_t continuations, SymbolRange valid)
{
    const Symbol end = base + (1U << BITS_PER_CONTINUATION * continuations) - 1;
    const Symbol first = MAX(base, valid.first), last = MIN(end, valid.last);
    const Utf8Range *found = first <= last ? range_from(trie, first) : NULL;
    if (!found || found->range.first > last)
        return NONE;
    if (continuations == 0)
        return UTF8_EXIT + found->exit;

    ByteArcs arcs = {0};
    const bool uniform =
        MAX(first, found->range.first) == base && MIN(last, found->range.last) == end;
    const uint32_t shift = BITS_PER_CONTINUATION * (continuations - 1);
    for (uint32_t byte = FIRST_CONTINUATION; byte <= LAST_CONTINUATION; byte++) {
        const Symbol block = base + ((byte - FIRST_CONTINUATION) << shift);
        const uint32_t to = block_target(trie, block, continuations - 1, valid);
        if (to != NONE)
            add_arc(trie->arena, &arcs, byte, uniform ? LAST_CONTINUATION : byte, to);
        if (uniform)
            break;
    }
    return add_node(trie, arcs);
}

static Utf8Automaton forward_automaton(Arena *arena, const Utf8Range *ranges, uint32_t count)
{
    Trie trie = {arena, ranges, count, interner_new(arena), {0}};
    const bool bytes = arena->context->bytes;
    ByteArcs leads = {0};
    PUSH(arena, trie.nodes, leads);
    for (size_t i = 0; i < (bytes ? 1 : COUNT_OF(utf8_forms)); i++) {
        const Form *form = bytes ? &byte_form : &utf8_forms[i];
        const uint32_t payload = form->continuations ? 0x3FU >> form->continuations : 0xFF;
        for (uint32_t lead = form->first_lead; lead <= form->last_lead; lead++) {
            const Symbol base = (lead & payload) << BITS_PER_CONTINUATION * form->continuations;
            const uint32_t to = block_target(&trie, base, form->continuations, form->valid);
            if (to != NONE)
                add_arc(arena, &leads, lead, lead, to);
        }
    }
    trie.nodes.items[0] = leads;
    return trie.nodes;
}

/* ---- Backwards */

/* A node of the trie, on the way back from one exit. */
typedef struct {
    uint32_t node, exit;
} Place;

typedef VECTOR(Place) Places;

static int compare_places(const void *left, const void *right)
{
    const Place *a = left, *b = right;
    return a->node != b->node ? ORDER(a->node, b->node) : ORDER(a->exit, b->exit);
}

static void step_back(Arena *arena, Places *by_byte, ByteArc arc, Place place)
{
    for (uint32_t byte = arc.first; byte <= arc.last; byte++)
        PUSH(arena, by_byte[byte], place);
}

/* The arcs for the places that each byte leads back to, which it empties. */
static ByteArcs arcs_to_subsets(Arena *arena, Interner *subsets, Places *by_byte)
{
    ByteArcs arcs = {0};
    for (uint32_t byte = 0; byte <= UINT8_MAX; byte++) {
        Places *places = &by_byte[byte];
        if (places->count == 0)
            continue;
        sort_items(places->items, places->count, sizeof(Place), compare_places);
        const uint32_t to =
            places->items[0].node == 0
                ? UTF8_EXIT + places->items[0].exit
                : 1 + interner_add(subsets, places->items, places->count * sizeof(Place));
        add_arc(arena, &arcs, byte, byte, to);
        places->count = 0;
    }
    return arcs;
}

static Utf8Automaton backward_automaton(Arena *arena, Utf8Automaton trie)
{
    Arena *scratch = arena_new(arena->context);
    Places *by_byte = NEW_ARRAY(scratch, Places, UINT8_MAX + 1);
    ByteArcs *incoming = NEW_ARRAY(scratch, ByteArcs, trie.count);
    for (uint32_t node = 0; node < trie.count; node++)
        for (uint32_t i = 0; i < trie.items[node].count; i++) {
            const ByteArc arc = trie.items[node].items[i];
            if (arc.to >= UTF8_EXIT)
                step_back(scratch, by_byte, arc, (Place){node, arc.to - UTF8_EXIT});
            else
                PUSH(scratch, incoming[arc.to], (ByteArc){arc.first, arc.last, node});
        }

    Interner *subsets = interner_new(scratch);
    Utf8Automaton nodes = {0};
    PUSH(arena, nodes, arcs_to_subsets(arena, subsets, by_byte));
    for (uint32_t subset = 0; subset < interner_count(subsets); subset++) {
        const InternedKey key = subsets->keys.items[subset];
        const Place *places = key.key;
        for (size_t i = 0; i < key.size / sizeof(Place); i++)
            for (uint32_t j = 0; j < incoming[places[i].node].count; j++) {
                const ByteArc arc = incoming[places[i].node].items[j];
                step_back(scratch, by_byte, arc, (Place){arc.to, places[i].exit});
            }
        PUSH(arena, nodes, arcs_to_subsets(arena, subsets, by_byte));
    }
    arena_free(scratch);
    return nodes;
}

static int compare_ranges(const void *left, const void *right)
{
    return ORDER(((const Utf8Range *)left)->range.first, ((const Utf8Range *)right)->range.first);
}

Utf8Automaton utf8_automaton_of(Arena *arena, Utf8Range *ranges, uint32_t count, bool reversed)
{
    sort_items(ranges, count, sizeof *ranges, compare_ranges);
    const Utf8Automaton trie = forward_automaton(arena, ranges, count);
    return reversed && trie.count > 1 ? backward_automaton(arena, trie) : trie;
}
