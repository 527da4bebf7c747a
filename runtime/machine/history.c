#include "runtime/machine/history.h"

#include "lang/ir/label.h"

History *history_new(Arena *arena, const Trace *trace, uint32_t move_count)
{
    if (!trace)
        return NULL;
    History *history = NEW(arena, History);
    history->arena = arena;
    history->used = (Flags){NEW_ARRAY(arena, bool, move_count), move_count, move_count};
    return history;
}

void history_add(History *history, uint32_t move)
{
    if (!history)
        return;
    history->used.items[move] = true;
    if (++history->length < RUN_MOST_CONFIGURATIONS)
        PUSH(history->arena, history->moves, move);
}

void history_add_all(History *history, Indices moves)
{
    for (uint32_t i = 0; i < moves.count; i++)
        history_add(history, moves.items[i]);
}

Configuration *run_add_configuration(Arena *arena, Run *run, uint32_t state, uint32_t move,
                                     uint32_t position)
{
    Configuration configuration = {.position = position};
    PUSH(arena, configuration.states, state);
    if (move != NONE)
        PUSH(arena, configuration.moves, move);
    PUSH(arena, run->path, configuration);
    return &LAST(run->path);
}

void run_stays_open(Arena *arena, Run *run, const char *reason)
{
    run->verdict = VERDICT_UNKNOWN;
    run->reason = format_string(arena, "%s", reason);
}

const char *store_name(Language machine)
{
    return machine.kind == KIND_TURING ? "tape" : machine.kind == KIND_PDA ? "stack" : "output";
}

const char *place_label(Arena *arena, Word word, uint32_t position)
{
    if (position >= word.count)
        return "the end of the word";
    return format_string(arena, "%s at position %u", label_symbol(arena, word.items[position]),
                         position + 1);
}

/* ab[c]d. A head past the last cell shows as []. With `head` NONE, the start of the cells. */
static const char *cells_label(Arena *arena, Word cells, uint32_t head)
{
    const uint32_t centre = head == NONE ? 0 : head;
    const uint32_t first = centre - MIN(centre, HISTORY_MOST_CELLS + 1);
    const uint32_t end = MIN(cells.count, centre + HISTORY_MOST_CELLS + 2);
    const bool spaced = word_has_word_symbols((Word){cells.items + first, end - first, 0});
    Text text = text_new(arena);
    text_add(&text, first > 0 ? "…" : "");
    for (uint32_t i = first; i < end; i++) {
        text_add(&text, spaced && i > first ? " " : "");
        text_format(&text, i == head ? "[%s]" : "%s", label_symbol(arena, cells.items[i]));
    }
    text_add(&text, end < cells.count ? "…" : head == cells.count ? "[]" : "");
    return text_string(&text);
}

static const char *rest_label(Arena *arena, Word cells, uint32_t position)
{
    if (position == cells.count)
        return "ε";
    return cells_label(arena, (Word){cells.items + position, cells.count - position, 0}, NONE);
}

static void add_columns(TraceTable *table, Language machine, uint32_t store_count)
{
    trace_column(table, "step");
    trace_column(table, "move");
    trace_column(table, "state");
    if (machine.kind != KIND_TURING)
        trace_column(table, "input");
    for (uint32_t store = 0; store < store_count; store++) {
        if (store_count == 1)
            trace_column(table, "%s", store_name(machine));
        else
            trace_column(table, "%s %u", store_name(machine), store + 1);
    }
}

static void add_cells(Arena *arena, TraceTable *table, Language machine, Word word,
                      const Configuration *now)
{
    const uint32_t state = now->states.items[0];
    const uint32_t move = now->moves.count > 0 ? now->moves.items[0] : NONE;
    trace_cell(table, "%s", move == NONE ? "" : machine_move_label(arena, machine, move));
    trace_cell(table, "%s", states_name(arena, language_states(machine), state));
    if (machine.kind != KIND_TURING)
        trace_cell(table, "%s",
                   machine.kind == KIND_TWOWAY ? cells_label(arena, word, now->position)
                                               : rest_label(arena, word, now->position));
    for (uint32_t i = 0; i < now->stores.count; i++) {
        const Store store = now->stores.items[i];
        trace_cell(table, "%s",
                   machine.kind == KIND_TURING ? cells_label(arena, store.cells, store.head)
                                               : rest_label(arena, store.cells, 0));
    }
}

void history_record(Arena *arena, const History *history, Language machine, Word word, Run *run,
                    Trace *trace)
{
    for (uint32_t move = 0; move < history->used.count; move++)
        if (history->used.items[move])
            PUSH(arena, run->used_moves, move);

    TraceTable *table = trace_table(trace, "Configurations");
    add_columns(table, machine, run->path.items[0].stores.count);
    for (uint32_t step = 0; step < run->path.count; step++) {
        if (!trace_row(table))
            continue;
        trace_cell(table, "%u", step);
        add_cells(arena, table, machine, word, &run->path.items[step]);
    }
    table->omitted_row_count += history->length - history->moves.count;
}
