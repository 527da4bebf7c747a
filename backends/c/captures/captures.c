/* P_captures: P_find says where the match is, unless a tagged DFA can do without it. */
#include <inttypes.h>

#include "backends/c/captures/plan.h"
#include "backends/c/captures/print.h"
#include "backends/c/nfa/simulate.h"
#include "backends/c/writers.h"

void c_list_capture_strategies(Arena *arena, Names *names)
{
    for (CaptureMethod method = 0; method < CAPTURE_NFA; method++)
        PUSH(arena, *names, capture_method_name(method));
    c_list_simulation_strategies(arena, names);
}

static void trace_offsets(Trace *trace, const Offsets *offsets)
{
    if (offsets->slot_count == 2)
        return;
    TraceTable *table =
        trace_table_with(trace, "Where the groups start and end", "place", "comes from", NULL);
    for (uint32_t slot = 2; slot < offsets->slot_count; slot++) {
        const Offset offset = offsets->of_slot[slot];
        if (!trace_row(table))
            continue;
        trace_cell(table, "%s of %u", slot % 2 ? "end" : "start", slot / 2);
        if (offset.base == slot)
            trace_cell(table, "the automaton");
        else
            trace_cell(table, "%s of %u, %+" PRId64, offset.base % 2 ? "end" : "start",
                       offset.base / 2, offset.distance);
    }
}

static void write_helpers(CUnit *unit, const CapturePlan *plan, Language language)
{
    if (plan->method == CAPTURE_NFA) {
        c_write_simulated_groups(unit, language, "captures", plan->why);
        return;
    }
    c_record_choice(unit, "captures", capture_method_name(plan->method), "%s", plan->why);
    if (plan->method == CAPTURE_OFFSETS)
        return;
    c_write_alphabet(unit, plan->dfa->alphabet);
    if (plan->method == CAPTURE_TABLE)
        c_write_tagged_table(unit, plan->dfa, &plan->offsets);
    else
        c_write_tagged_code(unit, plan->dfa, &plan->offsets);
    if (plan->method == CAPTURE_RELAXED)
        c_write_simulated_groups(
            unit, language, "simulate_groups",
            format_string(unit->arena, "a match of over %" PRIu64 " bytes may break a count",
                          plan->longest_exact));
}

static void write_exact_body(CUnit *unit, const CapturePlan *plan)
{
    if (plan->anchored) {
        c_write(unit, "    return from == 0 && P_tagged(bytes, n, 0, groups);\n");
        return;
    }
    if (plan->tries_first)
        c_write(unit, "    if (from <= n && P_tagged(bytes, n, from, groups))\n"
                      "        return 1;\n");
    c_write(
        unit,
        "    return P_find(s, n, from, groups) && P_tagged(bytes, n, groups[0].start, groups);\n");
}

static void write_search(CUnit *unit)
{
    c_write(unit, "    if (!P_find(s, n, from, &match))\n        return 0;\n");
}

/* The relaxed pattern matches wherever the true one does. Where a search has found the match, its
 * DFA is shown only one byte more: without its counts it might read to the end of the text. */
static void write_relaxed_body(CUnit *unit, const CapturePlan *plan)
{
    const char *comment =
        "    /* The DFA ignores upper counts, but so short a match cannot have passed one. */\n";
    if (plan->anchored) {
        c_write(unit,
                "    if (from != 0 || !P_tagged(bytes, n, 0, groups))\n"
                "        return 0;\n"
                "%s    if (groups[0].end <= %" PRIu64 ")\n"
                "        return 1;\n",
                comment, plan->longest_exact);
        write_search(unit);
        return;
    }
    write_search(unit);
    c_write(unit,
            "%s    if (match.end - match.start <= %" PRIu64 " &&\n"
            "        P_tagged(bytes, match.end + (match.end < n), match.start, groups) &&\n"
            "        groups[0].end == match.end)\n"
            "        return 1;\n",
            comment, plan->longest_exact);
}

void c_write_captures(CUnit *unit, Language language, bool longest)
{
    Arena *scratch = arena_new(unit->arena->context);
    const CapturePlan plan = capture_plan_of(scratch, unit, language, longest);
    const bool is_exact_dfa = plan.method == CAPTURE_CODE || plan.method == CAPTURE_TABLE;
    write_helpers(unit, &plan, language);
    if (plan.method != CAPTURE_NFA)
        trace_offsets(unit->plan, &plan.offsets);
    c_begin_function(
        unit,
        "Finds the same match as a search from `from` does, and where each group lies "
        "in it. Gives 1 and sets the groups, or gives 0 and leaves them undefined.",
        "int P_captures(const char *s, size_t n, size_t from, P_span groups[P_GROUPS])");
    if (plan.method != CAPTURE_OFFSETS)
        c_write(unit, "    const unsigned char *bytes = (const unsigned char *)s;\n");
    if (!is_exact_dfa)
        c_write(unit, "    P_span match;\n");

    if (is_exact_dfa)
        write_exact_body(unit, &plan);
    else if (plan.method == CAPTURE_RELAXED)
        write_relaxed_body(unit, &plan);
    else
        write_search(unit);
    if (plan.method == CAPTURE_OFFSETS) {
        offsets_add_stores(&unit->body, &plan.offsets, 0, "match.start", "    ");
        offsets_add_stores(&unit->body, &plan.offsets, 1, "match.end", "    ");
    } else if (!is_exact_dfa) {
        c_write(unit, "    P_simulate_groups(bytes, n, match, groups);\n");
    }
    c_write(unit, is_exact_dfa ? "}\n" : "    return 1;\n}\n");
    arena_free(scratch);
}
