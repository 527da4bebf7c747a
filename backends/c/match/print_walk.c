#include "backends/c/dfa/tables.h"
#include "backends/c/match/print.h"

static void print_shift(CUnit *unit, const ByteDfa *dfa)
{
    uint64_t rows[256] = {0};
    for (unsigned byte = 0; byte < 256; byte++)
        for (uint32_t state = 0; state < dfa->state_count; state++)
            rows[byte] |= (uint64_t)(6 * byte_dfa_step(dfa, state, (uint8_t)byte)) << (6 * state);
    c_write_table64(unit, "By byte: six bits for each state, which hold six times the next one.",
                    "P_match_shifts", rows, 256);
    c_embed(unit, "match/shift.h");
}

static void print_table(CUnit *unit, const ByteDfa *dfa)
{
    const size_t size = (size_t)dfa->class_count * dfa->state_count;
    uint32_t *next = NEW_ARRAY(unit->arena, uint32_t, size);
    for (uint32_t column = 0; column < dfa->class_count; column++)
        for (uint32_t state = 0; state < dfa->state_count; state++)
            next[(size_t)column * dfa->state_count + state] = outline_next(dfa, state, column);
    c_write_table(unit, "By class and state: the next state.", "P_match_next", next, size);
    c_embed(unit, "match/table.h");
}

static void print_compact(CUnit *unit, const MatchPlan *plan)
{
    c_write(unit, "enum { P_MATCH_COLUMNS = %u };\n", plan->comb.column_count);
    c_write_table(unit,
                  "At state + class: the next state times P_MATCH_COLUMNS, plus that class. A "
                  "state that accepts has an entry for one class more.",
                  "P_match_comb", plan->comb.entries.items, plan->comb.entries.count);
    c_embed(unit, "match/compact.h");
}

static void print_accepting(CUnit *unit, const ByteDfa *dfa)
{
    c_write_dfa_matches(unit, dfa, "By state: whether it accepts.", "P_match_accepting",
                        dfa->match_at_end);
    c_comment(unit, NULL);
    c_write(unit, "#define P_match_accepts(state) P_match_accepting[state]\n");
}

void match_print_leaps(CUnit *unit, const MatchPlan *plan)
{
    const ByteDfa *dfa = plan->leaps.dfa;
    const uint32_t classes = dfa->class_count + 1, row_size = plan->leaps.row_size;

    /* Each round puts one more class after each sequence so far. */
    uint32_t row_count = 1;
    uint32_t *rows = NEW_ARRAY(unit->arena, uint32_t, row_size);
    for (uint32_t state = 0; state < dfa->state_count; state++)
        rows[state] = state;
    for (uint32_t round = 0; round < plan->leaps.bytes; round++) {
        const uint32_t *shorter = rows;
        row_count *= classes;
        rows = NEW_ARRAY(unit->arena, uint32_t, row_count * row_size);
        for (uint32_t row = 0; row < row_count; row++) {
            for (uint32_t state = 0; state < dfa->state_count; state++) {
                const uint32_t before = shorter[row / classes * row_size + state];
                rows[row * row_size + state] =
                    row % classes == 0 ? before : outline_next(dfa, before, row % classes - 1);
            }
        }
    }
    c_comment(unit, NULL);
    c_write(unit,
            "enum {\n"
            "    P_MATCH_LEAP_BYTES = %u,\n"
            "    P_MATCH_LEAP_CLASSES = %u,\n"
            "    P_MATCH_LEAP_STATES = %u,\n"
            "    P_MATCH_LEAP_ROW = %u\n"
            "};\n",
            plan->leaps.bytes, classes, dfa->state_count, row_size);
    c_write_table(unit,
                  "By the classes of a leap's bytes, and by state: the state after them. Here "
                  "classes count from 1, and 0 is no byte.",
                  "P_match_leaps", rows, row_count * row_size);
}

void match_print_walk(CUnit *unit, const MatchPlan *plan)
{
    const ByteDfa *dfa = plan->dfa;
    const bool compact = plan->uses[MATCH_COMPACT];
    c_comment(unit, "State 0 is dead. No text leads out of a state below P_MATCH_UNDECIDED.");
    c_write(unit, "enum { P_MATCH_STATES = %u, P_MATCH_CLASSES = %u, P_MATCH_UNDECIDED = %u };\n",
            dfa->state_count, dfa->class_count, compact ? 1 : plan->first_undecided);
    if (!plan->uses[MATCH_SHIFT] || plan->uses[MATCH_LANES])
        c_write_dfa_classes(unit, dfa, "P_match");
    if (!compact)
        print_accepting(unit, dfa);

    if (plan->uses[MATCH_SHIFT]) {
        print_shift(unit, dfa);
    } else if (plan->uses[MATCH_PAIRS]) {
        match_print_leaps(unit, plan);
        c_embed(unit, "match/pairs.h");
    } else if (plan->uses[MATCH_TABLE]) {
        print_table(unit, dfa);
    } else {
        print_compact(unit, plan);
    }
}
