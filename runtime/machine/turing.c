/* Running a Turing machine: the choice of method, and the run as a person reads it. */
#include "runtime/machine/turing.h"

#include "runtime/machine/conflict.h"

typedef struct {
    const Turing *turing;
    Effort *effort;
    MoveIndex index;
    bool deterministic;
    TuringBlocks *blocks; /* or NULL */
} Simulator;

/* Why the word cannot be put on the tape, or NULL. */
static const char *refusal(Arena *arena, const Turing *turing, Word word)
{
    const SymbolSet allowed = turing_tape_input(arena, turing);
    for (uint32_t i = 0; i < word.count; i++)
        if (!symbol_set_has(allowed, word.items[i]))
            return format_string(arena, "%s is not an input symbol", place_label(arena, word, i));
    return NULL;
}

static TuringOutcome simulate(Arena *scratch, const Simulator *simulator, Word word,
                              History *history)
{
    const Effort *effort = simulator->effort;
    TuringOutcome outcome;
    if (simulator->blocks && !history && !effort->proves_loops &&
        turing_blocks_run(scratch, simulator->blocks, word, effort->step_limit, &outcome))
        return outcome;
    return (simulator->deterministic ? turing_step_run : turing_search_run)(
        scratch, simulator->turing, &simulator->index, word, effort, history);
}

/* Without the end marks and the outer blanks. */
static Word final_tape(Arena *arena, const Turing *turing, Word tape)
{
    uint32_t first = 0;
    if (turing->shape == TAPE_BOUNDED) {
        first += tape.items[0] == TAPE_LEFT_MARK;
        tape.count -= LAST(tape) == TAPE_RIGHT_MARK;
    }
    while (tape.count > first && LAST(tape) == turing->blank)
        tape.count--;
    while (first < tape.count && tape.items[first] == turing->blank)
        first++;
    const uint32_t count = tape.count - first;
    return count == 0 ? (Word){0}
                      : (Word){COPY_ARRAY(arena, Symbol, tape.items + first, count), count, count};
}

static const char *reason(Arena *arena, const Turing *turing, const TuringOutcome *outcome)
{
    switch (outcome->ending) {
    case TURING_ACCEPTS: break;
    case TURING_IS_STUCK:
        return format_string(arena, "it halts in %s, which does not accept",
                             states_name(arena, &turing->states, outcome->state));
    case TURING_FALLS_OFF: return "its head falls off the end of the tape";
    case TURING_LOOPS: return "it loops: a configuration comes again";
    case TURING_ALL_BRANCHES_FAIL: return "no branch accepts";
    case TURING_STAYS_OPEN: return format_string(arena, "%s", outcome->open);
    }
    return NULL;
}

/* The cells from the start or the first mark to the last, and always those up to the head. */
static Store used_part(Arena *arena, const Turing *turing, const Tape *tape)
{
    uint32_t first = 0, last = tape->cells.count - 1;
    while (first < MIN(tape->head, tape->origin) && tape->cells.items[first] == turing->blank)
        first++;
    while (last > tape->head && tape->cells.items[last] == turing->blank)
        last--;

    Store store = {0};
    if (tape->head - first > HISTORY_MOST_CELLS) {
        first = tape->head - HISTORY_MOST_CELLS;
        PUSH(arena, store.cells, ELLIPSIS);
    }
    store.head = store.cells.count + tape->head - first;
    for (uint32_t i = first; i <= MIN(last, tape->head + HISTORY_MOST_CELLS); i++)
        PUSH(arena, store.cells, tape->cells.items[i]);
    if (last > tape->head + HISTORY_MOST_CELLS)
        PUSH(arena, store.cells, ELLIPSIS);
    return store;
}

static void replay(Arena *arena, const Turing *turing, Word word, const History *history, Run *run)
{
    Tape *tapes = tapes_new(history->arena, turing, word);
    uint32_t state = turing->states.starts.items[0], move = NONE;
    for (uint32_t step = 0;; step++) {
        Configuration *configuration = run_add_configuration(arena, run, state, move, NONE);
        for (uint32_t t = 0; t < turing->tape_count; t++)
            PUSH(arena, configuration->stores, used_part(arena, turing, &tapes[t]));
        if (step == history->moves.count)
            return;
        move = history->moves.items[step];
        state = turing->moves.items[move].to;
        tapes_apply(history->arena, turing, tapes, &turing->moves.items[move]);
    }
}

/* Whether a run can learn of the word other than through its first head. */
static bool sees_ahead(const Turing *turing)
{
    return (turing->shape == TAPE_BOUNDED && turing->tape_count > 1) ||
           symbol_set_has(turing->alphabet, turing->blank);
}

static Run run_word(Arena *arena, void *state, Word word, Trace *trace)
{
    const Simulator *simulator = state;
    const Turing *turing = simulator->turing;
    Run run = {.verdict = VERDICT_REJECT, .reason = refusal(arena, turing, word)};
    simulator->effort->symbols_seen = NONE;
    if (run.reason)
        return run;

    Arena *scratch = arena_new(arena->context);
    History *history = history_new(scratch, trace, turing->moves.count);
    const TuringOutcome outcome = simulate(scratch, simulator, word, history);
    if (!sees_ahead(turing))
        simulator->effort->symbols_seen = outcome.symbols_seen;
    run.verdict = outcome.ending == TURING_ACCEPTS      ? VERDICT_ACCEPT
                  : outcome.ending == TURING_STAYS_OPEN ? VERDICT_UNKNOWN
                                                        : VERDICT_REJECT;
    run.steps = outcome.steps;
    run.reason = reason(arena, turing, &outcome);
    run.has_output = outcome.ending == TURING_ACCEPTS || outcome.ending == TURING_IS_STUCK ||
                     outcome.ending == TURING_FALLS_OFF;
    if (run.has_output)
        run.output = final_tape(arena, turing, outcome.tape);
    if (history) {
        if (!simulator->deterministic && run.verdict != VERDICT_ACCEPT)
            trace_note(trace, "This branch is as long as any that was found.");
        replay(arena, turing, word, history, &run);
        history_record(arena, history, LANGUAGE_TURING(turing), word, &run, trace);
    }
    arena_free(scratch);
    return run;
}

Runner turing_runner(Arena *arena, const Turing *turing, Effort *effort)
{
    Simulator *simulator = NEW(arena, Simulator);
    *simulator = (Simulator){turing, effort, tape_index_of(arena, turing),
                             !machine_find_conflict(arena, LANGUAGE_TURING(turing)).found, NULL};
    if (simulator->deterministic)
        simulator->blocks = turing_blocks_new(arena, turing);
    return (Runner){run_word, simulator};
}
