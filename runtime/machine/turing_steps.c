/* Running a deterministic Turing machine a move at a time.
 *
 * Loops are found by Brent's method: the configuration is saved after 1, 2, 4... moves, and each
 * one in between is compared with the saved one. A count of the cells that differ makes that
 * comparison take constant time. A machine that only runs on over new blanks is caught too. */
#include "runtime/machine/search.h"
#include "runtime/machine/turing.h"

/* The cells that hold input or have been visited, counted from where the head started. */
typedef struct {
    int64_t first, last;
} Extent;

typedef struct {
    Arena *arena;
    const Turing *turing;
    const MoveIndex *index;
    Tape *tapes;
    Symbol *reads; /* by tape */
    uint32_t state;

    Tape *saved_tapes; /* NULL unless it watches for loops */
    uint32_t saved_state;
    uint64_t differing_cells;
    Extent *extents; /* by tape */
    uint64_t drifting_steps;
} Machine;

static uint32_t find_move(Machine *machine)
{
    const uint32_t count = machine->turing->tape_count;
    for (uint32_t t = 0; t < count; t++)
        machine->reads[t] = machine->tapes[t].cells.items[machine->tapes[t].head];
    const MoveSpan span = tape_index_find(machine->index, machine->state, machine->reads, count);
    return span.begin < span.end ? span.begin->move : NONE;
}

static void save(Machine *machine)
{
    for (uint32_t t = 0; t < machine->turing->tape_count; t++) {
        Tape *saved = &machine->saved_tapes[t];
        arena_discard(machine->arena, saved->cells.items, saved->cells.count * sizeof(Symbol));
        *saved = machine->tapes[t];
        saved->cells.items =
            COPY_ARRAY(machine->arena, Symbol, saved->cells.items, saved->cells.count);
    }
    machine->saved_state = machine->state;
    machine->differing_cells = 0;
}

/* Where the head of tape `t` is on the saved tape. It may be outside. */
static uint32_t head_on_saved(const Machine *machine, uint32_t t)
{
    return machine->tapes[t].head - machine->tapes[t].origin + machine->saved_tapes[t].origin;
}

static void count_differences(Machine *machine, const TuringMove *move)
{
    for (uint32_t t = 0; t < machine->turing->tape_count; t++) {
        const Word saved = machine->saved_tapes[t].cells;
        const uint32_t cell = head_on_saved(machine, t);
        const Symbol was = cell < saved.count ? saved.items[cell] : machine->turing->blank;
        machine->differing_cells += move->actions[t].write != was;
        machine->differing_cells -= move->actions[t].read != was;
    }
}

static bool is_as_saved(const Machine *machine)
{
    bool same = machine->differing_cells == 0 && machine->state == machine->saved_state;
    for (uint32_t t = 0; same && t < machine->turing->tape_count; t++)
        same = head_on_saved(machine, t) == machine->saved_tapes[t].head;
    return same;
}

/* While each head either does nothing or steps onto a new blank, what it reads changes once at
 * most. So if that goes on long enough a state repeats with the same symbols, and so for ever. */
static bool drifts_for_ever(Machine *machine, const TuringMove *move)
{
    const Turing *turing = machine->turing;
    bool drifts = true;
    for (uint32_t t = 0; t < turing->tape_count; t++) {
        const TapeAction action = move->actions[t];
        const int64_t head = (int64_t)machine->tapes[t].head - machine->tapes[t].origin;
        Extent *extent = &machine->extents[t];
        drifts &= head < extent->first || head > extent->last ||
                  (action.direction == MOVE_STAY && action.write == action.read);
        *extent = (Extent){MIN(extent->first, head), MAX(extent->last, head)};
    }
    machine->drifting_steps = drifts ? machine->drifting_steps + 1 : 0;
    return machine->drifting_steps > ((uint64_t)turing->tape_count + 2) * turing->states.count;
}

static void watch_for_loops(Machine *machine)
{
    const uint32_t count = machine->turing->tape_count;
    machine->saved_tapes = NEW_ARRAY(machine->arena, Tape, count);
    machine->extents = NEW_ARRAY(machine->arena, Extent, count);
    for (uint32_t t = 0; t < count; t++) {
        const int64_t origin = machine->tapes[t].origin;
        machine->extents[t] = (Extent){-origin, machine->tapes[t].cells.count - origin - 1};
    }
}

static TuringEnding run(Machine *machine, uint64_t step_limit, History *history,
                        TuringOutcome *outcome)
{
    const Turing *turing = machine->turing;
    const Tape *input = &machine->tapes[0];
    while (!turing_accepts_in(turing, machine->state)) {
        if (input->head >= input->origin)
            outcome->symbols_seen = MAX(outcome->symbols_seen, input->head - input->origin + 1);
        const uint32_t number = find_move(machine);
        if (number == NONE)
            return turing_halt_ending(turing);
        outcome->open = run_limit_reason(machine->arena, outcome->steps, step_limit);
        if (outcome->open)
            return TURING_STAYS_OPEN;

        const TuringMove *move = &turing->moves.items[number];
        if (machine->saved_tapes) {
            if ((outcome->steps & (outcome->steps + 1)) == 0)
                save(machine);
            count_differences(machine, move);
        }
        outcome->steps++;
        if (!tapes_apply(machine->arena, turing, machine->tapes, move))
            return TURING_FALLS_OFF;
        history_add(history, number);
        machine->state = move->to;
        if (machine->saved_tapes && (is_as_saved(machine) || drifts_for_ever(machine, move)))
            return TURING_LOOPS;
    }
    return TURING_ACCEPTS;
}

TuringOutcome turing_step_run(Arena *scratch, const Turing *turing, const MoveIndex *index,
                              Word word, const Effort *effort, History *history)
{
    Machine machine = {.arena = scratch,
                       .turing = turing,
                       .index = index,
                       .tapes = tapes_new(scratch, turing, word),
                       .reads = NEW_ARRAY(scratch, Symbol, turing->tape_count),
                       .state = turing->states.starts.items[0]};
    if (effort->proves_loops || turing->shape == TAPE_BOUNDED)
        watch_for_loops(&machine);
    TuringOutcome outcome = {0};
    outcome.ending = run(&machine, effort->step_limit, history, &outcome);
    outcome.state = machine.state;
    outcome.tape = machine.tapes[0].cells;
    return outcome;
}
