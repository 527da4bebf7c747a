/* Running a PDA: the choice of method, and the run as a person reads it. */
#include "runtime/machine/pda.h"

#include "runtime/machine/simulators.h"

typedef struct {
    const Pda *pda;
    Effort *effort;
    PdaChartPlan plan; /* for one stack */
    MoveIndex index;   /* for two */
} Simulator;

/* `stacks` have their tops last. */
static void add_stores(Arena *arena, Configuration *configuration, const Word *stacks,
                       uint32_t stack_count)
{
    for (const Word *stack = stacks; stack < stacks + stack_count; stack++) {
        Store store = {0};
        for (uint32_t depth = 0; depth < MIN(stack->count, HISTORY_MOST_CELLS); depth++)
            PUSH(arena, store.cells, stack->items[stack->count - 1 - depth]);
        if (stack->count > HISTORY_MOST_CELLS)
            PUSH(arena, store.cells, ELLIPSIS);
        PUSH(arena, configuration->stores, store);
    }
}

static void replay(Arena *arena, const Pda *pda, const History *history, Run *run)
{
    Word stacks[PDA_MOST_STACKS] = {0};
    uint32_t position = 0;
    for (uint32_t stack = 0; stack < PDA_MOST_STACKS && pda->bottom != SYMBOL_EPSILON; stack++)
        PUSH(arena, stacks[stack], pda->bottom);
    add_stores(arena, run_add_configuration(arena, run, pda->states.starts.items[0], NONE, 0),
               stacks, pda->stack_count);

    for (uint32_t step = 0; step < history->moves.count; step++) {
        const uint32_t number = history->moves.items[step];
        const PdaMove *move = &pda->moves.items[number];
        position += move->on.first != SYMBOL_EPSILON;
        for (uint32_t stack = 0; stack < PDA_MOST_STACKS; stack++) {
            stacks[stack].count -= move->pop[stack].count;
            for (uint32_t i = move->push[stack].count; i-- > 0;)
                PUSH(arena, stacks[stack], move->push[stack].items[i]);
        }
        add_stores(arena, run_add_configuration(arena, run, move->to, number, position), stacks,
                   pda->stack_count);
    }
}

static const char *rejection(Arena *arena, const Pda *pda, Word word, uint32_t farthest)
{
    static const char *const endings[] = {
        [PDA_BY_STATE] = "in an accepting state",
        [PDA_BY_STACK] = "with an empty stack",
        [PDA_BY_BOTH] = "in an accepting state with an empty stack",
    };
    if (farthest < word.count)
        return format_string(arena, "no run can read %s", place_label(arena, word, farthest));
    return format_string(arena, "no run that reads the whole word ends %s",
                         endings[pda->acceptance]);
}

static Run run_word(Arena *arena, void *state, Word word, Trace *trace)
{
    const Simulator *simulator = state;
    const Pda *pda = simulator->pda;
    Arena *scratch = arena_new(arena->context);
    History *history = history_new(scratch, trace, pda->moves.count);
    const PdaOutcome outcome = pda->stack_count == 1
                                   ? pda_chart_run(scratch, &simulator->plan, word, history)
                                   : pda_search_run(scratch, pda, &simulator->index, word,
                                                    simulator->effort->step_limit, history);
    simulator->effort->symbols_seen = outcome.farthest + 1;

    Run run = {.verdict = VERDICT_ACCEPT, .steps = outcome.steps};
    if (outcome.open) {
        run.verdict = VERDICT_UNKNOWN;
        run.reason = format_string(arena, "%s", outcome.open);
    } else if (!outcome.accepts) {
        run.verdict = VERDICT_REJECT;
        run.reason = rejection(arena, pda, word, outcome.farthest);
    }
    if (history) {
        if (!outcome.accepts)
            trace_note(trace, "This run reads as much of the word as any that was found.");
        replay(arena, pda, history, &run);
        history_record(arena, history, LANGUAGE_PDA(pda), word, &run, trace);
    }
    arena_free(scratch);
    return run;
}

Runner pda_runner(Arena *arena, const Pda *pda, Effort *effort)
{
    Simulator *simulator = NEW(arena, Simulator);
    *simulator = (Simulator){.pda = pda, .effort = effort};
    if (pda->stack_count == 1)
        simulator->plan = pda_chart_plan(arena, pda);
    else
        simulator->index = move_index_of(arena, LANGUAGE_PDA(pda));
    return (Runner){run_word, simulator};
}
