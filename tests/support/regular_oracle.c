#include "tests/support/regular_oracle.h"

#include <ctype.h>
#include <string.h>

#define BIT(place) ((uint64_t)1 << (place))

static Automaton *random_states(Arena *arena, Random *random, uint32_t most_states,
                                uint32_t symbol_count)
{
    Automaton *automaton = NEW(arena, Automaton);
    automaton->alphabet = symbol_set_range(arena, 'a', 'a' + symbol_count - 1);
    for (uint32_t left = 1 + random_below(random, most_states); left > 0; left--)
        states_add(arena, &automaton->states, random_below(random, 3) == 0);
    PUSH(arena, automaton->states.starts, random_below(random, automaton->states.count));
    return automaton;
}

const Automaton *oracle_random_nfa(Arena *arena, Random *random, uint32_t most_states,
                                   uint32_t symbol_count)
{
    Automaton *nfa = random_states(arena, random, most_states, symbol_count);
    const uint32_t count = nfa->states.count;
    if (random_below(random, 4) == 0)
        PUSH(arena, nfa->states.starts, random_below(random, count));
    for (uint32_t left = count + random_below(random, 2 * count + 1); left > 0; left--) {
        const uint32_t from = random_below(random, count), to = random_below(random, count);
        const uint32_t first = random_below(random, symbol_count);
        const uint32_t more = random_below(random, 4) == 0 ? symbol_count - first - 1 : 0;
        automaton_add_edge(arena, nfa, from, to,
                           random_below(random, 5) == 0
                               ? RANGE_EPSILON
                               : (SymbolRange){'a' + first, 'a' + first + more});
    }
    return automaton_finish(arena, nfa);
}

const Automaton *oracle_random_dfa(Arena *arena, Random *random, uint32_t most_states,
                                   uint32_t symbol_count)
{
    enum { COMPLETE, PARTIAL, ACYCLIC, SHAPE_COUNT };
    Automaton *dfa = random_states(arena, random, most_states, symbol_count);
    const uint32_t shape = random_below(random, SHAPE_COUNT);
    if (shape == ACYCLIC)
        dfa->states.starts.items[0] = 0;
    for (uint32_t from = 0; from < dfa->states.count; from++) {
        for (Symbol on = 'a'; on < 'a' + symbol_count; on++) {
            const uint32_t to = random_below(random, dfa->states.count);
            if (shape == COMPLETE || (shape == PARTIAL ? random_below(random, 3) > 0 : to > from))
                automaton_add_edge(arena, dfa, from, to, (SymbolRange){on, on});
        }
    }
    return automaton_finish(arena, dfa);
}

static const RegexNode *random_leaf(Arena *arena, Random *random, const char *symbols,
                                    bool with_assertions)
{
    const uint32_t pick = random_below(random, 24);
    if (pick == 0)
        return regex_empty(arena);
    if (pick > 17 && with_assertions)
        return regex_assert(arena, (Assertion)random_below(random, ASSERT_NOT_WORD_BOUNDARY + 1));
    SymbolRanges ranges = {0};
    for (uint32_t left = pick == 1 ? 0 : pick < 7 ? 2 : 1; left > 0; left--) {
        const Symbol symbol = (Symbol)symbols[random_below(random, (uint32_t)strlen(symbols))];
        PUSH(arena, ranges, (SymbolRange){symbol, symbol});
    }
    return regex_symbols(arena, symbol_set_from(arena, ranges.items, ranges.count));
}

static const RegexNode *random_node(Arena *arena, Random *random, const char *symbols,
                                    bool with_assertions, uint32_t depth)
{
    const uint32_t pick = random_below(random, 7);
    if (depth == 0 || pick == 0)
        return random_leaf(arena, random, symbols, with_assertions);
    const RegexNode *children[3] = {0};
    const uint32_t count = pick <= 2 ? 1 : 2 + random_below(random, 2);
    for (uint32_t i = 0; i < count; i++)
        children[i] = random_node(arena, random, symbols, with_assertions, depth - 1);
    if (count > 1)
        return (pick <= 4 ? regex_concat : regex_union)(arena, children, count);
    const uint32_t min = random_below(random, 3), more = random_below(random, 5);
    return regex_repeat(arena, children[0], min, more > 2 ? REPEAT_UNBOUNDED : min + more, false);
}

const Regex *oracle_random_regex(Arena *arena, Random *random, const char *symbols,
                                 bool with_assertions)
{
    Regex *regex = NEW(arena, Regex);
    regex->root = random_node(arena, random, symbols, with_assertions, 3);
    regex->alphabet = symbol_set_all(arena->context);
    PUSH(arena, regex->group_names, NULL);
    return regex;
}

static uint64_t targets(const Automaton *automaton, uint64_t states, Symbol symbol)
{
    uint64_t found = 0;
    for (uint32_t i = 0; i < automaton->edges.count; i++) {
        const Edge *edge = &automaton->edges.items[i];
        if ((states & BIT(edge->from)) && edge->on.first <= symbol && symbol <= edge->on.last)
            found |= BIT(edge->to);
    }
    return found;
}

bool oracle_automaton_accepts(const Automaton *automaton, Word word)
{
    uint64_t live = 0, accepting = 0;
    for (uint32_t state = 0; state < automaton->states.count; state++) {
        live |= states_is_start(&automaton->states, state) ? BIT(state) : 0;
        accepting |= states_accepts(&automaton->states, state) ? BIT(state) : 0;
    }
    for (uint32_t read = 0;; live = targets(automaton, live, word.items[read++])) {
        for (uint64_t before = 0; before != live; live |= targets(automaton, live, SYMBOL_EPSILON))
            before = live;
        if (read == word.count)
            return (live & accepting) != 0;
    }
}

static bool holds(Assertion assertion, Word text, uint32_t at)
{
    const int before = at > 0 ? (int)text.items[at - 1] : 0;
    const int after = at < text.count ? (int)text.items[at] : 0;
    const bool boundary = (isalnum(before) || before == '_') != (isalnum(after) || after == '_');
    switch (assertion) {
    case ASSERT_TEXT_START: return at == 0;
    case ASSERT_TEXT_END: return at == text.count;
    case ASSERT_LINE_START: return at == 0 || before == '\n';
    case ASSERT_LINE_END: return at == text.count || after == '\n';
    default: return boundary == (assertion == ASSERT_WORD_BOUNDARY);
    }
}

static uint64_t ends_after(const RegexNode *node, Word text, uint64_t starts)
{
    uint64_t ends = 0;
    switch (node->op) {
    case REGEX_SYMBOLS:
        for (uint32_t at = 0; at < text.count; at++)
            ends |= symbol_set_has(node->symbols, text.items[at]) ? (starts & BIT(at)) << 1 : 0;
        return ends;
    case REGEX_ASSERT:
        for (uint32_t at = 0; at <= text.count; at++)
            ends |= holds(node->assertion, text, at) ? starts & BIT(at) : 0;
        return ends;
    case REGEX_UNION:
        for (uint32_t i = 0; i < node->children.count; i++)
            ends |= ends_after(node->children.items[i], text, starts);
        return ends;
    case REGEX_REPEAT:
        for (uint32_t round = 0; round <= node->max && (starts & ~ends) != 0; round++) {
            ends |= round >= node->min ? starts : 0;
            starts = ends_after(node->children.items[0], text, starts);
        }
        return ends;
    default:
        for (uint32_t i = 0; i < node->children.count; i++)
            starts = ends_after(node->children.items[i], text, starts);
        return starts;
    }
}

uint64_t oracle_match_ends(const RegexNode *node, Word text, uint32_t start)
{
    return ends_after(node, text, BIT(start));
}

Word oracle_respell(Arena *arena, Word word, const char *symbols)
{
    Word spelled = {0};
    for (uint32_t i = 0; i < word.count; i++)
        PUSH(arena, spelled, (Symbol)symbols[word.items[i] - 'a']);
    return spelled;
}
