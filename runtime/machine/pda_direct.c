/* Running a deterministic PDA with two stacks. It stores no configurations, so only the step limit
 * bounds how long it may run. */
#include "runtime/machine/pda.h"
#include "runtime/machine/search.h"

PdaMoment pda_first_moment(Arena *arena, const Pda *pda)
{
    PdaMoment moment = {.state = pda->states.starts.items[0]};
    for (uint32_t stack = 0; stack < pda->stack_count && pda->bottom != SYMBOL_EPSILON; stack++)
        PUSH(arena, moment.stacks[stack], pda->bottom);
    return moment;
}

void pda_apply(Arena *arena, PdaMoment *moment, const PdaMove *move)
{
    moment->state = move->to;
    moment->position += move->on.first != SYMBOL_EPSILON;
    for (uint32_t stack = 0; stack < PDA_MOST_STACKS; stack++) {
        moment->stacks[stack].count -= move->pop[stack].count;
        for (uint32_t i = move->push[stack].count; i-- > 0;)
            PUSH(arena, moment->stacks[stack], move->push[stack].items[i]);
    }
}

static bool can_pop(const PdaMoment *moment, const PdaMove *move)
{
    for (uint32_t stack = 0; stack < PDA_MOST_STACKS; stack++) {
        const Word held = moment->stacks[stack], pop = move->pop[stack];
        for (uint32_t i = 0; i < pop.count; i++)
            if (i >= held.count || held.items[held.count - 1 - i] != pop.items[i])
                return false;
    }
    return true;
}

uint32_t pda_find_move(const Pda *pda, const MoveIndex *index, const PdaMoment *moment, Symbol next)
{
    const MoveSpan spans[] = {move_index_reading(index, moment->state, next),
                              move_index_find(index, moment->state, SYMBOL_EPSILON)};
    for (size_t i = 0; i < COUNT_OF(spans); i++) {
        for (const IndexedMove *entry = spans[i].begin; entry < spans[i].end; entry++) {
            const PdaMove *move = &pda->moves.items[entry->move];
            if (next <= move->on.last && can_pop(moment, move))
                return entry->move;
        }
    }
    return NONE;
}

PdaOutcome pda_direct_run(Arena *scratch, const Pda *pda, const MoveIndex *index, Word word,
                          uint64_t step_limit, History *history)
{
    PdaMoment now = pda_first_moment(scratch, pda);
    for (PdaOutcome outcome = {0};; outcome.steps++) {
        const bool at_end = now.position == word.count;
        outcome.farthest = now.position;
        outcome.accepts =
            at_end &&
            pda_accepts(pda, now.state, now.stacks[0].count == 0 && now.stacks[1].count == 0);
        const uint32_t move =
            pda_find_move(pda, index, &now, at_end ? SYMBOL_INVALID : word.items[now.position]);
        if (outcome.accepts || move == NONE)
            return outcome;
        outcome.open = run_limit_reason(scratch, outcome.steps, step_limit);
        if (outcome.open)
            return outcome;
        pda_apply(scratch, &now, &pda->moves.items[move]);
        history_add(history, move);
    }
}
