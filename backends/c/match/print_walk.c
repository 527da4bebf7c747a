#include <inttypes.h>
#include <string.h>

#include "backends/c/dfa/tables.h"
#include "backends/c/match/print.h"

static uint64_t shift_row(const uint32_t *next, size_t stride, uint32_t state_count)
{
    uint64_t row = 0;
    for (uint32_t state = 0; state < state_count; state++)
        row |= (uint64_t)(SHIFT_BITS * next[state * stride]) << (SHIFT_BITS * state);
    return row;
}

static void print_shift(CUnit *unit, const ByteDfa *dfa)
{
    uint64_t rows[256], accepting = 0;
    for (unsigned byte = 0; byte < 256; byte++)
        rows[byte] = shift_row(dfa->next + dfa->class_of[byte], dfa->class_count, dfa->state_count);
    for (uint32_t state = 0; state < dfa->state_count; state++)
        accepting |= (uint64_t)outline_accepts(dfa, state) << (SHIFT_BITS * state);
    c_write_table64(
        unit, "By byte: the next state of each, in six bits. A state is the place of its bits.",
        "P_match_shifts", rows, 256);
    c_write(unit, "#define P_match_accepts(state) (int)(UINT64_C(0x%" PRIx64 ") >> (state) & 1)\n",
            accepting);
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

static void print_maps(CUnit *unit, const MatchPlan *plan)
{
    const Interner *maps = plan->leaps->maps;
    const uint32_t count = interner_count(maps), states = plan->leaps->dfa->state_count;
    if (plan->leaps_shift) {
        uint64_t *rows = NEW_ARRAY(unit->arena, uint64_t, count);
        for (uint32_t map = 0; map < count; map++)
            rows[map] = shift_row(maps->keys.items[map].key, 1, states);
        c_write_table64(unit, "By map: six times the next state of each, in six bits.",
                        "P_match_shift_maps", rows, count);
        return;
    }
    uint32_t *next = NEW_ARRAY(unit->arena, uint32_t, count * states);
    for (uint32_t map = 0; map < count; map++)
        memcpy(next + map * states, maps->keys.items[map].key, states * sizeof *next);
    c_write_table(unit, "At map + state: the next state.", "P_match_maps", next, count * states);
}

void match_print_leaps(CUnit *unit, const MatchPlan *plan)
{
    const Leaps *leaps = plan->leaps;
    uint32_t *maps = COPY_ARRAY(unit->arena, uint32_t, leaps->map_of.items, leaps->map_of.count);
    for (uint32_t i = 0; i < leaps->map_of.count && !plan->leaps_shift; i++)
        maps[i] *= leaps->dfa->state_count;
    c_write(unit, "enum { P_MATCH_LEAP_END = %u, P_MATCH_LEAP_CLASSES = %u };\n",
            match_state_in_c(plan, leaps->dfa->state_count), leaps->dfa->class_count);
    c_write_table(unit,
                  format_string(unit->arena,
                                "The map of states for up to %u bytes. Their classes, counted from "
                                "1, are the digits of the index in base P_MATCH_LEAP_CLASSES.",
                                leaps->bytes),
                  "P_match_leaps", maps, leaps->map_of.count);
    print_maps(unit, plan);
}

void match_print_walk(CUnit *unit, const MatchPlan *plan)
{
    const ByteDfa *dfa = plan->dfa;
    const bool compact = plan->uses[MATCH_COMPACT];
    c_comment(unit, "State 0 is dead. No text leads out of a state below P_MATCH_UNDECIDED.");
    c_write(unit, "enum { P_MATCH_STATES = %u, P_MATCH_CLASSES = %u, P_MATCH_UNDECIDED = %u };\n",
            dfa->state_count, dfa->class_count,
            compact ? 1 : match_state_in_c(plan, plan->first_undecided));
    if (!plan->uses[MATCH_SHIFT] || plan->uses[MATCH_LANES])
        c_write_dfa_classes(unit, dfa, "P_match");
    if (!compact && !plan->uses[MATCH_SHIFT])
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
