#include "backends/c/captures/print_skips.h"

#include "backends/c/find/byte_test.h"

enum { MOST_VECTOR_COST = 14, MOST_COMPARED_COST = 4 };

static void write_function(CUnit *unit, uint32_t number, ByteSet passed)
{
    const ByteSet stops = byte_set_complement(passed);
    const bool by_stops = byte_test_cost(stops) < byte_test_cost(passed);
    const uint32_t cost = byte_test_cost(by_stops ? stops : passed);
    const char *test =
        format_string(unit->arena, "%s%s", by_stops ? "!" : "",
                      c_byte_test(unit, by_stops ? stops : passed, "bytes[at]", WIDTH_BYTE));
    if (cost > MOST_COMPARED_COST) {
        const char *table = format_string(unit->arena, "P_tagged_passes%u", number);
        c_write_byte_set(unit, "The bytes that the next function passes over.", table, passed);
        test = format_string(unit->arena, "%s[bytes[at]]", c_prefixed(unit, table));
    }
    c_comment(unit, "The end of a stretch that a state can pass over.");
    c_write(
        unit,
        "P_ALWAYS_INLINE size_t P_tagged_skip%u(const unsigned char *bytes, size_t n, size_t at)\n"
        "{\n",
        number);
    if (cost <= MOST_VECTOR_COST)
        c_write(unit,
                "#if P_HAS_VECTORS\n"
                "    for (; P_IS_LIKELY(n >= 16); at += 16) {\n"
                "        const size_t base = at < n - 16 ? at : n - 16;\n"
                "        const P_narrow block = P_narrow_load(bytes + base);\n"
                "        const uint32_t stops = %s;\n"
                "        const uint32_t ahead = (stops | (uint32_t)(base == n - 16) << 16) >> (at "
                "- base);\n"
                "        if (ahead != 0)\n"
                "            return at + P_lowest_bit(ahead);\n"
                "    }\n"
                "#endif\n",
                c_byte_mask(unit, stops, "block"));
    c_write(unit, "    while (at < n && %s)\n        at++;\n    return at;\n}\n", test);
}

const SkipPlan *c_write_skips(CUnit *unit, Arena *arena, const TaggedDfa *dfa)
{
    Skip *skips = NEW_ARRAY(arena, Skip, dfa->state_count);
    uint32_t *functions = NEW_ARRAY(arena, uint32_t, dfa->state_count);
    SkipPlan *plan = NEW(arena, SkipPlan);
    *plan = (SkipPlan){skips, functions, false};
    Interner *sets = interner_new(arena);
    for (uint32_t state = TAGGED_FIRST_RUNNING; state < dfa->state_count; state++) {
        skips[state] = unit->options->small ? (Skip){0} : skip_of(arena, dfa, state);
        if (!skips[state].exists)
            continue;
        const uint32_t known = interner_count(sets);
        functions[state] = interner_add(sets, &skips[state].passed, sizeof(ByteSet));
        plan->any_rereads |= skips[state].rereads_last;
        c_embed(unit, "vector.h");
        if (functions[state] == known)
            write_function(unit, known, skips[state].passed);
    }
    return plan;
}

void c_write_skip_variables(CUnit *unit, const SkipPlan *plan)
{
    if (plan->any_rereads)
        c_write(unit, "    size_t stop;\n");
}

void c_write_skip(CUnit *unit, const SkipPlan *plan, uint32_t state)
{
    const Skip *skip = &plan->of_state[state];
    if (skip->exists)
        c_write(unit, "    %s = P_tagged_skip%u(bytes, n, at);\n%s",
                skip->rereads_last ? "stop" : "at", plan->function_of_state[state],
                skip->rereads_last ? "    at = stop - (stop > at);\n" : "");
}
