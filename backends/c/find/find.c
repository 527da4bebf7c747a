/* Prints P_find from its plan: the parts that the plan names, then the function that joins them. */
#include "backends/c/bytes/byte_test.h"
#include "backends/c/find/plan.h"
#include "backends/c/find/walk.h"
#include "backends/c/nfa/simulate.h"
#include "backends/c/writers.h"

/* A relaxed attempt on a pattern with no longest match gives up after this many bytes. */
enum { LEAST_REACH = 1024 };

/* When an attempt at the earliest start fails, two-pass sees to the later ones if it is there. */
static bool tries_each_start(const FindPlan *plan)
{
    return plan->lead_in && plan->attempt.dfa && plan->fallback != FALLBACK_TWO_PASS;
}

/* ---- The parts */

static void write_scanner(CUnit *unit, const FindPlan *plan)
{
    const Columns *columns = &plan->scanner->fingerprint->columns;
    c_comment(unit, "No match has fewer bytes from the place that is scanned for.");
    c_write(unit, "#define P_FIND_LEAST %uu\n", columns->count);
    if (plan->words)
        c_write_confirm_words(unit, plan->words);
    else
        c_write_confirm_columns(unit, columns, plan->method == FIND_LITERALS);
    plan->scanner->write(unit, plan->scanner);
}

static void write_leading_loop(CUnit *unit, ByteSet loop)
{
    c_embed(unit, "vector.h");
    c_write_byte_set(unit, "The bytes of the loop that a match starts with.", "P_find_loops", loop);
    c_write(unit, "#if P_HAS_VECTORS\n");
    c_write_byte_mask(unit, "is one of them", "loop", loop);
    c_write(unit, "#endif\n");
    c_embed(unit, "find/leading_loop.h");
}

static void write_walks(CUnit *unit, const FindPlan *plan)
{
    if (plan->lead_in)
        c_write_backward_walk(unit, plan->lead_in, "P_find_lead_in",
                              "The earliest place where a match that is under way at `at` can "
                              "have started.");
    if (plan->attempt.dfa)
        c_write_forward_walk(unit, plan->attempt.dfa, "P_find_attempt",
                             attempt_is_relaxed(plan->attempt)
                                 ? "The end of the match that starts at *position, "
                                   "if repeats had no upper bounds."
                                 : "The end of the match that starts at *position.");
    if (plan->forward && find_plan_has_candidates(plan))
        c_write_pausing_walk(unit, plan->forward, "P_find_forward",
                             "The end of the first match from *position on. Past `limit`, it "
                             "pauses as soon as no match is under way.");
    else if (plan->forward)
        c_write_forward_walk(unit, plan->forward, "P_find_forward",
                             "The end of the first match from *position on.");
    if (plan->backward)
        c_write_backward_walk(unit, plan->backward, "P_find_backward",
                              "The earliest start, from `limit` on, of a match that ends at `at`.");
}

/* Ends a function that knows `from` and `end`. */
static void write_second_pass(CUnit *unit, const FindPlan *plan)
{
    c_write(unit, "    if (end == P_FIND_NONE)\n        return 0;\n");
    if (plan->backward)
        c_write(unit, "    match->start = P_find_backward(bytes, n, end, from);\n");
    else
        c_write(unit, "    match->start = end - %uu;\n", plan->shape.min_length);
    c_write(unit, "    match->end = end;\n    return 1;\n}\n");
}

static void write_fallback(CUnit *unit, const FindPlan *plan)
{
    c_comment(unit,
              "Searches from *position without the scanner, in linear time. If no match starts "
              "before `until` it may give 0, and move *position to where the search goes on.");
    c_write(unit, "P_NEVER_INLINE int P_find_fallback(const unsigned char *bytes, size_t n, "
                  "size_t *position,\n        size_t until, P_span *match)\n"
                  "{\n");
    if (plan->backward || plan->fallback == FALLBACK_SIMULATION)
        c_write(unit, "    const size_t from = *position;\n");
    if (plan->fallback == FALLBACK_TWO_PASS) {
        c_write(unit, "    const size_t end = P_find_forward(bytes, n, position, until);\n");
        write_second_pass(unit, plan);
    } else if (plan->shape.max_length == NONE) {
        c_write(unit, "    (void)until;\n"
                      "    *position = n;\n"
                      "    return P_simulate_find((const char *)bytes, n, from, match);\n"
                      "}\n");
    } else {
        c_write(unit,
                "    /* A match that starts before the pause cannot reach the cut. */\n"
                "    const size_t longest = %uu;\n"
                "    const size_t pause = until + longest;\n"
                "    const size_t cut = pause + longest < n ? pause + longest : n;\n"
                "    P_span found;\n"
                "    *position = cut < n ? pause : n;\n"
                "    if (!P_simulate_find((const char *)bytes, cut, from, &found) ||\n"
                "        found.start >= *position)\n"
                "        return 0;\n"
                "    *match = found;\n"
                "    return 1;\n"
                "}\n",
                plan->shape.max_length);
    }
}

/* ---- The body of P_find, by method. Each has `bytes`, and knows that from <= n. */

/* Declares `stop` and `end`, and `sure` if relaxed. `start` is the name of a variable. */
static void write_attempt(CUnit *unit, const FindPlan *plan, const char *indent, const char *start)
{
    c_write(unit, "%ssize_t stop = %s;\n", indent, start);
    if (!attempt_is_relaxed(plan->attempt)) {
        c_write(unit, "%sconst size_t end = P_find_attempt(bytes, n, &stop, n);\n", indent);
        return;
    }
    uint32_t sure = plan->attempt.sure_length, longest = plan->shape.max_length;
    uint32_t reach = longest == NONE ? MAX(4 * sure, LEAST_REACH) : longest + 1;
    c_write(unit, "%sconst size_t limit = n - %s > %uu ? %s + %uu : n;\n", indent, start, reach,
            start, reach);
    c_write(unit, "%sconst size_t end = P_find_attempt(bytes, n, &stop, limit);\n", indent);
    c_write(unit, "%sconst int sure = (end == P_FIND_NONE || end - %s <= %uu)%s;\n", indent, start,
            sure, longest == NONE ? " && (stop < limit || stop == n)" : "");
}

static void write_anchored(CUnit *unit, const FindPlan *plan)
{
    if (plan->scanner && plan->shape.max_length != NONE)
        c_write(unit, "    if (!P_find_scan(bytes, n < %uu ? n : %uu, 0).end)\n        return 0;\n",
                plan->shape.max_length, plan->shape.max_length);
    else if (plan->scanner)
        c_write(unit, "    if (!P_find_scan(bytes, n, 0).end)\n        return 0;\n");
    if (!plan->attempt.dfa) {
        c_write(unit, "    return P_simulate_find((const char *)bytes, n, from, match);\n}\n");
        return;
    }
    write_attempt(unit, plan, "    ", "from");
    if (attempt_is_relaxed(plan->attempt))
        c_write(unit, "    if (!sure)\n        return P_simulate_find(s, n, from, match);\n");
    c_write(unit, "    if (end == P_FIND_NONE)\n"
                  "        return 0;\n"
                  "    match->start = from;\n"
                  "    match->end = end;\n"
                  "    return 1;\n"
                  "}\n");
}

static void write_end_anchored(CUnit *unit, const FindPlan *plan)
{
    (void)plan;
    c_write(unit, "    const size_t start = P_find_backward(bytes, n, n, from);\n"
                  "    if (start == P_FIND_NONE)\n"
                  "        return 0;\n"
                  "    match->start = start;\n"
                  "    match->end = n;\n"
                  "    return 1;\n"
                  "}\n");
}

static void write_runs(CUnit *unit, const FindPlan *plan)
{
    (void)plan;
    c_write(unit, "    return P_find_run(bytes, n, from, match);\n}\n");
}

static void write_literals(CUnit *unit, const FindPlan *plan)
{
    (void)plan;
    c_write(unit, "    const P_span found = P_find_scan(bytes, n, from);\n"
                  "    if (!found.end)\n"
                  "        return 0;\n"
                  "    *match = found;\n"
                  "    return 1;\n"
                  "}\n");
}

/* What follows a failed attempt. The simulation is so much slower than a DFA that attempts may
 * waste more before it is called. */
static void write_miss(CUnit *unit, const FindPlan *plan)
{
    bool simulated = plan->fallback == FALLBACK_SIMULATION;

    c_write(unit, "        at = %sstart + 1;\n",
            attempt_is_relaxed(plan->attempt) ? "!sure ? start : " : "");
    if (plan->fallback == FALLBACK_NONE)
        return;
    c_write(
        unit,
        "\n"
        "        /* When misses have cost more than the fallback would, that has the next "
        "stretch. */\n"
        "        spent += %s;\n"
        "        const int in_debt = spent > at - from + %s;\n"
        "        if (in_debt%s%s) {\n"
        "            const size_t until = in_debt ? from + spent + 1024 : candidate.start + 1;\n"
        "            if (P_find_fallback(bytes, n, &at, until, match))\n"
        "                return 1;\n"
        "            if (in_debt)\n"
        "                spent = at - from;\n"
        "        }\n",
        simulated ? "(stop - start) / 16" : "stop - start + 16", simulated ? "256" : "64",
        attempt_is_relaxed(plan->attempt) ? " || !sure" : "",
        plan->lead_in && !simulated ? " || start < candidate.start" : "");
}

/* Moves `candidate` on, and declares `start`, where the next attempt is made. */
static void write_next_start(CUnit *unit, const FindPlan *plan)
{
    if (plan->method == FIND_PREFIX && scans_from_newline(plan->shape)) {
        c_write(unit, "        /* Each line but the first is found by the newline before it. */\n"
                      "        if (at > 0) {\n"
                      "            candidate = P_find_scan(bytes, n, at - 1);\n"
                      "            if (!candidate.end)\n"
                      "                break;\n"
                      "            candidate.start++;\n"
                      "        }\n"
                      "        const size_t start = candidate.start;\n");
        return;
    }
    const char *indent = tries_each_start(plan) ? "    " : "";
    if (tries_each_start(plan))
        c_write(unit, "        if (!candidate.end || at > candidate.start) {\n");
    c_write(unit,
            "%s        candidate = P_find_scan(bytes, n, at);\n"
            "%s        if (!candidate.end)\n"
            "%s            break;\n",
            indent, indent, indent);
    uint32_t longest = plan->shape.max_length;
    if (plan->lead_in && longest != NONE)
        c_write(unit, "%s        at = candidate.start - at > %uu ? candidate.start - %uu : at;\n",
                indent, longest, longest);
    if (plan->lead_in)
        c_write(unit,
                "%s        at = P_find_lead_in(bytes, n, candidate.start, at);\n%s        const "
                "size_t start = at;\n",
                indent, tries_each_start(plan) ? "        }\n" : "");
    else if (plan->leading_loop)
        c_write(unit, "        /* One byte of the leading loop does for them all. */\n"
                      "        const int looped = candidate.start > at && "
                      "P_find_loops[bytes[candidate.start - 1]];\n"
                      "        const size_t start = candidate.start - (size_t)looped;\n");
    else
        c_write(unit, "        const size_t start = candidate.start;\n");
}

static void write_candidates(CUnit *unit, const FindPlan *plan)
{
    bool counts = plan->attempt.dfa && plan->fallback != FALLBACK_NONE;
    c_write(unit, "    P_span candidate = {0, 0};\n    for (size_t at = from%s; at < n;) {\n",
            counts ? ", spent = 0" : "");
    write_next_start(unit, plan);
    if (plan->attempt.dfa) {
        write_attempt(unit, plan, "        ", "start");
        c_write(unit,
                "        if (end != P_FIND_NONE%s) {\n"
                "            match->start = %s;\n"
                "            match->end = end;\n"
                "            return 1;\n"
                "        }\n",
                attempt_is_relaxed(plan->attempt) ? " && sure" : "",
                plan->leading_loop
                    ? c_prefixed(unit, "P_find_loop_start(bytes, candidate.start, at)")
                    : "start");
        write_miss(unit, plan);
    } else {
        c_write(unit, "        at = start;\n"
                      "        if (P_find_fallback(bytes, n, &at, candidate.start + 1, match))\n"
                      "            return 1;\n");
    }
    c_write(unit, "    }\n    return 0;\n}\n");
}

static void write_two_pass(CUnit *unit, const FindPlan *plan)
{
    c_write(unit, "    size_t stop = from;\n"
                  "    const size_t end = P_find_forward(bytes, n, &stop, n);\n");
    write_second_pass(unit, plan);
}

static void write_simulated(CUnit *unit, const FindPlan *plan)
{
    (void)plan;
    c_write(unit, "    return P_simulate_find((const char *)bytes, n, from, match);\n}\n");
}

static void (*const bodies[FIND_METHOD_COUNT])(CUnit *, const FindPlan *) = {
    write_anchored,   write_end_anchored, write_runs,     write_literals,
    write_candidates, write_candidates,   write_two_pass, write_simulated,
};

void c_write_find(CUnit *unit, Language language, bool longest)
{
    Arena *scratch = arena_new(unit->arena->context);
    const FindPlan plan = find_plan_of(scratch, unit, language, longest);
    find_plan_record(unit, &plan);

    c_embed(unit, "compiler.h");
    if (plan.attempt.dfa || plan.lead_in || plan.forward || plan.backward)
        c_write(unit, "#define P_FIND_NONE SIZE_MAX\n");
    if (plan.run)
        c_write_run(unit, plan.run);
    if (plan.scanner)
        write_scanner(unit, &plan);
    if (plan.leading_loop)
        write_leading_loop(unit, *plan.leading_loop);
    write_walks(unit, &plan);
    if (plan.fallback == FALLBACK_SIMULATION)
        c_write_simulated_find(unit, language, longest, find_plan_simulation_reason(unit, &plan));
    if (find_plan_has_candidates(&plan) && plan.fallback != FALLBACK_NONE)
        write_fallback(unit, &plan);

    c_begin_function(unit,
                     format_string(scratch,
                                   "Finds the %s match in s[0..n) that starts at or after `from`. "
                                   "Gives 1 and sets *match, or gives 0.",
                                   longest ? "leftmost, and then longest," : "first"),
                     "int P_find(const char *s, size_t n, size_t from, P_span *match)");
    c_write(unit,
            "    const unsigned char *bytes = (const unsigned char *)s;\n"
            "    if (from > %s)\n"
            "        return 0;\n",
            plan.shape.starts_text ? "0" : "n");
    bodies[plan.method](unit, &plan);
    arena_free(scratch);
}
