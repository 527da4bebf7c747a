/* Lowers a SymbolNfa to bytes. States keep their numbers, and each READ becomes the start of a
 * copy of the UTF-8 automaton for its sets. That one is deterministic, so no priority changes. */
#include "backends/c/nfa/byte_nfa.h"

#include "backends/c/nfa/symbol_nfa.h"
#include "backends/c/nfa/utf8.h"

typedef struct {
    Arena *arena, *scratch;
    const SymbolNfa *source;
    bool reversed;
    ByteNfa *nfa;
    Interner *set_lists;
    VECTOR(Utf8Automaton) automata; /* by list of sets; exit i is for set i of the list */
    Indices sets;
} Lowering;

static Utf8Automaton automaton_for(Lowering *lowering, const SymbolNfaState *read)
{
    Arena *scratch = lowering->scratch;
    lowering->sets.count = 0;
    for (uint32_t i = 0; i < read->arc_count; i++)
        PUSH(scratch, lowering->sets, read->arcs[i].set);
    const uint32_t list =
        interner_add(lowering->set_lists, lowering->sets.items, read->arc_count * sizeof(uint32_t));
    if (list == lowering->automata.count) {
        VECTOR(Utf8Range) ranges = {0};
        for (uint32_t i = 0; i < read->arc_count; i++) {
            const SymbolSet set = symbol_nfa_set(lowering->source, read->arcs[i].set);
            for (uint32_t j = 0; j < set.count; j++)
                PUSH(scratch, ranges, (Utf8Range){set.ranges[j], i});
        }
        PUSH(scratch, lowering->automata,
             utf8_automaton_of(scratch, ranges.items, ranges.count, lowering->reversed));
    }
    return lowering->automata.items[list];
}

static void lower_read(Lowering *lowering, uint32_t state)
{
    Arena *arena = lowering->arena;
    ByteNfa *nfa = lowering->nfa;
    const SymbolNfaState *read = &lowering->source->states.items[state];
    const Utf8Automaton automaton = automaton_for(lowering, read);
    const uint32_t before_copy = nfa->states.count - 1;
    context_check_states(arena->context, (uint64_t)before_copy + automaton.count);
    for (uint32_t node = 0; node < automaton.count; node++) {
        const uint32_t count = automaton.items[node].count;
        ByteArc *arcs = COPY_ARRAY(arena, ByteArc, automaton.items[node].items, count);
        for (uint32_t i = 0; i < count; i++)
            arcs[i].to = arcs[i].to >= UTF8_EXIT ? read->arcs[arcs[i].to - UTF8_EXIT].to
                                                 : before_copy + arcs[i].to;
        const ByteNfaState lowered = {BYTE_NFA_READ, .arcs = arcs, .arc_count = count};
        if (node == 0)
            nfa->states.items[state] = lowered;
        else
            PUSH(arena, nfa->states, lowered);
    }
}

/* Frees `scratch`, which holds the source. */
static const ByteNfa *lower(Arena *arena, Arena *scratch, const SymbolNfa *source, bool reversed)
{
    ByteNfa *nfa = NEW(arena, ByteNfa);
    nfa->start = source->start;
    nfa->has_assertion = source->has_assertion;
    VECTOR_RESERVE(arena, nfa->states, source->states.count);
    for (uint32_t i = 0; i < source->states.count; i++) {
        const SymbolNfaState *state = &source->states.items[i];
        PUSH(arena, nfa->states,
             (ByteNfaState){state->operation, state->next, state->other, state->value, NULL, 0});
    }
    Lowering lowering = {arena, scratch, source, reversed, nfa, interner_new(scratch), {0}, {0}};
    for (uint32_t i = 0; i < source->states.count; i++)
        if (source->states.items[i].arc_count > 0)
            lower_read(&lowering, i);
    arena_free(scratch);
    return nfa;
}

const ByteNfa *byte_nfa_of_patterns(Arena *arena, const RegexNode *const *patterns, uint32_t count,
                                    ByteNfaOptions options)
{
    Arena *scratch = arena_new(arena->context);
    return lower(arena, scratch, symbol_nfa_of_patterns(scratch, patterns, count, options),
                 options.reversed);
}

const ByteNfa *byte_nfa_of(Arena *arena, Language language, ByteNfaOptions options)
{
    Arena *scratch = arena_new(arena->context);
    return lower(arena, scratch, symbol_nfa_of(scratch, language, options), options.reversed);
}
