/* Each fact is one walk over the NFA's graph, linear in its size. */
#include "backends/c/find/shape.h"

NfaCloser nfa_closer(Arena *arena, const ByteNfa *nfa)
{
    return (NfaCloser){arena, nfa, NEW_ARRAY(arena, uint32_t, nfa->states.count), 0, {0}};
}

/* Leaves out what already bears the closer's stamp. */
static bool close_unseen(NfaCloser *closer, Indices *states)
{
    bool matches = false;
    while (states->count > 0)
        PUSH(closer->arena, closer->stack, POP(*states));
    while (closer->stack.count > 0) {
        uint32_t number = POP(closer->stack);
        if (closer->seen[number] == closer->stamp)
            continue;
        closer->seen[number] = closer->stamp;
        const ByteNfaState *state = &closer->nfa->states.items[number];
        matches |= state->operation == BYTE_NFA_MATCH;
        if (state->operation == BYTE_NFA_READ)
            PUSH(closer->arena, *states, number);
        else
            for (uint32_t i = nfa_successor_count(state); i-- > 0;)
                PUSH(closer->arena, closer->stack, nfa_successor(state, i));
    }
    return matches;
}

bool nfa_close(NfaCloser *closer, Indices *states)
{
    closer->stamp++;
    return close_unseen(closer, states);
}

static uint32_t shortest_path(Arena *arena, const ByteNfa *nfa)
{
    NfaCloser closer = nfa_closer(arena, nfa);
    closer.stamp = 1;
    Indices level = {0}, readers = {0};
    PUSH(arena, level, nfa->start);
    for (uint32_t length = 0; level.count > 0; length++) {
        if (close_unseen(&closer, &level))
            return length;
        while (level.count > 0)
            PUSH(arena, readers, POP(level));
        while (readers.count > 0) {
            const ByteNfaState *state = &nfa->states.items[POP(readers)];
            for (uint32_t i = 0; i < state->arc_count; i++)
                PUSH(arena, level, state->arcs[i].to);
        }
    }
    return NONE;
}

/* The states that the start reaches without passing the assertion `barrier`, which may be NONE. */
static Indices reachable_states(Arena *arena, const ByteNfa *nfa, uint32_t barrier)
{
    bool *seen = NEW_ARRAY(arena, bool, nfa->states.count);
    Indices found = {0};
    PUSH(arena, found, nfa->start);
    seen[nfa->start] = true;
    for (uint32_t i = 0; i < found.count; i++) {
        const ByteNfaState *state = &nfa->states.items[found.items[i]];
        if (state->operation == BYTE_NFA_ASSERT && state->value == barrier)
            continue;
        for (uint32_t j = 0; j < nfa_successor_count(state); j++) {
            uint32_t to = nfa_successor(state, j);
            if (!seen[to])
                PUSH(arena, found, to);
            seen[to] = true;
        }
    }
    return found;
}

static bool always_passes(Arena *arena, const ByteNfa *nfa, Assertion assertion)
{
    if (!nfa->has_assertion)
        return false;
    Indices found = reachable_states(arena, nfa, assertion);
    for (uint32_t i = 0; i < found.count; i++)
        if (nfa->states.items[found.items[i]].operation == BYTE_NFA_MATCH)
            return false;
    return true;
}

/* Whether a line must start before the first byte is read. */
static bool starts_line(Arena *arena, const ByteNfa *nfa)
{
    NfaCloser closer = nfa_closer(arena, nfa);
    closer.stamp = 1;
    for (uint32_t number = 0; number < nfa->states.count; number++) {
        const ByteNfaState *state = &nfa->states.items[number];
        bool is_start = state->value == ASSERT_LINE_START || state->value == ASSERT_TEXT_START;
        closer.seen[number] = state->operation == BYTE_NFA_ASSERT && is_start;
    }
    Indices states = {0};
    PUSH(arena, states, nfa->start);
    return !close_unseen(&closer, &states) && states.count == 0;
}

/* Visits the states in topological order. Any that are left over lie on or behind a cycle. */
static uint32_t longest_path(Arena *arena, const ByteNfa *nfa)
{
    Indices all = reachable_states(arena, nfa, NONE), ready = {0};
    uint32_t *waiting_for = NEW_ARRAY(arena, uint32_t, nfa->states.count);
    uint32_t *length = NEW_ARRAY(arena, uint32_t, nfa->states.count);
    for (uint32_t i = 0; i < all.count; i++) {
        const ByteNfaState *state = &nfa->states.items[all.items[i]];
        for (uint32_t j = 0; j < nfa_successor_count(state); j++)
            waiting_for[nfa_successor(state, j)]++;
    }
    if (waiting_for[nfa->start] == 0)
        PUSH(arena, ready, nfa->start);
    uint32_t longest = 0;
    for (uint32_t i = 0; i < ready.count; i++) {
        const ByteNfaState *state = &nfa->states.items[ready.items[i]];
        uint32_t after = length[ready.items[i]] + (state->operation == BYTE_NFA_READ);
        if (state->operation == BYTE_NFA_MATCH)
            longest = MAX(longest, after);
        for (uint32_t j = 0; j < nfa_successor_count(state); j++) {
            uint32_t to = nfa_successor(state, j);
            length[to] = MAX(length[to], after);
            if (--waiting_for[to] == 0)
                PUSH(arena, ready, to);
        }
    }
    return ready.count == all.count ? longest : NONE;
}

Shape shape_of(Context *context, const ByteNfa *nfa)
{
    Arena *scratch = arena_new(context);
    Shape shape = {
        .min_length = shortest_path(scratch, nfa),
        .max_length = longest_path(scratch, nfa),
        .starts_text = always_passes(scratch, nfa, ASSERT_TEXT_START),
        .ends_text = always_passes(scratch, nfa, ASSERT_TEXT_END),
    };
    shape.starts_line = shape.min_length > 0 && starts_line(scratch, nfa);
    arena_free(scratch);
    return shape;
}
