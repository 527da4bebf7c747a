/* A PDA whose moves push one symbol at most on each stack. A longer push goes on through new
 * states, deepest symbol first; in them some stack is never empty, so none can accept. */
#include "passes/machine/build.h"
#include "passes/machine/passes.h"

static uint32_t longest_push(const PdaMove *move)
{
    return MAX(move->push[0].count, move->push[1].count);
}

bool pda_is_single_push(const Pda *pda)
{
    for (uint32_t i = 0; i < pda->moves.count; i++)
        if (longest_push(&pda->moves.items[i]) > 1)
            return false;
    return true;
}

/* Takes the deepest symbol of each push away from `rest`, with all else that it does. */
static PdaMove split_off(PdaMove *rest)
{
    PdaMove first = *rest;
    rest->on = RANGE_EPSILON;
    for (uint32_t stack = 0; stack < PDA_MOST_STACKS; stack++) {
        rest->pop[stack] = (Word){0};
        if (rest->push[stack].count > 0)
            first.push[stack] = (Word){rest->push[stack].items + --rest->push[stack].count, 1, 1};
    }
    return first;
}

const Pda *pda_single_push(Arena *arena, const Pda *old, Trace *trace)
{
    if (pda_is_single_push(old)) {
        trace_note(trace, "No move pushes more than one symbol.");
        return old;
    }
    Pda *pda = COPY_ARRAY(arena, Pda, old, 1);
    pda->moves.count = pda->moves.capacity = 0;
    StateMaker states = state_maker_new(arena, &pda->states, &old->states, trace);
    uint32_t *counters = NEW_ARRAY(arena, uint32_t, old->states.count);
    for (uint32_t i = 0; i < old->moves.count; i++) {
        PdaMove rest = old->moves.items[i];
        const char *line = trace ? machine_move_line(arena, LANGUAGE_PDA(old), i) : NULL;
        while (longest_push(&rest) > 1) {
            PdaMove first = split_off(&rest);
            const char *meaning = legend_has_room(states.legend)
                                      ? format_string(arena, "has %u more to push, within %s",
                                                      longest_push(&rest), line)
                                      : NULL;
            first.to = rest.from =
                state_maker_add_inner(&states, old->moves.items[i].from, counters, meaning);
            pda_add_move(arena, pda, first);
        }
        pda_add_move(arena, pda, rest);
    }
    return pda;
}
