#include "backends/c/nfa/closure.h"

Closure *closure_new(Arena *arena, const SymbolNfa *nfa)
{
    Closure *closure = NEW(arena, Closure);
    closure->arena = arena;
    closure->nfa = nfa;
    closure->seen = NEW_ARRAY(arena, uint32_t, nfa->states.count);
    for (uint32_t assertion = 0; assertion < COUNT_OF(closure->holds); assertion++)
        closure->holds[assertion] = contexts_of_assertion(assertion);
    return closure;
}

void closure_begin(Closure *closure, Contexts context)
{
    closure->reached.count = closure->saves.count = 0;
    closure->context = context;
    closure->met_assertion = false;
    closure->stamp++;
}

void closure_add(Closure *closure, uint32_t state)
{
    Arena *arena = closure->arena;
    PUSH(arena, closure->stack, (Reached){state, NONE});
    while (closure->stack.count > 0) {
        const Reached way = POP(closure->stack);
        const SymbolNfaState *at = &closure->nfa->states.items[way.state];
        closure->work++;
        if (closure->seen[way.state] == closure->stamp)
            continue;
        closure->seen[way.state] = closure->stamp;
        switch (at->operation) {
        case BYTE_NFA_READ:
        case BYTE_NFA_MATCH: PUSH(arena, closure->reached, way); break;
        case BYTE_NFA_SPLIT:
            PUSH(arena, closure->stack, (Reached){at->other, way.last_save});
            PUSH(arena, closure->stack, (Reached){at->next, way.last_save});
            break;
        case BYTE_NFA_SAVE:
            PUSH(arena, closure->stack, (Reached){at->next, closure->saves.count});
            PUSH(arena, closure->saves, (Save){at->value, way.last_save});
            break;
        case BYTE_NFA_ASSERT:
            closure->met_assertion = true;
            if (closure->holds[at->value] & closure->context)
                PUSH(arena, closure->stack, (Reached){at->next, way.last_save});
            break;
        }
    }
}

static Indices *list_predecessors(Arena *arena, const SymbolNfa *nfa)
{
    Indices *predecessors = NEW_ARRAY(arena, Indices, nfa->states.count);
    for (uint32_t from = 0; from < nfa->states.count; from++) {
        const SymbolNfaState *state = &nfa->states.items[from];
        for (uint32_t i = 0; i < state->arc_count; i++)
            PUSH(arena, predecessors[state->arcs[i].to], from);
        if (state->operation != BYTE_NFA_READ && state->operation != BYTE_NFA_MATCH)
            PUSH(arena, predecessors[state->next], from);
        if (state->operation == BYTE_NFA_SPLIT)
            PUSH(arena, predecessors[state->other], from);
    }
    return predecessors;
}

uint64_t *symbol_nfa_solve(Arena *arena, const SymbolNfa *nfa, Transfer *transfer, const void *data)
{
    Arena *scratch = arena_new(arena->context);
    const Indices *predecessors = list_predecessors(scratch, nfa);
    uint64_t *values = NEW_ARRAY(arena, uint64_t, nfa->states.count);
    bool *settled = NEW_ARRAY(scratch, bool, nfa->states.count);
    Indices work = {0};
    for (uint32_t state = nfa->states.count; state-- > 0;)
        PUSH(scratch, work, state);
    while (work.count > 0) {
        const uint32_t state = POP(work);
        const uint64_t value = transfer(&nfa->states.items[state], values, data);
        settled[state] = true;
        if (value == values[state])
            continue;
        values[state] = value;
        for (uint32_t i = 0; i < predecessors[state].count; i++) {
            const uint32_t earlier = predecessors[state].items[i];
            if (settled[earlier])
                PUSH(scratch, work, earlier);
            settled[earlier] = false;
        }
    }
    arena_free(scratch);
    return values;
}
