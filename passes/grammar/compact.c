#include "passes/grammar/compact.h"

#include "passes/regular/passes.h"

enum { LEAST_BUDGET = 1000, DFA_GROWTH = 4 };

typedef struct {
    Context *context;
    const Automaton *automaton;
    Arena *arena; /* of the DFA */
} Minimizing;

static void minimize(void *data)
{
    Minimizing *work = data;
    work->arena = arena_new(work->context);
    work->automaton = automaton_minimal_dfa(work->arena, work->automaton);
}

const Automaton *automaton_compact(Arena *arena, const Automaton *automaton)
{
    Minimizing work = {.context = arena->context, .automaton = automaton};
    const uint32_t budget = LEAST_BUDGET + DFA_GROWTH * automaton->states.count;
    if (!context_within_states(arena->context, budget, minimize, &work))
        return automaton_trim(arena, automaton_remove_epsilon(arena, automaton, NULL), NULL);
    Automaton *dfa = NEW(arena, Automaton);
    dfa->states = states_copy(arena, &work.automaton->states);
    dfa->states.names = NULL;
    for (uint32_t e = 0; e < work.automaton->edges.count; e++)
        PUSH(arena, dfa->edges, work.automaton->edges.items[e]);
    arena_free(work.arena);
    return automaton_finish(arena, dfa);
}
