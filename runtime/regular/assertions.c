#include "runtime/regular/assertions.h"

#include "lang/ir/automaton_graph.h"

enum { FIRST_ASSERTION = 0x7FFFFF00, ANY_NEIGHBOUR = (1 << NEIGHBOUR_COUNT) - 1 };

typedef struct {
    Arena *arena, *scratch;
    const Automaton *asserting;
    bool *looks_back; /* by state: an assertion may come before the next symbol */
    bool sees_newlines, sees_words;
    Interner *numbers;
    VECTOR(Situation) situations;
    Automaton *result;
} Resolver;

SymbolSet neighbour_symbols(Neighbour neighbour)
{
    static const SymbolRange newline[] = {{'\n', '\n'}};
    static const SymbolRange word[] = {{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}};
    static const SymbolRange other[] = {{0, '\n' - 1},      {'\n' + 1, '0' - 1},
                                        {'9' + 1, 'A' - 1}, {'Z' + 1, '_' - 1},
                                        {'_' + 1, 'a' - 1}, {'z' + 1, FIRST_ASSERTION - 1}};
    static const SymbolSet sets[NEIGHBOUR_COUNT] = {
        [NEIGHBOUR_NEWLINE] = {newline, COUNT_OF(newline)},
        [NEIGHBOUR_WORD] = {word, COUNT_OF(word)},
        [NEIGHBOUR_OTHER] = {other, COUNT_OF(other)},
    };
    return sets[neighbour];
}

Neighbour neighbour_of(Symbol symbol)
{
    if (symbol == '\n')
        return NEIGHBOUR_NEWLINE;
    return symbol_set_has(neighbour_symbols(NEIGHBOUR_WORD), symbol) ? NEIGHBOUR_WORD
                                                                     : NEIGHBOUR_OTHER;
}

/* Every other number, so that two assertions never merge into one range. */
SymbolRange assertion_range(Assertion assertion)
{
    const Symbol symbol = FIRST_ASSERTION + 2 * (Symbol)assertion;
    return (SymbolRange){symbol, symbol};
}

static bool is_assertion(const Edge *edge)
{
    return edge->on.first >= FIRST_ASSERTION && !edge_is_epsilon(edge);
}

static Assertion assertion_on(const Edge *edge)
{
    return (Assertion)((edge->on.first - FIRST_ASSERTION) / 2);
}

/* The neighbours after a place for which the assertion holds there. */
static unsigned allowed_after(Assertion assertion, Neighbour before)
{
    const unsigned word = 1U << NEIGHBOUR_WORD, end = 1U << NEIGHBOUR_NONE;
    const unsigned boundary = before == NEIGHBOUR_WORD ? ANY_NEIGHBOUR ^ word : word;
    switch (assertion) {
    case ASSERT_TEXT_START: return before == NEIGHBOUR_NONE ? ANY_NEIGHBOUR : 0;
    case ASSERT_LINE_START: return before <= NEIGHBOUR_NEWLINE ? ANY_NEIGHBOUR : 0;
    case ASSERT_TEXT_END: return end;
    case ASSERT_LINE_END: return end | 1U << NEIGHBOUR_NEWLINE;
    case ASSERT_WORD_BOUNDARY: return boundary;
    case ASSERT_NOT_WORD_BOUNDARY: return ANY_NEIGHBOUR ^ boundary;
    }
    return 0;
}

/* Finds which differences before a place matter, and where, so that no state is split in vain. */
static void survey(Resolver *resolver)
{
    const Automaton *asserting = resolver->asserting;
    Indices pending = {0};
    for (uint32_t i = 0; i < asserting->edges.count; i++) {
        const Edge *edge = &asserting->edges.items[i];
        if (!is_assertion(edge))
            continue;
        const Assertion assertion = assertion_on(edge);
        resolver->sees_newlines |= assertion == ASSERT_LINE_START;
        resolver->sees_words |=
            assertion == ASSERT_WORD_BOUNDARY || assertion == ASSERT_NOT_WORD_BOUNDARY;
        if (assertion != ASSERT_TEXT_END && assertion != ASSERT_LINE_END)
            PUSH(resolver->scratch, pending, edge->from);
    }
    const Digraph incoming = automaton_incoming(resolver->scratch, asserting);
    while (pending.count > 0) {
        const uint32_t state = POP(pending);
        if (resolver->looks_back[state])
            continue;
        resolver->looks_back[state] = true;
        const Indices entering = digraph_next(&incoming, state);
        for (uint32_t i = 0; i < entering.count; i++) {
            const Edge *edge = &asserting->edges.items[entering.items[i]];
            if (edge_is_epsilon(edge) || is_assertion(edge))
                PUSH(resolver->scratch, pending, edge->from);
        }
    }
}

static uint32_t state_for(Resolver *resolver, uint32_t origin, Neighbour before, unsigned after)
{
    if (!resolver->looks_back[origin] || (before == NEIGHBOUR_WORD && !resolver->sees_words) ||
        (before == NEIGHBOUR_NEWLINE && !resolver->sees_newlines))
        before = NEIGHBOUR_OTHER;
    const Situation situation = {origin, (uint16_t)before, (uint16_t)after};
    const uint32_t state = interner_add(resolver->numbers, &situation, sizeof situation);
    if (state == resolver->situations.count) {
        PUSH(resolver->arena, resolver->situations, situation);
        states_add(resolver->arena, &resolver->result->states,
                   states_accepts(&resolver->asserting->states, origin));
    }
    return state;
}

static void add_symbol_edges(Resolver *resolver, uint32_t state, const Edge *edge, Neighbour kind)
{
    const SymbolSet symbols = neighbour_symbols(kind);
    for (uint32_t i = 0; i < symbols.count; i++) {
        const SymbolRange on = {MAX(edge->on.first, symbols.ranges[i].first),
                                MIN(edge->on.last, symbols.ranges[i].last)};
        if (on.first <= on.last)
            automaton_add_edge(resolver->arena, resolver->result, state,
                               state_for(resolver, edge->to, kind, ANY_NEIGHBOUR), on);
    }
}

static void add_edges(Resolver *resolver, uint32_t state)
{
    const Situation now = resolver->situations.items[state];
    const Edges edges = automaton_edges_from(resolver->asserting, now.origin);
    for (uint32_t i = 0; i < edges.count; i++) {
        const Edge *edge = &edges.items[i];
        if (edge->on.first < FIRST_ASSERTION) {
            for (Neighbour kind = NEIGHBOUR_NEWLINE; kind <= NEIGHBOUR_OTHER; kind++)
                if (situation_allows(&now, kind))
                    add_symbol_edges(resolver, state, edge, kind);
            continue;
        }
        unsigned after = now.after;
        if (is_assertion(edge))
            after &= allowed_after(assertion_on(edge), now.before);
        if (after != 0)
            automaton_add_edge(resolver->arena, resolver->result, state,
                               state_for(resolver, edge->to, now.before, after), RANGE_EPSILON);
    }
}

Resolved assertions_resolve(Arena *arena, const Automaton *asserting, bool mid_text)
{
    Arena *scratch = arena_new(arena->context);
    Resolver resolver = {
        .arena = arena,
        .scratch = scratch,
        .asserting = asserting,
        .looks_back = NEW_ARRAY(scratch, bool, asserting->states.count),
        .numbers = interner_new(scratch),
        .result = NEW(arena, Automaton),
    };
    survey(&resolver);

    Resolved resolved = {.automaton = resolver.result};
    const Indices starts = asserting->states.starts;
    for (Neighbour before = 0; before <= (mid_text ? NEIGHBOUR_OTHER : NEIGHBOUR_NONE); before++)
        for (uint32_t i = 0; i < starts.count; i++)
            PUSH(arena, resolved.starts[before],
                 state_for(&resolver, starts.items[i], before, ANY_NEIGHBOUR));
    for (uint32_t state = 0; state < resolver.situations.count; state++)
        add_edges(&resolver, state);

    resolved.situations = resolver.situations.items;
    resolver.result->states.starts = resolved.starts[NEIGHBOUR_NONE];
    resolver.result->alphabet = symbol_set_intersection(
        arena, asserting->alphabet, symbol_set_range(scratch, 0, FIRST_ASSERTION - 1));
    automaton_finish(arena, resolver.result);
    arena_free(scratch);
    return resolved;
}
