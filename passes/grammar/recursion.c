#include "passes/grammar/recursion.h"

enum { MOST_SHOWN_STEPS = 12, GROWTH_COUNT = GROWS_AROUND + 1 };

/* The places of a phrase's first and last symbols that derive more than ε. */
typedef struct {
    uint32_t first, last;
} SolidSpan;

static SolidSpan solid_span(const Recursion *recursion, Phrase phrase)
{
    SolidSpan span = {NONE, 0};
    for (uint32_t i = 0; i < phrase.count; i++)
        if (recursion_is_solid(recursion, phrase.items[i]))
            span = (SolidSpan){MIN(span.first, i), i};
    return span;
}

static unsigned growth_at(SolidSpan span, uint32_t place)
{
    return (span.first < place ? GROWS_BEFORE : 0) | (span.last > place ? GROWS_AFTER : 0);
}

static bool is_variable(GrammarSymbol symbol, const bool *opaque)
{
    return !grammar_is_terminal(symbol) && !(opaque && opaque[symbol]);
}

Recursion recursion_of(Arena *arena, const Grammar *grammar, const bool *opaque)
{
    Arcs arcs = {0};
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++) {
        const Phrase right = grammar_right(grammar, rule);
        for (uint32_t i = 0; i < right.count; i++)
            if (is_variable(right.items[i], opaque))
                PUSH(arena, arcs, (Arc){grammar_left(grammar, rule), right.items[i]});
    }
    const Digraph uses = digraph_of(arena, grammar_variable_count(grammar), arcs);
    Recursion recursion = {grammar, grammar_solid(arena, grammar), digraph_components(arena, &uses),
                           NULL};
    recursion.growth = NEW_ARRAY(arena, uint8_t, recursion.components.count);
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++) {
        const Phrase right = grammar_right(grammar, rule);
        const SolidSpan span = solid_span(&recursion, right);
        const uint32_t component = recursion.components.of[grammar_left(grammar, rule)];
        for (uint32_t i = 0; i < right.count; i++)
            if (is_variable(right.items[i], opaque) &&
                recursion.components.of[right.items[i]] == component)
                recursion.growth[component] |= (uint8_t)growth_at(span, i);
    }
    return recursion;
}

bool recursion_is_finite(const Recursion *recursion)
{
    for (uint32_t component = 0; component < recursion->components.count; component++)
        if (recursion->growth[component] != 0)
            return false;
    return true;
}

uint32_t recursion_self_embedding(const Recursion *recursion)
{
    for (uint32_t variable = 0; variable < grammar_variable_count(recursion->grammar); variable++)
        if (recursion_growth(recursion, variable) == GROWS_AROUND)
            return variable;
    return NONE;
}

/* A node of the search is a variable with the growth on the way to it. */
typedef struct {
    uint32_t parent, rule, place;
} Arrival;

static const Arrival *search_embedding(Arena *arena, const Recursion *recursion, uint32_t root)
{
    const Grammar *grammar = recursion->grammar;
    const Digraph rules_of = grammar_rules_by_variable(arena, grammar);
    const size_t count = (size_t)grammar_variable_count(grammar) * GROWTH_COUNT;
    Arrival *arrivals = NEW_ARRAY(arena, Arrival, count);
    bool *seen = NEW_ARRAY(arena, bool, count);
    Indices queue = {0};
    PUSH(arena, queue, root * GROWTH_COUNT);
    for (uint32_t done = 0; done < queue.count; done++) {
        const uint32_t node = queue.items[done];
        const Indices rules = digraph_next(&rules_of, node / GROWTH_COUNT);
        for (uint32_t r = 0; r < rules.count; r++) {
            const Phrase right = grammar_right(grammar, rules.items[r]);
            const SolidSpan span = solid_span(recursion, right);
            for (uint32_t i = 0; i < right.count; i++) {
                if (grammar_is_terminal(right.items[i]))
                    continue;
                const uint32_t next =
                    right.items[i] * GROWTH_COUNT + (node % GROWTH_COUNT | growth_at(span, i));
                if (!seen[next]) {
                    seen[next] = true;
                    arrivals[next] = (Arrival){node, rules.items[r], i};
                    PUSH(arena, queue, next);
                }
            }
        }
    }
    return arrivals;
}

const char *recursion_embedding_label(Arena *arena, const Recursion *recursion, uint32_t variable)
{
    const Grammar *grammar = recursion->grammar;
    const Arrival *arrivals = search_embedding(arena, recursion, variable);
    Indices path = {0};
    for (uint32_t node = variable * GROWTH_COUNT + GROWS_AROUND; node != variable * GROWTH_COUNT;
         node = arrivals[node].parent)
        PUSH(arena, path, node);

    Text text = text_new(arena);
    text_add(&text, interner_name(grammar->variables, variable));
    Phrase before = {0}, after = {0}; /* `after` is backwards */
    for (uint32_t step = 0; path.count > 0; step++) {
        const Arrival arrival = arrivals[POP(path)];
        const Phrase right = grammar_right(grammar, arrival.rule);
        for (uint32_t i = 0; i < arrival.place; i++)
            PUSH(arena, before, right.items[i]);
        for (uint32_t i = right.count; --i > arrival.place;)
            PUSH(arena, after, right.items[i]);
        const bool is_hidden = grammar->auxiliary.items[right.items[arrival.place]];
        if (path.count > 0 && (is_hidden || step >= MOST_SHOWN_STEPS)) {
            text_add(&text, step == MOST_SHOWN_STEPS ? " ⇒ …" : "");
            continue;
        }
        Phrase form = {COPY_ARRAY(arena, GrammarSymbol, before.items, before.count), before.count,
                       before.count};
        PUSH(arena, form, right.items[arrival.place]);
        for (uint32_t i = after.count; i-- > 0;)
            PUSH(arena, form, after.items[i]);
        text_format(&text, " ⇒ %s", grammar_phrase_label(arena, grammar, form));
    }
    return text_string(&text);
}
