/* Union, concatenation and star: the operands side by side, joined by ε-edges. Linear. States keep
 * their names, and those of the right operand get a prime where the left has them too. */
#include "lang/ir/derived_names.h"
#include "passes/regular/passes.h"
#include "runtime/regular/working.h"

static void add_epsilons(Arena *arena, Automaton *result, uint32_t from, Indices targets)
{
    for (uint32_t i = 0; i < targets.count; i++)
        automaton_add_edge(arena, result, from, targets.items[i], RANGE_EPSILON);
}

static uint32_t add_start(Arena *arena, Automaton *result, bool accepting)
{
    PUSH(arena, result->states.starts, states_add(arena, &result->states, accepting));
    return LAST(result->states.starts);
}

/* Operands that are only numbered give a result that is only numbered. */
static const Automaton *finish(Arena *arena, Automaton *result, const Automaton *left,
                               const Automaton *right)
{
    if (left->states.names || (right && right->states.names))
        states_derive_names(arena, &result->states,
                            (Naming){.source = &left->states,
                                     .second = right ? &right->states : NULL,
                                     .origins = naming_single_origin,
                                     .describe = naming_side_by_side,
                                     .added = "start"});
    return automaton_finish(arena, result);
}

static void show_renaming(Trace *trace, const Automaton *result, const Automaton *right,
                          uint32_t offset)
{
    TraceTable *table =
        trace_table_with(trace, "The states of the second automaton", "were", "are now", NULL);
    for (uint32_t state = 0; state < right->states.count; state++) {
        if (trace_row(table)) {
            trace_cell(table, "%s", working_name(trace->arena, &right->states, state));
            trace_cell(table, "%s", working_name(trace->arena, &result->states, offset + state));
        }
    }
}

const Automaton *automaton_union(Arena *arena, const Automaton *left, const Automaton *right,
                                 Trace *trace)
{
    Automaton *result = NEW(arena, Automaton);
    const Indices left_starts = automaton_append(arena, result, left);
    const Indices right_starts = automaton_append(arena, result, right);
    const uint32_t start = add_start(arena, result, false);
    add_epsilons(arena, result, start, left_starts);
    add_epsilons(arena, result, start, right_starts);
    finish(arena, result, left, right);
    if (trace) {
        show_renaming(trace, result, right, left->states.count);
        trace_note(trace, "The new start %s has ε-edges to the starts of both, %s and %s.",
                   working_name(trace->arena, &result->states, start),
                   working_set(trace->arena, &result->states, left_starts),
                   working_set(trace->arena, &result->states, right_starts));
    }
    return result;
}

const Automaton *automaton_concat(Arena *arena, const Automaton *left, const Automaton *right,
                                  Trace *trace)
{
    Automaton *result = NEW(arena, Automaton);
    result->states.starts = automaton_append(arena, result, left);
    const Indices right_starts = automaton_append(arena, result, right);
    for (uint32_t state = 0; state < left->states.count; state++) {
        if (states_accepts(&left->states, state))
            add_epsilons(arena, result, state, right_starts);
        result->states.accepting.items[state] = false;
    }
    finish(arena, result, left, right);
    if (trace) {
        show_renaming(trace, result, right, left->states.count);
        trace_note(
            trace,
            "The accepting states of the first, %s, stop accepting and get ε-edges to the "
            "start of the second, %s.",
            working_set_where(trace->arena, &left->states, left->states.accepting.items, true),
            working_set(trace->arena, &result->states, right_starts));
    }
    return result;
}

const Automaton *automaton_star(Arena *arena, const Automaton *automaton, Trace *trace)
{
    const States *old = &automaton->states;
    Automaton *result = NEW(arena, Automaton);
    const Indices old_starts = automaton_append(arena, result, automaton);
    const uint32_t start = add_start(arena, result, true);
    add_epsilons(arena, result, start, old_starts);
    for (uint32_t state = 0; state < old->count; state++)
        if (states_accepts(old, state))
            automaton_add_edge(arena, result, state, start, RANGE_EPSILON);
    finish(arena, result, automaton, NULL);
    if (trace)
        trace_note(trace,
                   "The new start %s accepts the empty word. It has ε-edges to the old start, %s, "
                   "and from the accepting states, %s.",
                   working_name(trace->arena, &result->states, start),
                   working_set(trace->arena, old, old_starts),
                   working_set_where(trace->arena, old, old->accepting.items, true));
    return result;
}
