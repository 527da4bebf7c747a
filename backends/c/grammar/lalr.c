/* The tables of runtime/embed/grammar/lalr.h. A recognizer builds no tree, so a move to a state
 * that only reduces one symbol goes straight to where that leads. Each state's commonest reduction
 * becomes its default, and the rows that are left are slid into each other's gaps. */
#include "backends/c/grammar/parsers.h"

enum { ACTION_ERROR, ACTION_ACCEPT, FIRST_ROW, MOST_PLACES_TRIED = 2000 };

typedef enum { CELL_PLAIN, CELL_MOVE, CELL_REDUCE } CellKind;

typedef struct {
    uint32_t column;
    CellKind kind;
    uint32_t value; /* an action, a state or a reduction */
} Cell;

typedef struct {
    VECTOR(Cell) cells;
    uint32_t start;
} Row;

typedef struct {
    Arena *arena;
    const Lalr *lalr;
    uint32_t otherwise; /* the column of the default; the variables come after it */
    Row *rows;          /* by state */
    bool *is_reached;
    Indices reached;
    Interner *reductions;
    Indices lengths, variables; /* by reduction */
    Indices columns;            /* of the packed table, NONE where it is free */
    uint32_t first_free;
} Packer;

/* The state that a move comes to rest in. */
static uint32_t follow_move(Packer *packer, uint32_t from, uint32_t to)
{
    const Lalr *lalr = packer->lalr;
    for (;;) {
        const LrState *state = &lalr->states.items[to];
        const uint32_t dot = state->items.items[0].dot;
        const Dot only = lalr->dots.all.items[dot];
        if (state->items.count > 1 || only.next != NONE || dot == DOT_ACCEPT ||
            grammar_right(lalr->dots.grammar, only.rule).count != 1)
            break;
        to = lalr_move(lalr, from,
                       lalr_variable_column(lalr, grammar_left(lalr->dots.grammar, only.rule)));
    }
    if (!packer->is_reached[to])
        PUSH(packer->arena, packer->reached, to);
    packer->is_reached[to] = true;
    return to;
}

static Cell reduction_cell(Packer *packer, uint32_t column, uint32_t dot)
{
    if (dot == DOT_ACCEPT)
        return (Cell){column, CELL_PLAIN, ACTION_ACCEPT};
    const Dots *dots = &packer->lalr->dots;
    const uint32_t rule = dots->all.items[dot].rule;
    const uint32_t key[] = {grammar_right(dots->grammar, rule).count,
                            packer->otherwise + 1 + grammar_left(dots->grammar, rule)};
    const uint32_t number = interner_add(packer->reductions, key, sizeof key);
    if (number == packer->lengths.count) {
        PUSH(packer->arena, packer->lengths, key[0]);
        PUSH(packer->arena, packer->variables, key[1]);
    }
    return (Cell){column, CELL_REDUCE, number};
}

/* A default may reduce where the table would have failed, but it never shifts a wrong symbol. */
static uint32_t default_reduction(const Lalr *lalr, const LrState *state)
{
    uint32_t best = NONE, most = 0;
    for (uint32_t i = 0; i < state->reductions.count; i++) {
        const LrItem item = state->reductions.items[i];
        uint32_t count = 0;
        for (size_t w = 0; w < lalr->lookahead->word_count; w++)
            count += (uint32_t)__builtin_popcountll(lalr_lookaheads(lalr, item)[w]);
        if (item.dot != DOT_ACCEPT && count > most)
            best = item.dot, most = count;
    }
    return best;
}

static void fill_row(Packer *packer, uint32_t number)
{
    const Lalr *lalr = packer->lalr;
    const LrState *state = &lalr->states.items[number];
    const uint32_t end = lalr->lookahead->end, usual = default_reduction(lalr, state);
    Row *row = &packer->rows[number];
    for (uint32_t i = 0; i < state->moves.count; i++) {
        const LrMove move = state->moves.items[i];
        const uint32_t column =
            move.column < end ? move.column : move.column - end + packer->otherwise;
        PUSH(packer->arena, row->cells,
             (Cell){column, CELL_MOVE, follow_move(packer, number, move.to)});
    }
    for (uint32_t i = 0; i < state->reductions.count; i++) {
        const LrItem item = state->reductions.items[i];
        for (uint32_t class = 0; item.dot != usual && class <= end; ++class)
            if (bitset_has(lalr_lookaheads(lalr, item), class))
                PUSH(packer->arena, row->cells, reduction_cell(packer, class, item.dot));
    }
    PUSH(packer->arena, row->cells,
         usual == NONE ? (Cell){packer->otherwise, CELL_PLAIN, ACTION_ERROR}
                       : reduction_cell(packer, packer->otherwise, usual));
}

static bool fits(const Packer *packer, const Row *row, uint32_t start)
{
    for (uint32_t i = 0; i < row->cells.count; i++) {
        const uint32_t at = start + row->cells.items[i].column;
        if (at < packer->columns.count && packer->columns.items[at] != NONE)
            return false;
    }
    return true;
}

/* Every row has a default, so no two start alike, and a cell whose column is right is its own. */
static void place_row(Packer *packer, Row *row)
{
    uint32_t start = packer->first_free;
    while (!fits(packer, row, start))
        start++;
    row->start = start;
    if (start - packer->first_free > MOST_PLACES_TRIED)
        packer->first_free = start - MOST_PLACES_TRIED;
    for (uint32_t i = 0; i < row->cells.count; i++) {
        const uint32_t column = row->cells.items[i].column;
        while (packer->columns.count <= start + column)
            PUSH(packer->arena, packer->columns, NONE);
        packer->columns.items[start + column] = column;
    }
}

static void write_tables(CUnit *unit, Packer *packer)
{
    const uint32_t size = packer->columns.count;
    uint32_t *actions = NEW_ARRAY(packer->arena, uint32_t, size);
    for (uint32_t r = 0; r < packer->reached.count; r++) {
        const Row *row = &packer->rows[packer->reached.items[r]];
        for (uint32_t i = 0; i < row->cells.count; i++) {
            const Cell cell = row->cells.items[i];
            actions[row->start + cell.column] = cell.kind == CELL_MOVE
                                                    ? packer->rows[cell.value].start
                                                : cell.kind == CELL_REDUCE ? size + cell.value
                                                                           : cell.value;
        }
    }
    for (uint32_t at = 0; at < size; at++)
        packer->columns.items[at] = MIN(packer->columns.items[at], packer->otherwise);
    if (packer->lengths.count == 0) {
        PUSH(packer->arena, packer->lengths, 0);
        PUSH(packer->arena, packer->variables, 0);
    }

    c_comment(unit,
              "An action is an error, acceptance, the state to go to, or P_LALR_REDUCE plus the "
              "number of a reduction. A row has a column for each class, then one for any other "
              "class, then one for each variable.");
    c_write(unit,
            "enum {\n    P_LALR_ERROR = %d,\n    P_LALR_ACCEPT = %d,\n    P_LALR_START = %u,\n"
            "    P_LALR_REDUCE = %u,\n    P_LALR_OTHERWISE = %u\n};\n",
            ACTION_ERROR, ACTION_ACCEPT, packer->rows[0].start, size, packer->otherwise);
    c_write_table(unit, "The rows of actions, slid into each other's gaps.", "P_lalr_action",
                  actions, size);
    c_write_table(unit, "The class that each action is for, which tells whose row it is in.",
                  "P_lalr_column", packer->columns.items, size);
    c_write_table(unit, "By reduction: how many symbols it takes off the stack.", "P_lalr_length",
                  packer->lengths.items, packer->lengths.count);
    c_write_table(unit, "By reduction: the column of the variable that it puts there.",
                  "P_lalr_variable", packer->variables.items, packer->variables.count);
}

void c_write_lalr(CUnit *unit, const Lalr *lalr)
{
    Arena *scratch = arena_new(unit->arena->context);
    Packer packer = {.arena = scratch,
                     .lalr = lalr,
                     .otherwise = lalr->lookahead->end + 2,
                     .rows = NEW_ARRAY(scratch, Row, lalr->states.count),
                     .is_reached = NEW_ARRAY(scratch, bool, lalr->states.count),
                     .reductions = interner_new(scratch),
                     .first_free = FIRST_ROW};
    PUSH(scratch, packer.reached, 0);
    for (uint32_t done = 0; done < packer.reached.count; done++) {
        fill_row(&packer, packer.reached.items[done]);
        place_row(&packer, &packer.rows[packer.reached.items[done]]);
    }
    trace_note(unit->plan, "%u of the %u LALR(1) states are needed; their rows pack into %u cells.",
               packer.reached.count, lalr->states.count, packer.columns.count);
    write_tables(unit, &packer);
    c_embed(unit, "grammar/lalr.h");
    arena_free(scratch);
}
