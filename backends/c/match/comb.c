/* First fit, fullest rows first. A search starts where the last row of that fullness went, less a
 * window, so the time is in step with the number of moves. */
#include "backends/c/match/comb.h"

enum { SEARCH_WINDOW = 256 };

typedef struct {
    Arena *arena;
    Flags is_taken, is_start;
} Packer;

typedef struct {
    uint32_t state;
    Indices columns;
} Row;

size_t comb_count_moves(const ByteDfa *dfa)
{
    size_t count = 0;
    for (size_t i = 0; i < (size_t)dfa->state_count * dfa->class_count; i++)
        count += dfa->next[i] != BYTE_DFA_DEAD;
    return count;
}

static uint32_t target_of(const ByteDfa *dfa, uint32_t state, uint32_t column)
{
    if (column == dfa->class_count)
        return dfa->match_at_end[state] != NONE ? state : BYTE_DFA_DEAD;
    return dfa->next[(size_t)state * dfa->class_count + column];
}

static int compare_rows(const void *left, const void *right)
{
    const Row *a = left, *b = right;
    return a->columns.count != b->columns.count ? ORDER(b->columns.count, a->columns.count)
                                                : ORDER(a->state, b->state);
}

static Row *sorted_rows(Arena *arena, const ByteDfa *dfa)
{
    Row *rows = NEW_ARRAY(arena, Row, dfa->state_count);
    for (uint32_t state = 0; state < dfa->state_count; state++) {
        rows[state].state = state;
        for (uint32_t column = 0; column <= dfa->class_count; column++)
            if (target_of(dfa, state, column) != BYTE_DFA_DEAD)
                PUSH(arena, rows[state].columns, column);
    }
    sort_items(rows + 1, dfa->state_count - 1, sizeof *rows, compare_rows);
    return rows;
}

static bool fits(Packer *packer, const Row *row, uint32_t start, uint32_t width)
{
    while (packer->is_taken.count < start + width) {
        PUSH(packer->arena, packer->is_taken, false);
        PUSH(packer->arena, packer->is_start, false);
    }
    for (uint32_t i = 0; i < row->columns.count; i++)
        if (packer->is_taken.items[start + row->columns.items[i]])
            return false;
    return !packer->is_start.items[start];
}

Comb comb_of(Arena *arena, const ByteDfa *dfa)
{
    Packer packer = {.arena = arena_new(arena->context)};
    const Row *rows = sorted_rows(packer.arena, dfa);
    uint32_t *starts = NEW_ARRAY(arena, uint32_t, dfa->state_count);
    for (uint32_t i = 0, furthest = 0; i < dfa->state_count; i++) {
        /* Once rows are small, they go back to fill the gaps of the larger ones. */
        if (i > 0 && rows[i].columns.count <= 2 &&
            rows[i].columns.count < rows[i - 1].columns.count)
            furthest = 0;
        uint32_t start = furthest > SEARCH_WINDOW ? furthest - SEARCH_WINDOW : 0;
        while (!fits(&packer, &rows[i], start, dfa->class_count + 1))
            start++;
        packer.is_start.items[start] = true;
        for (uint32_t k = 0; k < rows[i].columns.count; k++)
            packer.is_taken.items[start + rows[i].columns.items[k]] = true;
        starts[rows[i].state] = start;
        furthest = MAX(furthest, start);
    }

    /* A gap holds 0, which is either another column's or a move to the dead state. */
    Comb comb = {.starts = starts, .column_count = 2};
    while (comb.column_count <= dfa->class_count)
        comb.column_count *= 2;
    if ((uint64_t)packer.is_taken.count * comb.column_count > UINT32_MAX)
        context_fail(arena->context, STATUS_LIMIT, NOWHERE,
                     "the table for this automaton passes 32 bits; --strategy nfa needs none");
    comb.entries.count = comb.entries.capacity = packer.is_taken.count;
    comb.entries.items = NEW_ARRAY(arena, uint32_t, comb.entries.count);
    for (const Row *row = rows; row < rows + dfa->state_count; row++) {
        for (uint32_t k = 0; k < row->columns.count; k++) {
            const uint32_t column = row->columns.items[k];
            comb.entries.items[starts[row->state] + column] =
                starts[target_of(dfa, row->state, column)] * comb.column_count + column;
        }
    }
    arena_free(packer.arena);
    return comb;
}
