/* A Turing machine as C: a label for each state, or tables. */
#include "backends/c/machine/print.h"
#include "runtime/machine/move_index.h"

typedef struct {
    Indices least, most, cells;
} InputRanges;

static void add_range(Arena *arena, InputRanges *ranges, Symbol least, Symbol most, uint32_t cell)
{
    PUSH(arena, ranges->least, least);
    PUSH(arena, ranges->most, most);
    PUSH(arena, ranges->cells, cell);
}

/* All the input symbols that no move mentions share one more cell value. */
static void print_input_ranges(CUnit *unit, const Turing *turing, const Interner *symbols)
{
    Arena *arena = unit->arena;
    const uint32_t count = interner_count(symbols);
    Symbol *known = NEW_ARRAY(arena, Symbol, count);
    for (uint32_t i = 0; i < count; i++)
        known[i] = symbol_numbered(symbols, i);
    indices_sort_unique(known, count);

    const SymbolSet input = turing_tape_input(arena, turing);
    InputRanges ranges = {0};
    for (uint32_t r = 0, k = 0; r < input.count; r++) {
        for (Symbol least = input.ranges[r].first; least <= input.ranges[r].last;
             least = LAST(ranges.most) + 1) {
            while (k < count && known[k] < least)
                k++;
            if (k < count && known[k] == least)
                add_range(arena, &ranges, least, least, symbol_number(symbols, least));
            else
                add_range(arena, &ranges, least,
                          MIN(input.ranges[r].last, k < count ? known[k] - 1 : NONE), count);
        }
    }
    c_write(unit, "enum { P_TAPES = %u, P_INPUT_RANGES = %u };\n", turing->tape_count,
            ranges.cells.count);
    c_write_table(unit, "The input symbols, in ranges: the least of each.", "P_input_least",
                  ranges.least.items, ranges.cells.count);
    c_write_table(unit, "The greatest.", "P_input_most", ranges.most.items, ranges.cells.count);
    c_write_table(unit, "What stands for them on the tape.", "P_input_cell", ranges.cells.items,
                  ranges.cells.count);
}

static const Interner *print_tapes(CUnit *unit, const Turing *turing)
{
    const Interner *symbols = turing_number_symbols(unit->arena, turing);
    print_cell_type(unit, interner_count(symbols));
    print_input_ranges(unit, turing, symbols);
    c_set_switch(unit, "P_TAPE_IS_BOUNDED", turing->shape == TAPE_BOUNDED);
    c_set_switch(unit, "P_TAPE_IS_ONE_WAY", turing->shape == TAPE_ONE_WAY);
    c_embed(unit, "machine/tape.h");
    return symbols;
}

static void print_case(CUnit *unit, const Turing *turing, const Interner *symbols, uint32_t number)
{
    const TuringMove *move = &turing->moves.items[number];
    const TapeAction action = move->actions[0];
    c_write(unit,
            "    case %u: %s\n        if (P_IS_UNLIKELY(steps_left-- == 0))\n            goto "
            "finish;\n",
            symbol_number(symbols, action.read),
            move_comment(unit->arena, LANGUAGE_TURING(turing), number));
    if (action.write != action.read)
        c_write(unit, "        tape.cells[tape.head] = %u;\n",
                symbol_number(symbols, action.write));
    if (action.direction == MOVE_LEFT && turing->shape == TAPE_ONE_WAY)
        c_write(unit, "        if (tape.head-- == 0) {\n            result = 0;\n            goto "
                      "finish;\n        }\n");
    else if (action.direction != MOVE_STAY)
        c_write(unit,
                "        if (P_IS_UNLIKELY(%s) && !(tape = P_widened(tape)).cells)\n            "
                "goto finish;\n",
                action.direction == MOVE_LEFT ? "tape.head-- == 0" : "++tape.head == tape.size");
    c_write(unit, "        goto state_%u;\n", move->to);
}

static void print_state(CUnit *unit, const Turing *turing, const Interner *symbols, MoveSpan moves,
                        uint32_t state)
{
    print_state_label(unit, LANGUAGE_TURING(turing), state);
    if (!turing_accepts_in(turing, state) && moves.begin < moves.end) {
        c_write(unit, "    switch (tape.cells[tape.head]) {\n");
        for (const IndexedMove *entry = moves.begin; entry < moves.end; entry++)
            if (entry == moves.begin || entry[-1].key != entry->key)
                print_case(unit, turing, symbols, entry->move);
        c_write(unit, "    default: break;\n    }\n");
    }
    c_write(unit, "    result = %d;\n    goto finish;\n",
            turing->accepts_by_halting || turing_accepts_in(turing, state));
}

void print_direct_turing(CUnit *unit, const Turing *turing)
{
    const Interner *symbols = print_tapes(unit, turing);
    c_comment(unit, "The machine, with a label for each state.");
    c_write(unit,
            "static int P_run(const char *s, size_t n, size_t *error_at)\n{\n"
            "    P_tape loaded;\n"
            "    int result = P_load(&loaded, s, n, error_at);\n"
            "    P_tape tape = loaded; /* a copy that can live in registers */\n"
            "    uint64_t steps_left = P_MAX_STEPS;\n"
            "    if (result <= 0)\n        goto finish;\n"
            "    result = -1;\n    goto state_%u;\n",
            turing->states.starts.items[0]);
    const MoveIndex index = move_index_of(unit->arena, LANGUAGE_TURING(turing));
    const Indices states = reachable_states(unit->arena, LANGUAGE_TURING(turing));
    for (uint32_t i = 0; i < states.count; i++)
        print_state(unit, turing, symbols, move_index_from(&index, states.items[i]),
                    states.items[i]);
    c_write(unit,
            "\nfinish:\n    (void)steps_left;\n    free(tape.cells);\n    return result;\n}\n");
}

/* An accepting state gets no moves, so in either mode a run accepts by halting in a marked state.
 */
void print_turing_tables(CUnit *unit, const Turing *turing, bool searches)
{
    Arena *arena = unit->arena;
    const Interner *symbols = print_tapes(unit, turing);
    MoveIndex index = {0};
    for (uint32_t i = 0; i < turing->moves.count; i++) {
        const TuringMove *move = &turing->moves.items[i];
        if (!turing_accepts_in(turing, move->from))
            PUSH(arena, index.entries,
                 (IndexedMove){move->from, symbol_number(symbols, move->actions[0].read), i});
    }
    move_index_finish(arena, &index, turing->states.count);

    Indices order = {0}, reads = {0}, writes = {0}, shifts = {0}, accepts = {0};
    for (uint32_t i = 0; i < index.entries.count; i++) {
        PUSH(arena, order, index.entries.items[i].move);
        for (uint32_t tape = 0; tape < turing->tape_count; tape++) {
            const TapeAction action = turing->moves.items[LAST(order)].actions[tape];
            PUSH(arena, reads, symbol_number(symbols, action.read));
            PUSH(arena, writes, symbol_number(symbols, action.write));
            PUSH(arena, shifts, (uint32_t)(action.direction - MOVE_LEFT));
        }
    }
    for (uint32_t state = 0; state < turing->states.count; state++)
        PUSH(arena, accepts, turing->accepts_by_halting || turing_accepts_in(turing, state));

    print_move_targets(unit, LANGUAGE_TURING(turing), order);
    c_write_table(unit, "By move and tape, what it reads.", "P_move_reads", reads.items,
                  reads.count);
    c_write_table(unit, "What it writes.", "P_move_writes", writes.items, writes.count);
    c_write_table(unit, "Where the head goes: 0 is left, 1 nowhere and 2 right.", "P_move_shifts",
                  shifts.items, shifts.count);
    c_write_table(unit, "By state, whether halting there accepts.", "P_state_accepts",
                  accepts.items, accepts.count);
    if (searches)
        c_write(unit, "enum { P_ENDS_LEFT = %d, P_ENDS_RIGHT = %d };\n",
                turing->shape != TAPE_TWO_WAY, turing->shape == TAPE_BOUNDED);
    c_embed(unit, searches ? "machine/turing_search.h" : "machine/turing_table.h");
}
