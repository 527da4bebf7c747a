/* A row for each state and a column for each thing that is read. A cell lists what the moves there
 * do. A table that would be too wide has a row for each move instead. */
#include "backends/text/machine_table.h"

#include "backends/graph/lettering.h"
#include "lang/base/columns.h"
#include "lang/ir/label.h"

enum { MOST_COLUMNS = 40, MOST_MOVES_IN_A_CELL = 20, GAP = 3 };

/* A move as δ(state, given) ∋ (target, done). */
typedef struct {
    const char *given, *done;
} Entry;

static Entry pda_entry(Arena *arena, const Pda *pda, const PdaMove *move)
{
    Text given = text_new(arena), done = text_new(arena);
    text_add(&given, label_range(arena, move->on));
    for (uint32_t stack = 0; stack < pda->stack_count; stack++) {
        text_format(&given, ", %s", label_word(arena, move->pop[stack]));
        text_format(&done, ", %s", label_word(arena, move->push[stack]));
    }
    return (Entry){text_string(&given), text_string(&done)};
}

static Entry turing_entry(Arena *arena, const Turing *turing, const TuringMove *move)
{
    Text given = text_new(arena), done = text_new(arena);
    for (uint32_t tape = 0; tape < turing->tape_count; tape++) {
        const TapeAction action = move->actions[tape];
        text_format(&given, "%s%s", tape > 0 ? ", " : "", label_symbol(arena, action.read));
        text_format(&done, ", %s, %c", label_symbol(arena, action.write),
                    direction_letter(action.direction));
    }
    return (Entry){text_string(&given), text_string(&done)};
}

static Entry entry_of(Arena *arena, Language machine, uint32_t move)
{
    if (machine.kind == KIND_PDA)
        return pda_entry(arena, machine.pda, &machine.pda->moves.items[move]);
    if (machine.kind == KIND_TURING)
        return turing_entry(arena, machine.turing, &machine.turing->moves.items[move]);
    Entry entry = {label_range(arena, machine_move_edge(machine, move).on), ""};
    if (machine.kind == KIND_TWOWAY)
        entry.done = format_string(arena, ", %c",
                                   direction_letter(machine.twoway->moves.items[move].direction));
    if (machine.kind == KIND_MEALY)
        entry.done = format_string(arena, " / %s",
                                   label_word(arena, machine.transducer->moves.items[move].output));
    return entry;
}

static bool shows_accepting(Language machine)
{
    return machine.kind == KIND_TWOWAY ||
           (machine.kind == KIND_PDA && machine.pda->acceptance != PDA_BY_STACK) ||
           (machine.kind == KIND_TURING && !machine.turing->accepts_by_halting);
}

static const char *state_label(Arena *arena, Language machine, uint32_t state)
{
    const States *states = language_states(machine);
    return format_string(arena, "%s%s %s", states_is_start(states, state) ? "->" : "  ",
                         shows_accepting(machine) && states_accepts(states, state) ? "*" : " ",
                         states_name(arena, states, state));
}

static void add_output(Arena *arena, Names *row, Language machine, uint32_t state)
{
    if (machine.kind == KIND_MOORE)
        PUSH(arena, *row,
             state == NONE ? "output"
                           : label_word(arena, machine.transducer->state_outputs[state]));
}

static void write_rows(Text *text, Arena *arena, Names *rows, uint32_t count)
{
    for (Names *row = rows; row < rows + count; row++)
        for (uint32_t i = 0; i < row->count; i++)
            row->items[i] = lettering_visible(arena, row->items[i]);
    text_add_columns(text, rows, count, "", GAP);
}

static void write_grid(Text *text, Arena *arena, Language machine, const Entry *entries,
                       const Interner *columns)
{
    const States *states = language_states(machine);
    static const char empty[] = "-";
    Names *rows = NEW_ARRAY(arena, Names, (size_t)states->count + 1);
    for (uint32_t row = 0; row <= states->count; row++) {
        PUSH(arena, rows[row], row == 0 ? "" : state_label(arena, machine, row - 1));
        for (uint32_t column = 0; column < interner_count(columns); column++)
            PUSH(arena, rows[row], row == 0 ? interner_name(columns, column) : empty);
        add_output(arena, &rows[row], machine, row - 1);
    }
    for (uint32_t move = 0; move < machine_move_count(machine); move++) {
        const Edge edge = machine_move_edge(machine, move);
        const char **cell =
            &rows[edge.from + 1].items[interner_find_name(columns, entries[move].given) + 1];
        *cell = format_string(arena, "%s%s%s%s", *cell == empty ? "" : *cell,
                              *cell == empty ? "" : " | ", states_name(arena, states, edge.to),
                              entries[move].done);
    }
    write_rows(text, arena, rows, states->count + 1);
}

static void write_list(Text *text, Arena *arena, Language machine, const Entry *entries)
{
    const uint32_t count = machine_move_count(machine);
    Names *rows = NEW_ARRAY(arena, Names, (size_t)count + 1);
    PUSH(arena, rows[0], "    state");
    PUSH(arena, rows[0], "on");
    PUSH(arena, rows[0], "does");
    add_output(arena, &rows[0], machine, NONE);
    for (uint32_t move = 0; move < count; move++) {
        const Edge edge = machine_move_edge(machine, move);
        Names *row = &rows[move + 1];
        PUSH(arena, *row, state_label(arena, machine, edge.from));
        PUSH(arena, *row, entries[move].given);
        PUSH(arena, *row,
             format_string(arena, "%s%s", states_name(arena, language_states(machine), edge.to),
                           entries[move].done));
        add_output(arena, row, machine, edge.to);
    }
    write_rows(text, arena, rows, count + 1);
}

void machine_table_write(Text *text, Language machine)
{
    Arena *scratch = arena_new(text->arena->context);
    const uint32_t count = machine_move_count(machine);
    Entry *entries = NEW_ARRAY(scratch, Entry, count);
    Interner *columns = interner_new(scratch), *cells = interner_new(scratch);
    uint32_t *cell_sizes = NEW_ARRAY(scratch, uint32_t, count), largest_cell = 0;
    for (uint32_t move = 0; move < count; move++) {
        entries[move] = entry_of(scratch, machine, move);
        const uint32_t cell[] = {machine_move_edge(machine, move).from,
                                 interner_add_name(columns, entries[move].given)};
        const uint32_t size = ++cell_sizes[interner_add(cells, cell, sizeof cell)];
        largest_cell = MAX(largest_cell, size);
    }
    if (interner_count(columns) <= MOST_COLUMNS && largest_cell <= MOST_MOVES_IN_A_CELL)
        write_grid(text, scratch, machine, entries, columns);
    else
        write_list(text, scratch, machine, entries);
    arena_free(scratch);
}
