/* The DFA as labels and jumps. On entering a state, `at` is past the byte that led there. `end` and
 * `rule` hold the last match, but are set only on the way to a state that could fall back on it. */
#include "backends/c/bytes/byte_test.h"
#include "backends/c/dfa/tables.h"
#include "backends/c/lexer/plan.h"
#include "backends/c/match/outline.h"

enum {
    MOST_TESTS = 6, /* in a row; with more moves, the less likely ones become a switch */
    TESTS_BEFORE_SWITCH = 4,
    COMPARISON_MOST_COST = 3, /* of a test that does without a table */
    MOST_SETS = 32,           /* in that table */
    VECTOR_MOST_COST = 10,
    NARROW_LOOP_BYTES = 8, /* a loop on fewer, as of blanks, is often left at once */
};

/* Stands for every state that has no label. No live move leads to the dead state. */
enum { BY_TABLE = BYTE_DFA_DEAD };

typedef struct {
    uint32_t to;
    ByteSet bytes;
    double frequency;
} Move;

typedef VECTOR(Move) Moves;

typedef struct {
    CUnit *unit;
    const LexerPlan *plan;
    const ByteDfa *dfa;
    Text code;
    Indices queue; /* the states that something jumps to */
    bool *is_queued;
    bool *is_found, *is_saved; /* by rule: something jumps to its token, or may fall back on it */
    Interner *sets;            /* of bytes, by their bit in P_token_sets */
    bool uses_classes, uses_vectors, uses_table;
} Printer;

static int compare_moves(const void *left, const void *right)
{
    const Move *a = left, *b = right;
    return a->frequency != b->frequency ? ORDER(b->frequency, a->frequency) : ORDER(a->to, b->to);
}

/* The live ones, likeliest first. */
static Moves moves_of(const Printer *printer, uint32_t state)
{
    Moves moves = {0};
    for (unsigned byte = 0; byte < 256; byte++) {
        uint32_t to = byte_dfa_step(printer->dfa, state, (uint8_t)byte);
        if (to == BYTE_DFA_DEAD)
            continue;
        to = printer->plan->is_code[to] ? to : BY_TABLE;
        uint32_t i = 0;
        while (i < moves.count && moves.items[i].to != to)
            i++;
        if (i == moves.count)
            PUSH(printer->unit->arena, moves, (Move){.to = to});
        byte_set_add(&moves.items[i].bytes, byte);
        moves.items[i].frequency += byte < 0x80 ? byte_frequency(byte) : 0;
    }
    /* What opens a long loop, as a quote does, is likelier than its share of a text. */
    for (uint32_t i = 0; i < moves.count; i++) {
        const uint32_t to = moves.items[i].to;
        if (to != BY_TABLE)
            moves.items[i].frequency +=
                byte_set_frequency(outline_bytes_between(printer->dfa, to, to)) / 4;
    }
    sort_items(moves.items, moves.count, sizeof *moves.items, compare_moves);
    return moves;
}

static bool has_moves(const ByteDfa *dfa, uint32_t state)
{
    for (uint32_t column = 0; column < dfa->class_count; column++)
        if (dfa->next[state * dfa->class_count + column] != BYTE_DFA_DEAD)
            return true;
    return false;
}

static const char *jump_to_token(Printer *printer, uint32_t rule)
{
    if (rule == NONE)
        return "goto fall_back;";
    printer->is_found[rule] = true;
    return format_string(printer->unit->arena, "goto rule_%u;", rule + 1);
}

static const char *jump_to_state(Printer *printer, uint32_t state)
{
    if (!has_moves(printer->dfa, state))
        return jump_to_token(printer, printer->dfa->match[state]);
    if (!printer->is_queued[state])
        PUSH(printer->unit->arena, printer->queue, state);
    printer->is_queued[state] = true;
    return format_string(printer->unit->arena, "goto state_%u;", state);
}

/* `rule` is the match of the state that is left, or NONE. */
static void add_move(Printer *printer, uint32_t rule, uint32_t to, const char *indent)
{
    if (to == BY_TABLE) {
        printer->uses_table = true;
        text_format(&printer->code, "%sgoto by_table;\n", indent);
        return;
    }
    if (rule != NONE && printer->dfa->match[to] == NONE) {
        printer->is_saved[rule] = true;
        text_format(&printer->code, "%send = at;\n%srule = %u;\n", indent, indent, rule + 1);
    }
    text_format(&printer->code, "%sat++;\n%s%s\n", indent, indent, jump_to_state(printer, to));
}

static void add_switch(Printer *printer, uint32_t rule, Moves moves)
{
    printer->uses_classes = true;
    text_format(&printer->code, "    switch (%s_token_class[byte]) {\n", printer->unit->prefix);
    for (uint32_t i = 0; i < moves.count; i++) {
        bool is_listed[256] = {false};
        uint32_t count = 0;
        for (unsigned byte = 0; byte < 256; byte++) {
            const uint8_t column = printer->dfa->class_of[byte];
            if (!byte_set_has(&moves.items[i].bytes, byte) || is_listed[column])
                continue;
            text_format(&printer->code, "%scase %u:",
                        count == 0  ? "    "
                        : count % 8 ? " "
                                    : "\n    ",
                        column);
            is_listed[column] = true;
            count++;
        }
        text_add(&printer->code, "\n");
        add_move(printer, rule, moves.items[i].to, "        ");
    }
    text_add(&printer->code, "    default:\n        break;\n    }\n");
}

/* A condition on `byte`, in parentheses. */
static const char *test_for(Printer *printer, ByteSet bytes)
{
    if (byte_test_cost(bytes) <= COMPARISON_MOST_COST ||
        (interner_find(printer->sets, &bytes, sizeof bytes) == NONE &&
         interner_count(printer->sets) == MOST_SETS))
        return c_byte_test(printer->unit, bytes, "byte", WIDTH_BYTE);
    return format_string(printer->unit->arena, "(%s_token_sets[byte] & 0x%xu)",
                         printer->unit->prefix,
                         1U << interner_add(printer->sets, &bytes, sizeof bytes));
}

static uint32_t count_tests(uint32_t move_count)
{
    return move_count <= MOST_TESTS ? move_count : TESTS_BEFORE_SWITCH;
}

static void add_moves(Printer *printer, uint32_t rule, Moves moves)
{
    const uint32_t test_count = count_tests(moves.count);
    for (uint32_t i = 0; i < test_count; i++) {
        text_format(&printer->code, "    if %s {\n", test_for(printer, moves.items[i].bytes));
        add_move(printer, rule, moves.items[i].to, "        ");
        text_add(&printer->code, "    }\n");
    }
    if (test_count < moves.count)
        add_switch(printer, rule, (Moves){moves.items + test_count, moves.count - test_count, 0});
    text_format(&printer->code, "    %s\n", jump_to_token(printer, rule));
}

static bool suits_vectors(ByteSet loop)
{
    const uint32_t size = byte_set_size(loop);
    return size < 256 &&
           MIN(byte_test_cost(loop), byte_test_cost(byte_set_complement(loop))) <= VECTOR_MOST_COST;
}

static void add_read(Printer *printer, uint32_t rule)
{
    text_format(&printer->code, "    if (at == n)\n        %s\n    byte = text[at];\n",
                jump_to_token(printer, rule));
}

/* Reads the loop, and leaves the first byte that is not in it in `byte`. */
static void add_loop(Printer *printer, uint32_t state, ByteSet loop)
{
    const char *prefix = printer->unit->prefix, *test = test_for(printer, loop);
    const uint32_t rule = printer->dfa->match[state];
    printer->uses_vectors = true;
    if (byte_set_size(loop) < NARROW_LOOP_BYTES) {
        add_read(printer, rule);
        text_format(&printer->code, "    if (!%s)\n        goto leave_%u;\n", test, state);
    }
    text_format(&printer->code,
                "#if %s_HAS_VECTORS\n"
                "    for (; n - at >= 16; at += 16) {\n"
                "        const %s_narrow bytes = %s_narrow_load(text + at);\n"
                "        const uint32_t exits = %s;\n"
                "        if (%s_IS_LIKELY(exits != 0)) {\n"
                "            at += (unsigned)__builtin_ctz(exits);\n"
                "            byte = text[at];\n"
                "            goto leave_%u;\n"
                "        }\n"
                "    }\n"
                "#endif\n"
                "    for (; at < n; at++) {\n"
                "        byte = text[at];\n"
                "        if (!%s)\n"
                "            goto leave_%u;\n"
                "    }\n"
                "    %s\n"
                "leave_%u:\n",
                prefix, prefix, prefix,
                c_byte_mask(printer->unit, byte_set_complement(loop), "bytes"), prefix, state, test,
                state, jump_to_token(printer, rule), state);
}

static void add_state(Printer *printer, uint32_t state)
{
    const Moves moves = moves_of(printer, state);
    Moves others = {0};
    text_format(&printer->code, "\nstate_%u:\n", state);
    for (uint32_t i = 0; i < moves.count; i++) {
        if (moves.items[i].to == state && suits_vectors(moves.items[i].bytes))
            add_loop(printer, state, moves.items[i].bytes);
        else
            PUSH(printer->unit->arena, others, moves.items[i]);
    }
    if (others.count == moves.count)
        add_read(printer, printer->dfa->match[state]);
    add_moves(printer, printer->dfa->match[state], others);
}

/* The kind of the token that the move completes, if nothing else is to be done; or 0. */
static uint32_t kind_of_single(const Printer *printer, uint32_t to)
{
    const uint32_t rule = printer->dfa->match[to];
    const bool *is_host = printer->plan->keywords.is_host;
    if (rule == NONE || has_moves(printer->dfa, to) || (is_host && is_host[rule]))
        return 0;
    return printer->plan->kinds.items[rule];
}

static void add_ways(Printer *printer, Indices ways, bool has_singles)
{
    Text *code = &printer->code;
    const char *prefix = printer->unit->prefix;
    const uint32_t kind_count = printer->plan->kind_names.count;
    if (has_singles)
        text_format(code,
                    "    if (way - 1 < %u)\n"
                    "        return %s_token_found(token, from, from + 1, (int)way);\n",
                    kind_count, prefix);
    for (uint32_t i = 0; i < ways.count; i++) {
        if (i < count_tests(ways.count))
            text_format(code, "    if (%s_IS_LIKELY(way == %u)) {\n", prefix, kind_count + 1 + i);
        else
            text_format(code, "%s    case %u:\n",
                        i == count_tests(ways.count) ? "    switch (way) {\n" : "",
                        kind_count + 1 + i);
        add_move(printer, NONE, ways.items[i], "        ");
        text_add(code, i < count_tests(ways.count) || i == ways.count - 1 ? "    }\n" : "");
    }
    text_add(code, "    goto fall_back;\n");
}

/* One look-up tells the tokens of one byte, so which of them it is takes no branch, and also the
 * way for each of the others. */
static void add_start(Printer *printer)
{
    const Moves moves = moves_of(printer, printer->dfa->start[BYTE_KIND_EDGE]);
    const uint32_t kind_count = printer->plan->kind_names.count;
    uint32_t starts[256] = {0};
    Indices ways = {0};
    for (uint32_t i = 0; i < moves.count; i++) {
        const uint32_t kind = kind_of_single(printer, moves.items[i].to);
        if (kind == 0)
            PUSH(printer->unit->arena, ways, moves.items[i].to);
        for (unsigned byte = 0; byte < 256; byte++)
            if (byte_set_has(&moves.items[i].bytes, byte))
                starts[byte] = kind > 0 ? kind : kind_count + ways.count;
    }
    c_write_table(
        printer->unit,
        "By first byte: the kind of the token that it is by itself, or past the kinds the "
        "way to read on, or 0.",
        "P_token_starts", starts, 256);
    add_ways(printer, ways, ways.count < moves.count);
}

static void add_fallback(Printer *printer)
{
    const LexerPlan *plan = printer->plan;
    Text *code = &printer->code;
    if (printer->uses_table) {
        text_add(
            code,
            c_prefixed(printer->unit,
                       "\nby_table:\n"
                       "    rule = (unsigned)(P_token_longest(text, n, from, &end, &at) + 1);"));
        for (uint32_t state = 1; state <= plan->dfa->matching_count; state++)
            printer->is_saved[plan->dfa->match[state]] =
                printer->is_found[plan->dfa->match[state]] = true;
    }
    text_add(code, "\nfall_back:\n    switch (rule) {\n");
    for (uint32_t rule = 0; rule < plan->kinds.count; rule++) {
        if (!printer->is_saved[rule])
            continue;
        text_format(code, "    case %u:\n", rule + 1);
        if (plan->kinds.items[rule] == 0 && plan->reads_far_ahead)
            text_add(code, c_prefixed(printer->unit,
                                      "        if (at - end > P_TOKEN_FAR_AHEAD)\n"
                                      "            end = P_token_skip_all(text, n, from);\n"));
        text_format(code, "        at = end;\n        goto rule_%u;\n", rule + 1);
    }
    text_format(code, "    default:\n        return %s_token_error(text, n, from, token);\n    }\n",
                printer->unit->prefix);
}

static void add_token(Printer *printer, uint32_t rule)
{
    const LexerPlan *plan = printer->plan;
    const char *prefix = printer->unit->prefix;
    text_format(&printer->code, "rule_%u:\n", rule + 1);
    if (plan->kinds.items[rule] == 0) {
        text_add(&printer->code, "    from = at;\n    goto next_token;\n");
        return;
    }
    const char *kind = lexer_kind_constant(printer->unit, plan, plan->kinds.items[rule]);
    if (plan->keywords.is_host && plan->keywords.is_host[rule])
        kind = format_string(printer->unit->arena, "%s_keyword_or(text, n, from, at, %s)", prefix,
                             kind);
    text_format(&printer->code, "    return %s_token_found(token, from, at, %s);\n", prefix, kind);
}

static void print_sets(const Printer *printer)
{
    uint32_t bits[256] = {0};
    for (uint32_t set = 0; set < interner_count(printer->sets); set++)
        for (unsigned byte = 0; byte < 256; byte++)
            bits[byte] |= (uint32_t)byte_set_has(printer->sets->keys.items[set].key, byte) << set;
    if (interner_count(printer->sets) > 0)
        c_write_table(printer->unit, "By byte: a bit for each set that it is in.", "P_token_sets",
                      bits, 256);
}

const char *lexer_code(CUnit *unit, const LexerPlan *plan)
{
    Printer printer = {
        .unit = unit,
        .plan = plan,
        .dfa = plan->dfa,
        .code = text_new(unit->arena),
        .sets = interner_new(unit->arena),
        .is_queued = NEW_ARRAY(unit->arena, bool, plan->dfa->state_count),
        .is_found = NEW_ARRAY(unit->arena, bool, plan->kinds.count),
        .is_saved = NEW_ARRAY(unit->arena, bool, plan->kinds.count),
    };
    add_start(&printer);
    for (uint32_t i = 0; i < printer.queue.count; i++)
        add_state(&printer, printer.queue.items[i]);
    add_fallback(&printer);
    text_add(&printer.code, "\n");
    bool skips = false;
    for (uint32_t rule = 0; rule < plan->kinds.count; rule++) {
        if (printer.is_found[rule])
            add_token(&printer, rule);
        skips |= printer.is_found[rule] && plan->kinds.items[rule] == 0;
    }

    if (printer.uses_vectors)
        c_embed(unit, "vector.h");
    print_sets(&printer);
    if (printer.uses_classes && !plan->has_table)
        c_write_dfa_classes(unit, plan->dfa, "P_token");
    if (plan->keywords.list.count > 0)
        keywords_print(unit, plan->keywords, plan->kinds.items);
    const char *head = format_string(unit->arena,
                                     "    size_t at, end = 0;\n"
                                     "    unsigned byte = 0, way, rule;\n"
                                     "%s"
                                     "    if (from >= n)\n"
                                     "        return P_token_found(token, n, n, P_END);\n"
                                     "    at = from;\n"
                                     "    way = P_token_starts[text[at]];\n"
                                     "    rule = 0;\n"
                                     "    (void)byte, (void)end, (void)way;\n",
                                     skips ? "next_token:\n" : "");
    return format_string(unit->arena, "%s%s", c_prefixed(unit, head), text_string(&printer.code));
}
