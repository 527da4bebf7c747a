/* An atomic PDA: each move reads, pops or pushes one symbol at most, and does nothing else.
 *
 * A machine that accepts by stack could accept between the pop and the push of one old move, so it
 * first gets a floor. */
#include "passes/machine/build.h"
#include "passes/machine/passes.h"
#include "runtime/machine/pda_steps.h"

bool pda_is_atomic(const Pda *pda)
{
    for (uint32_t i = 0; i < pda->moves.count; i++) {
        const PdaMove *move = &pda->moves.items[i];
        uint32_t actions = move->on.first != SYMBOL_EPSILON;
        for (uint32_t stack = 0; stack < pda->stack_count; stack++)
            actions += move->pop[stack].count + move->push[stack].count;
        if (actions > 1)
            return false;
    }
    return true;
}

static PdaMove move_of(Arena *arena, const PdaStep *step)
{
    PdaMove move = {.from = step->from, .to = step->to, .on = RANGE_EPSILON};
    if (step->kind == STEP_READ)
        move.on = step->on;
    else if (step->kind == STEP_POP)
        move.pop[step->stack] = word_of(arena, step->on.first);
    else if (step->kind == STEP_PUSH)
        move.push[step->stack] = word_of(arena, step->on.first);
    return move;
}

const Pda *pda_atomic(Arena *arena, const Pda *old, Trace *trace)
{
    if (pda_is_atomic(old)) {
        trace_note(trace, "Every move is atomic already.");
        return old;
    }
    if (old->acceptance == PDA_BY_STACK)
        old = pda_with_floor(arena, old, trace);

    Arena *scratch = arena_new(arena->context);
    Pda *pda = COPY_ARRAY(arena, Pda, old, 1);
    pda->moves.count = pda->moves.capacity = 0;
    StateMaker states = state_maker_new(arena, &pda->states, &old->states, trace);
    uint32_t *counters = NEW_ARRAY(scratch, uint32_t, old->states.count);
    const PdaSteps steps = pda_steps_of(scratch, old);
    for (uint32_t i = 0; i < steps.steps.count; i++) {
        const PdaStep *step = &steps.steps.items[i];
        if (step->to >= old->states.count)
            state_maker_add_inner(
                &states, old->moves.items[step->move].from, counters,
                legend_has_room(states.legend) ? pda_step_meaning(scratch, old, step) : NULL);
        pda_add_move(arena, pda, move_of(arena, step));
    }
    arena_free(scratch);
    return pda;
}
