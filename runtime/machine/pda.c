/* Running a PDA: the choice of method, and the run as a person reads it. */
#include "runtime/machine/pda.h"

#include "runtime/machine/conflict.h"
#include "runtime/machine/simulators.h"

typedef struct {
    const Pda *pda;
    Effort *effort;
    PdaChartPlan plan; /* for one stack */
    MoveIndex index;   /* for two */
    bool deterministic;
} Simulator;

static void add_configuration(Arena *arena, Run *run, const Pda *pda, const PdaMoment *now,
                              uint32_t move)
{
    Configuration *configuration =
        run_add_configuration(arena, run, now->state, move, now->position);
    for (const Word *stack = now->stacks; stack < now->stacks + pda->stack_count; stack++) {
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
    PdaMoment now = pda_first_moment(history->arena, pda);
    add_configuration(arena, run, pda, &now, NONE);
    for (uint32_t i = 0; i < history->moves.count; i++) {
        pda_apply(history->arena, &now, &pda->moves.items[history->moves.items[i]]);
        add_configuration(arena, run, pda, &now, history->moves.items[i]);
    }
}

static PdaOutcome simulate(Arena *scratch, const Simulator *simulator, Word word, History *history)
{
    if (simulator->pda->stack_count == 1)
        return pda_chart_run(scratch, &simulator->plan, word, history);
    const bool searches = !simulator->deterministic || simulator->effort->proves_loops;
    return (searches ? pda_search_run : pda_direct_run)(
        scratch, simulator->pda, &simulator->index, word, simulator->effort->step_limit, history);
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
    const PdaOutcome outcome = simulate(scratch, simulator, word, history);
    simulator->effort->symbols_seen = outcome.farthest + 1;

    Run run = {.verdict = VERDICT_ACCEPT, .steps = outcome.steps};
    if (outcome.open) {
        run_stays_open(arena, &run, outcome.open);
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
    if (pda->stack_count == 1) {
        simulator->plan = pda_chart_plan(arena, pda);
    } else {
        simulator->index = move_index_of(arena, LANGUAGE_PDA(pda));
        simulator->deterministic = !machine_find_conflict(arena, LANGUAGE_PDA(pda)).found;
    }
    return (Runner){run_word, simulator};
}
