/* An automaton as the textbook's table. A cell that spells the name of a row is that state, so
 * the table of a subset construction, with its rows {A,B} and ∅, reads as it was meant. */
#include <string.h>

#include "lang/front/nrd/machine.h"

typedef VECTOR(SymbolRanges) Columns;

/* The heading of the states' own column, which some tables have. */
static bool has_corner(const Block *block, Atoms headings)
{
    static const char *const corners[] = {"δ", "Δ", "delta", "Q", "state", "State"};
    const bool has_spare =
        block->rows.count > 0 && headings.count == block->rows.items[0].cells.count + 1;
    for (size_t i = 0; has_spare && i < COUNT_OF(corners); i++)
        if (strcmp(headings.items[0].text, corners[i]) == 0)
            return true;
    return false;
}

static Columns read_columns(Machine *machine)
{
    const Block *block = &machine->reading->block;
    Atoms headings = {0};
    for (uint32_t i = 0; i < block->columns.count; i++) {
        const Atom *atom = &block->columns.items[i];
        if (!block->is_ruled || atom->kind != ATOM_BARE || strcmp(atom->text, "|") != 0)
            PUSH(machine->reading->scratch, headings, *atom);
    }
    Columns columns = {0};
    if (headings.count == 0)
        return columns;
    Label label = label_open(machine, headings, LAST(headings).at,
                             "the first line of a table has the symbols of its columns");
    label.next += has_corner(block, headings);
    while (label.next < label.end)
        PUSH(machine->reading->scratch, columns, label_inputs(&label, true));
    return columns;
}

static void add_rows(Machine *machine)
{
    Reading *reading = machine->reading;
    for (uint32_t i = 0; i < reading->block.rows.count; i++) {
        const Row *row = &reading->block.rows.items[i];
        if (machine_state(machine, row->state) != NONE)
            nrd_error(reading, row->state->at, "'%s' already has a row", row->state->name);
        const uint32_t state = machine_add_state(machine, row->state);
        machine->states.accepting.items[state] = row->marks & ROW_ACCEPTS;
        if (row->marks & ROW_STARTS)
            PUSH(reading->arena, machine->states.starts, state);
    }
    if (machine->states.starts.count == 0 && !reading->block.damaged)
        nrd_error(reading, reading->name.at,
                  "'%s' has no start state; expected a line of symbols, and then a row marked '->'",
                  reading->name.text);
}

static Mentions cell_targets(const Machine *machine, const Mention **cell)
{
    const Mention *mention = *cell;
    const bool is_bare = !mention->is_quoted;
    if (is_bare && strcmp(mention->name, "-") == 0)
        return (Mentions){0};
    if (is_bare && machine_state(machine, mention) != NONE)
        return (Mentions){cell, 1, 1};
    if (is_bare && text_is_empty_set(mention->name))
        return (Mentions){0};
    return mention->is_set ? mention->members : (Mentions){cell, 1, 1};
}

static void add_cell(Machine *machine, Automaton *automaton, uint32_t from, const Mention **cell,
                     SymbolRanges on)
{
    Reading *reading = machine->reading;
    const Mentions targets = cell_targets(machine, cell);
    for (uint32_t i = 0; i < targets.count; i++) {
        const Mention *target = targets.items[i];
        if (machine_state(machine, target) != NONE)
            automaton_add_edges(reading->arena, automaton, from, machine_state(machine, target),
                                (SymbolSet){on.items, on.count});
        else if (!reading->block.damaged)
            nrd_error(reading, target->at, "the state '%s' has no row%s", target->name,
                      nrd_suggestion(reading, target->name, machine->names));
    }
}

const Automaton *nrd_build_table(Reading *reading)
{
    Machine machine = machine_new(reading);
    const Columns columns = read_columns(&machine);
    add_rows(&machine);
    Automaton *automaton = NEW(reading->arena, Automaton);
    for (uint32_t i = 0; i < reading->block.rows.count; i++) {
        const Row *row = &reading->block.rows.items[i];
        const Mentions cells = row->cells;
        if (cells.count != columns.count && columns.count > 0)
            nrd_error(reading,
                      cells.count > columns.count ? cells.items[columns.count]->at : row->state->at,
                      "expected %u cell%s in the row of '%s', one for each column, found %u%s",
                      columns.count, plural(columns.count), row->state->name, cells.count,
                      cells.count < columns.count ? "; an empty cell is ∅ or -" : "");
        for (uint32_t column = 0; column < MIN(cells.count, columns.count); column++)
            add_cell(&machine, automaton, machine_state(&machine, row->state), &cells.items[column],
                     columns.items[column]);
    }
    automaton->states = machine.states;
    automaton->alphabet = machine_alphabet(&machine);
    return automaton_finish(reading->arena, automaton);
}
