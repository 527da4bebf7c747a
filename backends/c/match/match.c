/* P_match, P_check and the stream: the public functions over what the printers write. */
#include "backends/c/bytes/byte_test.h"
#include "backends/c/match/print.h"
#include "backends/c/nfa/simulate.h"
#include "backends/c/writers.h"

enum { BLOCK_BYTES = 32, SELECTIVE_FIRST_BYTES = 128, FIRST_BYTE_MOST_COST = 3 };

static void set_switches(CUnit *unit, const MatchPlan *plan)
{
    const bool *uses = plan->uses;
    c_set_switch(unit, "P_MATCH_WALKS_SHIFT", uses[MATCH_SHIFT]);
    c_set_switch(unit, "P_MATCH_WALKS_PAIRS", uses[MATCH_PAIRS]);
    c_set_switch(unit, "P_MATCH_HAS_BLOCKS", uses[MATCH_SHUFFLE]);
    c_set_switch(unit, "P_MATCH_LEAPS_FOUR", plan->leaps && plan->leaps->bytes == 4);
    c_set_switch(unit, "P_MATCH_LEAPS_ASCII", uses[MATCH_ASCII]);
    c_set_switch(unit, "P_MATCH_LEAPS_SHIFT", plan->leaps_shift);
    c_set_switch(unit, "P_MATCH_SKIPS", uses[MATCH_SKIP]);
    c_set_switch(unit, "P_MATCH_LANES_LEAP", uses[MATCH_SHUFFLE] && !uses[MATCH_ASCII]);
    c_set_switch(unit, "P_MATCH_LANES_GIVE_WAY", uses[MATCH_ASCII] || uses[MATCH_SKIP]);
}

/* These two walks stop by themselves once the answer is decided. */
static bool walks_alone(const MatchPlan *plan)
{
    return (plan->uses[MATCH_TABLE] || plan->uses[MATCH_COMPACT]) && !plan->uses[MATCH_SHUFFLE] &&
           !plan->uses[MATCH_SKIP] && !plan->uses[MATCH_LANES];
}

static void print_machine(CUnit *unit, const MatchPlan *plan)
{
    set_switches(unit, plan);
    match_print_walk(unit, plan);
    if (plan->uses[MATCH_SKIP])
        match_print_skip(unit, plan);
    if (plan->uses[MATCH_SHUFFLE])
        match_print_blocks(unit, plan);
    if (!walks_alone(plan))
        c_embed(unit, "match/run.h");
    if (plan->uses[MATCH_LANES])
        match_print_lanes(unit, plan);
}

/* The function that reads any number of bytes. */
static const char *reader(const MatchPlan *plan)
{
    if (plan->uses[MATCH_LANES])
        return "P_match_run_any";
    return walks_alone(plan) ? "P_match_walk" : "P_match_run";
}

static void print_length_test(CUnit *unit, Lengths lengths)
{
    if (lengths.least == lengths.most)
        c_write(unit, "    if (n != %u)\n", lengths.most);
    else if (lengths.least > 0 && lengths.most != NONE)
        c_write(unit, "    if (n < %u || n > %u)\n", lengths.least, lengths.most);
    else if (lengths.least > 0)
        c_write(unit, "    if (n < %u)\n", lengths.least);
    else if (lengths.most != NONE)
        c_write(unit, "    if (n > %u)\n", lengths.most);
    else
        return;
    c_write(unit, "        return 0;\n");
}

/* Where most texts fail at once, nothing is cheaper or better predicted than their first byte. */
static void print_first_byte_test(CUnit *unit, const MatchPlan *plan)
{
    const uint32_t start = outline_start(plan->whole);
    const ByteSet firsts =
        byte_set_complement(outline_bytes_between(plan->whole, start, BYTE_DFA_DEAD));
    if (byte_set_size(firsts) > SELECTIVE_FIRST_BYTES)
        return;
    const char *test = NULL;
    if (byte_test_cost(firsts) <= FIRST_BYTE_MOST_COST)
        test = c_byte_test(unit, firsts, "p[0]", WIDTH_BYTE);
    else if (!plan->uses[MATCH_FIXED])
        test = format_string(unit->arena, "%s_match_step(%u, p[0])", unit->prefix,
                             match_state_in_c(plan, plan->start));
    if (test && outline_accepts(plan->whole, start))
        c_write(unit, "    if (n == 0)\n        return 1;\n    if (!%s)\n        return 0;\n",
                test);
    else if (test)
        c_write(unit, "    if (n == 0 || !%s)\n        return 0;\n", test);
}

static void print_rest(CUnit *unit, const MatchPlan *plan, Lengths rest)
{
    const uint32_t start = match_state_in_c(plan, plan->start);
    if (rest.least == 0 && !walks_alone(plan))
        c_write(unit, "    if (n == 0)\n        return %d;\n",
                outline_accepts(plan->dfa, plan->start));
    if (plan->uses[MATCH_SHUFFLE] && rest.least <= BLOCK_BYTES)
        c_write(unit,
                "#if P_HAS_WIDE\n"
                "    if (P_IS_LIKELY(n <= %d && P_has_wide()))\n"
                "        return P_match_one_block(p, n);\n"
                "#endif\n",
                BLOCK_BYTES);
    if (walks_alone(plan))
        c_write(unit, "    return P_match_accepts(P_match_walk(%u, p, n));\n", start);
    else
        c_write(unit, "    return P_match_any(p, n);\n");
}

/* Each is a function of its own, so that P_match needs no stack frame. */
static void print_tails(CUnit *unit, const MatchPlan *plan, Lengths rest)
{
    if (plan->uses[MATCH_SHUFFLE] && rest.least <= BLOCK_BYTES) {
        c_comment(unit, NULL);
        c_write(unit,
                "#if P_HAS_WIDE\n"
                "P_WIDE_TARGET static int P_match_one_block(const unsigned char *p, size_t n)\n{\n"
                "    return P_match_accepts(P_match_short(%u, p, n, %u, %u));\n}\n"
                "#endif\n",
                match_state_in_c(plan, plan->start), rest.least, MIN(rest.most, BLOCK_BYTES));
    }
    if (!walks_alone(plan)) {
        c_comment(unit, NULL);
        c_write(unit,
                "P_NEVER_INLINE int P_match_any(const unsigned char *p, size_t n)\n{\n"
                "    return P_match_accepts(%s(%u, p, n));\n}\n",
                c_prefixed(unit, reader(plan)), match_state_in_c(plan, plan->start));
    }
}

static void begin_match(CUnit *unit)
{
    c_begin_function(unit, "Whether all of s[0..n) matches: 1 or 0.",
                     "int P_match(const char *s, size_t n)");
    c_write(unit, "    const unsigned char *p = (const unsigned char *)s;\n");
}

static void print_match_by_words(CUnit *unit, const MatchPlan *plan)
{
    match_print_words(unit, plan);
    begin_match(unit);
    /* Tighter bounds would often be mispredicted. A longer text has no word's length. */
    c_write(
        unit,
        "    if (n == 0 || n > %d)\n        return %s;\n    return P_match_word_list(p, n);\n}\n",
        SHORT_WORD_MOST_BYTES, plan->lengths.least == 0 ? "n == 0" : "0");
}

static void print_match_by_positions(CUnit *unit, const MatchPlan *plan)
{
    match_print_fixed(unit, plan);
    begin_match(unit);
    c_write(unit, "    return n == P_MATCH_FIXED_BYTES && P_match_fixed(p);\n}\n");
}

static void print_match_by_walk(CUnit *unit, const MatchPlan *plan)
{
    const uint32_t fixed = plan->fixed.places.count;
    const Lengths rest = {plan->lengths.least - fixed,
                          plan->lengths.most == NONE ? NONE : plan->lengths.most - fixed};
    if (fixed > 0)
        match_print_fixed(unit, plan);
    print_tails(unit, plan, rest);
    begin_match(unit);
    if (!walks_alone(plan))
        print_first_byte_test(unit, plan);
    print_length_test(unit, plan->lengths);
    if (fixed > 0)
        c_write(unit, "    if (!P_match_fixed(p))\n        return 0;\n"
                      "    p += P_MATCH_FIXED_BYTES;\n    n -= P_MATCH_FIXED_BYTES;\n");
    print_rest(unit, plan, rest);
    c_write(unit, "}\n");
}

static void print_match(CUnit *unit, Language language, const MatchPlan *plan)
{
    if (plan->obstacle) {
        c_write_simulated_match(unit, language, plan->obstacle);
        begin_match(unit);
        c_write(unit, "    return P_nfa_match(p, n);\n}\n");
        return;
    }
    match_record_plan(unit, plan, "match");
    if (plan->uses[MATCH_WORDS])
        print_match_by_words(unit, plan);
    else if (plan->needs_no_walk)
        print_match_by_positions(unit, plan);
    else
        print_match_by_walk(unit, plan);
}

static StreamCode stream_by_walk(CUnit *unit, const MatchPlan *plan)
{
    match_record_plan(unit, plan, "feed");
    return (StreamCode){
        .members = "    uint32_t state;\n",
        .begin = format_string(unit->arena, "    st->state = %u;\n",
                               match_state_in_c(plan, outline_start(plan->dfa))),
        .feed =
            format_string(unit->arena,
                          "    st->state = (uint32_t)%s(st->state, (const unsigned char *)s, n);\n"
                          "    return st->state != 0;\n",
                          reader(plan)),
        .end = "    return P_match_accepts(st->state);\n",
    };
}

static void print_stream(CUnit *unit, Language language, const MatchPlan *plan)
{
    const StreamCode code = plan->obstacle
                                ? c_write_simulated_stream(unit, language, plan->obstacle)
                                : stream_by_walk(unit, plan);
    c_declare(unit,
              "\n/* A match that is fed in pieces. It may be copied, and needs no freeing. */\n"
              "typedef struct {\n%s} P_stream;\n",
              code.members);
    c_begin_function(unit, "Starts a text.", "void P_begin(P_stream *st)");
    c_write(unit, "%s}\n", c_prefixed(unit, code.begin));
    c_begin_function(unit, "Reads the next piece. Gives 0 once no ending can match, and else 1.",
                     "int P_feed(P_stream *st, const char *s, size_t n)");
    c_write(unit, "%s}\n", c_prefixed(unit, code.feed));
    c_begin_function(unit, "Whether the pieces so far match: 1 or 0.",
                     "int P_end(const P_stream *st)");
    c_write(unit, "%s}\n", c_prefixed(unit, code.end));
}

static void print_check(CUnit *unit)
{
    c_embed(unit, "match/error_at.h");
    c_begin_function(unit,
                     "As P_match. If that gives 0 and error_at is not null, it gets the offset of "
                     "the first character that cannot be there, or n if the text ends too soon.",
                     "int P_check(const char *s, size_t n, size_t *error_at)");
    c_write(unit, "    if (P_match(s, n))\n        return 1;\n"
                  "    if (error_at)\n        *error_at = P_match_error_at(s, n);\n"
                  "    return 0;\n}\n");
}

void c_write_match(CUnit *unit, Language language, unsigned apis)
{
    const bool with_stream = apis & (API_STREAM | API_CHECK), internal = unit->internal;
    const MatchPlan plan = match_plan(unit, language, with_stream);
    if (!plan.obstacle && (with_stream || !plan.needs_no_walk))
        print_machine(unit, &plan);

    if (apis & API_MATCH)
        print_match(unit, language, &plan);

    unit->internal |= !(apis & API_STREAM);
    if (with_stream)
        print_stream(unit, language, &plan);
    unit->internal = internal;

    if (apis & API_CHECK)
        print_check(unit);
}

void c_list_match_strategies(Arena *arena, Names *names)
{
    for (MatchStrategy strategy = 0; strategy < MATCH_STRATEGY_COUNT; strategy++)
        PUSH(arena, *names, match_strategy_names[strategy]);
    c_list_simulation_strategies(arena, names);
}
