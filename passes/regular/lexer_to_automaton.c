/* The texts that a lexer splits into tokens, which the longest-match rule makes fewer than the star
 * of its rules. The automaton guesses where each token ends. It keeps the scans of the ended
 * tokens running beside the current one, and if one of them matches again, the guess was wrong. */
#include "passes/regular/passes.h"
#include "runtime/regular/lexer_nfa.h"

/* Three subsets. Before the first symbol, `current` is NONE. */
typedef struct {
    uint32_t current, ended, next_start;
} Guess;

typedef struct {
    Arena *scratch;
    LexerNfa *nfa;
    Interner *guesses;
    Automaton *result;
    Indices members;
} Builder;

static bool matches(Builder *builder, uint32_t subset, Neighbour after)
{
    return lexer_nfa_winners(builder->nfa, subset).before[after] != NONE;
}

static bool may_end(Builder *builder, Guess guess, Neighbour after)
{
    return guess.current == NONE || matches(builder, guess.current, after);
}

static uint32_t state_for(Builder *builder, Guess guess)
{
    const uint32_t state = interner_add(builder->guesses, &guess, sizeof guess);
    if (state == builder->result->states.count)
        states_add(builder->scratch, &builder->result->states,
                   may_end(builder, guess, NEIGHBOUR_NONE) &&
                       !matches(builder, guess.ended, NEIGHBOUR_NONE));
    return state;
}

static uint32_t unite(Builder *builder, uint32_t left, uint32_t right)
{
    Subsets *subsets = builder->nfa->subsets;
    builder->members.count = 0;
    subsets_add_members(builder->scratch, subsets, left, &builder->members);
    subsets_add_members(builder->scratch, subsets, right, &builder->members);
    return subsets_add(subsets, builder->members);
}

static void add_edge(Builder *builder, uint32_t from, uint32_t scan, uint32_t ended, SymbolSet on)
{
    Subsets *subsets = builder->nfa->subsets;
    const Symbol symbol = on.ranges[0].first;
    Guess next = {.current = edges_target(subsets_symbol_edges(subsets, scan), symbol)};
    if (next.current == NONE)
        return;
    next.ended = edges_target(subsets_symbol_edges(subsets, ended), symbol);
    next.next_start = builder->nfa->starts[neighbour_of(symbol)];
    automaton_add_edges(builder->scratch, builder->result, from, state_for(builder, next), on);
}

static void add_edges(Builder *builder, uint32_t state)
{
    const Guess guess = *(const Guess *)builder->guesses->keys.items[state].key;
    const SymbolClasses *classes = &builder->nfa->subsets->nfa.classes;
    const uint32_t all_ended = unite(builder, guess.ended, guess.current);
    for (uint32_t class_id = 0; class_id < classes->count; class_id++) {
        const SymbolSet on = classes->members[class_id];
        const Neighbour after = neighbour_of(on.ranges[0].first);
        if (matches(builder, guess.ended, after))
            continue;
        add_edge(builder, state, guess.current, guess.ended, on);
        if (may_end(builder, guess, after))
            add_edge(builder, state, guess.next_start, all_ended, on);
    }
}

const Automaton *lexer_to_automaton(Arena *arena, const Lexer *lexer)
{
    Arena *scratch = arena_new(arena->context);
    Builder builder = {scratch, lexer_nfa_new(scratch, lexer), interner_new(scratch),
                       .result = NEW(scratch, Automaton)};
    const Guess start = {NONE, NONE, builder.nfa->starts[NEIGHBOUR_NONE]};
    PUSH(scratch, builder.result->states.starts, state_for(&builder, start));
    for (uint32_t state = 0; state < builder.result->states.count; state++)
        add_edges(&builder, state);

    Automaton *result = automaton_trim_numbered(arena, automaton_finish(scratch, builder.result));
    result->alphabet = symbol_set_all(arena->context);
    arena_free(scratch);
    return result;
}
