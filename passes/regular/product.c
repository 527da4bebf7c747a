/* Intersection and difference by the product construction, of the reachable pairs only.
 *
 * For a difference the right side must be deterministic. If it is not, its subsets are made as the
 * pairs come to need them, so a small language can be cut by an explosive one. */
#include "lang/ir/derived_names.h"
#include "passes/regular/passes.h"
#include "runtime/regular/subsets.h"
#include "runtime/regular/working.h"

/* In a difference, `right` is NONE once the right side has had no move. */
typedef struct {
    uint32_t left, right;
} Pair;

typedef struct {
    Arena *arena;
    const Automaton *left, *right; /* without ε-edges, unless the right is read through subsets */
    Subsets *subsets;              /* or NULL */
    bool subtracts;
    Interner *pairs;
    Automaton *result;
} Product;

static Pair pair_of(const Product *product, uint32_t state)
{
    return *(const Pair *)product->pairs->keys.items[state].key;
}

static Edges right_edges(const Product *product, uint32_t right)
{
    if (product->subsets)
        return subsets_symbol_edges(product->subsets, right);
    return right == NONE ? (Edges){0} : automaton_edges_from(product->right, right);
}

static bool right_accepts(const Product *product, uint32_t right)
{
    if (product->subsets)
        return subsets_accepts(product->subsets, right);
    return right != NONE && states_accepts(&product->right->states, right);
}

static uint32_t state_for(Product *product, Pair pair)
{
    const uint32_t state = interner_add(product->pairs, &pair, sizeof pair);
    if (state == product->result->states.count)
        states_add(product->arena, &product->result->states,
                   states_accepts(&product->left->states, pair.left) &&
                       right_accepts(product, pair.right) != product->subtracts);
    return state;
}

static void add_edge(Product *product, uint32_t from, Pair to, Symbol first, Symbol last)
{
    if (first <= last)
        automaton_add_edge(product->arena, product->result, from, state_for(product, to),
                           (SymbolRange){first, last});
}

static void add_edges(Product *product, uint32_t state)
{
    const Pair pair = pair_of(product, state);
    const Edges left = automaton_edges_from(product->left, pair.left);
    const Edges right = right_edges(product, pair.right);
    for (uint32_t i = 0, passed = 0; i < left.count; i++) {
        const Edge edge = left.items[i];
        while (passed < right.count && right.items[passed].on.last < edge.on.first)
            passed++;
        Symbol open = edge.on.first;
        for (uint32_t j = passed; j < right.count && right.items[j].on.first <= edge.on.last; j++) {
            const Edge other = right.items[j];
            if (product->subtracts && open < other.on.first)
                add_edge(product, state, (Pair){edge.to, NONE}, open, other.on.first - 1);
            add_edge(product, state, (Pair){edge.to, other.to}, MAX(edge.on.first, other.on.first),
                     MIN(edge.on.last, other.on.last));
            open = other.on.last + 1;
        }
        if (product->subtracts)
            add_edge(product, state, (Pair){edge.to, NONE}, open, edge.on.last);
    }
}

static Indices left_origin(Arena *arena, const Naming *naming, uint32_t state)
{
    Indices origins = {0};
    PUSH(arena, origins, pair_of(naming->data, state).left);
    return origins;
}

static void describe_pair(Text *text, const Naming *naming, uint32_t state)
{
    const Product *product = naming->data;
    const Pair pair = pair_of(product, state);
    text_add_char(text, '(');
    states_add_name(text, naming->source, pair.left);
    text_add_char(text, ',');
    if (product->subsets || pair.right == NONE) {
        Indices members = {0};
        subsets_add_members(text->arena, product->subsets, pair.right, &members);
        states_add_set_name(text, naming->second, members.items, members.count);
    } else {
        states_add_name(text, naming->second, pair.right);
    }
    text_add_char(text, ')');
}

static const Automaton *without_epsilon(Arena *arena, const Automaton *automaton, const char *side,
                                        Trace *trace)
{
    if (!automaton_has_epsilon(automaton))
        return automaton;
    trace_note(trace,
               "In the %s automaton, each state first takes over the edges of its ε-closure.",
               side);
    return automaton_remove_epsilon(arena, automaton, NULL);
}

static const Automaton *build(Product *product, Indices right_starts, Trace *trace)
{
    Arena *arena = product->arena;
    Automaton *result = product->result = NEW(arena, Automaton);
    result->alphabet = symbol_set_union(arena, product->left->alphabet, product->right->alphabet);
    product->pairs = interner_new(arena);
    const Indices left_starts = product->left->states.starts;
    for (uint32_t i = 0; i < left_starts.count; i++)
        for (uint32_t j = 0; j < right_starts.count; j++)
            PUSH(arena, result->states.starts,
                 state_for(product, (Pair){left_starts.items[i], right_starts.items[j]}));
    for (uint32_t state = 0; state < result->states.count; state++)
        add_edges(product, state);

    states_derive_names(arena, &result->states,
                        (Naming){.source = &product->left->states,
                                 .second = &product->right->states,
                                 .origins = left_origin,
                                 .describe = describe_pair,
                                 .data = product});
    automaton_finish(arena, result);
    working_transitions(trace, "The pairs, in order of discovery", "pair", result);
    return result;
}

const Automaton *automaton_intersect(Arena *arena, const Automaton *left, const Automaton *right,
                                     Trace *trace)
{
    Product *product = NEW(arena, Product);
    product->arena = arena;
    product->left = without_epsilon(arena, left, "first", trace);
    product->right = without_epsilon(arena, right, "second", trace);
    trace_note(trace, "A pair runs both automata at once, and accepts if both do.");
    return build(product, right->states.starts, trace);
}

const Automaton *automaton_subtract(Arena *arena, const Automaton *left, const Automaton *right,
                                    Trace *trace)
{
    Product *product = NEW(arena, Product);
    *product =
        (Product){arena, without_epsilon(arena, left, "first", trace), right, .subtracts = true};
    trace_note(trace, "A pair runs both automata at once, and accepts if only the first does. The "
                      "second is in ∅ once it has had no move.");
    uint32_t start = right->states.starts.items[0];
    if (!automaton_is_deterministic(right)) {
        trace_note(trace,
                   "The second is not deterministic, so its subsets stand in for its states.");
        product->subsets = subsets_new(arena, right, SUBSETS_ESSENTIAL);
        start = subsets_add(product->subsets, right->states.starts);
    }
    return build(product, (Indices){&start, 1, 1}, trace);
}
