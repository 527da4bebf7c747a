#include "runtime/machine/pda_steps.h"

#include "lang/ir/label.h"
#include "lang/ir/language.h"

typedef VECTOR(PdaStep) StepList;

static void list_steps(Arena *scratch, const Pda *pda, const PdaMove *move, StepList *list)
{
    list->count = 0;
    if (move->on.first != SYMBOL_EPSILON)
        PUSH(scratch, *list, (PdaStep){.kind = STEP_READ, .on = move->on});
    for (uint32_t stack = 0; stack < pda->stack_count; stack++) {
        for (uint32_t i = 0; i < move->pop[stack].count; i++) {
            const Symbol symbol = move->pop[stack].items[i];
            PUSH(scratch, *list,
                 (PdaStep){.kind = STEP_POP, .stack = stack, .on = {symbol, symbol}});
        }
    }
    for (uint32_t stack = 0; stack < pda->stack_count; stack++) {
        for (uint32_t i = move->push[stack].count; i-- > 0;) {
            const Symbol symbol = move->push[stack].items[i];
            PUSH(scratch, *list,
                 (PdaStep){.kind = STEP_PUSH, .stack = stack, .on = {symbol, symbol}});
        }
    }
    if (list->count == 0)
        PUSH(scratch, *list, (PdaStep){.kind = STEP_NOTHING});
}

PdaSteps pda_steps_of(Arena *arena, const Pda *pda)
{
    Arena *scratch = arena_new(arena->context);
    Interner *inner_states = interner_new(scratch); /* each by the step that leads to it */
    StepList list = {0};
    PdaSteps steps = {.state_count = pda->states.count};

    for (uint32_t number = 0; number < pda->moves.count; number++) {
        const PdaMove *move = &pda->moves.items[number];
        list_steps(scratch, pda, move, &list);
        uint32_t state = move->from;
        for (uint32_t i = 0; i < list.count; i++) {
            PdaStep step = list.items[i];
            step.from = state;
            const bool is_last = i + 1 == list.count;
            state = is_last ? move->to
                            : pda->states.count + interner_add(inner_states, &step, sizeof step);
            if (!is_last && state < steps.state_count)
                continue;
            steps.state_count += !is_last;
            step.to = state;
            step.move = number;
            PUSH(arena, steps.steps, step);
        }
    }
    arena_free(scratch);
    return steps;
}

const char *pda_step_meaning(Arena *arena, const Pda *pda, const PdaStep *step)
{
    const char *verb = step->kind == STEP_READ  ? "read"
                       : step->kind == STEP_POP ? "popped"
                                                : "pushed";
    return format_string(arena, "has %s %s, within %s", verb, label_range(arena, step->on),
                         machine_move_line(arena, LANGUAGE_PDA(pda), step->move));
}
