/* The DFA as labels and jumps. On entering a state, `at` is past the byte that led there. `end` and
 * `rule` hold the last match, but are set only on the way to a state that could fall back on it. */
#include "backends/c/dfa/tables.h"
#include "backends/c/find/byte_test.h"
#include "backends/c/lexer/plan.h"

enum {
    MOST_TESTS = 4,           /* of a state, before the rest of its moves become a switch */
    COMPARISON_MOST_COST = 7, /* of a test that does without the classes */
    VECTOR_MOST_COST = 10,
    LEAST_SINGLES = 3,
};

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
    bool uses_classes, uses_vectors;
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
        const uint32_t to = byte_dfa_step(printer->dfa, state, (uint8_t)byte);
        if (to == BYTE_DFA_DEAD)
            continue;
        uint32_t i = 0;
        while (i < moves.count && moves.items[i].to != to)
            i++;
        if (i == moves.count)
            PUSH(printer->unit->arena, moves, (Move){.to = to});
        byte_set_add(&moves.items[i].bytes, byte);
        moves.items[i].frequency += byte < 0x80 ? byte_frequency(byte) : 0;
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

static void add_moves(Printer *printer, uint32_t rule, Moves moves)
{
    Moves rest = {0};
    for (uint32_t i = 0; i < moves.count; i++) {
        const Move move = moves.items[i];
        if ((i >= MOST_TESTS - 1 && moves.count > MOST_TESTS + 2) ||
            byte_test_cost(move.bytes) > COMPARISON_MOST_COST) {
            PUSH(printer->unit->arena, rest, move);
            continue;
        }
        text_format(&printer->code, "    if %s {\n",
                    c_byte_test(printer->unit, move.bytes, "byte", WIDTH_BYTE));
        add_move(printer, rule, move.to, "        ");
        text_add(&printer->code, "    }\n");
    }
    if (rest.count > 0)
        add_switch(printer, rule, rest);
    text_format(&printer->code, "    %s\n", jump_to_token(printer, rule));
}

static bool suits_vectors(ByteSet loop)
{
    const uint32_t size = byte_set_size(loop);
    return size < 256 &&
           MIN(byte_test_cost(loop), byte_test_cost(byte_set_complement(loop))) <= VECTOR_MOST_COST;
}

static void add_loop(Printer *printer, uint32_t state, ByteSet loop)
{
    CUnit *unit = printer->unit;
    const char *prefix = unit->prefix;
    printer->uses_vectors = true;
    text_format(&printer->code,
                "#if %s_HAS_VECTORS\n"
                "    for (; n - at >= 16; at += 16) {\n"
                "        const %s_narrow bytes = %s_narrow_load(text + at);\n"
                "        const uint32_t exits = %s;\n"
                "        if (%s_IS_LIKELY(exits != 0)) {\n"
                "            at += %s_lowest_bit(exits);\n"
                "            byte = text[at];\n"
                "            goto leave_%u;\n"
                "        }\n"
                "    }\n"
                "#endif\n",
                prefix, prefix, prefix, c_byte_mask(unit, byte_set_complement(loop), "bytes"),
                prefix, prefix, state);
}

static void add_state(Printer *printer, uint32_t state)
{
    const uint32_t rule = printer->dfa->match[state];
    const Moves moves = moves_of(printer, state);
    Moves others = {0};
    ByteSet loop = {{0}};
    for (uint32_t i = 0; i < moves.count; i++) {
        if (moves.items[i].to == state && suits_vectors(moves.items[i].bytes))
            loop = moves.items[i].bytes;
        else
            PUSH(printer->unit->arena, others, moves.items[i]);
    }
    text_format(&printer->code, "\nstate_%u:\n", state);
    if (others.count < moves.count)
        add_loop(printer, state, loop);
    text_format(&printer->code, "    if (at == n)\n        %s\n    byte = text[at];\n",
                jump_to_token(printer, rule));
    if (others.count < moves.count)
        text_format(&printer->code,
                    "    if %s {\n        at++;\n        goto state_%u;\n    }\n"
                    "#if %s_HAS_VECTORS\nleave_%u:\n#endif\n",
                    c_byte_test(printer->unit, loop, "byte", WIDTH_BYTE), state,
                    printer->unit->prefix, state);
    add_moves(printer, rule, others);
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

/* Tokens of one byte come from a table, so that which one it is takes no branch. */
static void add_start(Printer *printer)
{
    const Moves moves = moves_of(printer, printer->dfa->start[BYTE_KIND_EDGE]);
    Moves longer = {0};
    for (uint32_t i = 0; i < moves.count; i++)
        if (kind_of_single(printer, moves.items[i].to) == 0)
            PUSH(printer->unit->arena, longer, moves.items[i]);
    if (moves.count - longer.count < LEAST_SINGLES) {
        add_moves(printer, NONE, moves);
        return;
    }
    uint32_t singles[256];
    for (unsigned byte = 0; byte < 256; byte++)
        singles[byte] =
            kind_of_single(printer, byte_dfa_step(printer->dfa, printer->dfa->start[BYTE_KIND_EDGE],
                                                  (uint8_t)byte));
    c_write_table(printer->unit, "By byte: the kind of the token that it is by itself, or 0.",
                  "P_token_singles", singles, 256);
    text_add(
        &printer->code,
        c_prefixed(
            printer->unit,
            "    if (P_token_singles[byte] != 0)\n"
            "        return P_token_found(token, from, from + 1, (int)P_token_singles[byte]);\n"));
    add_moves(printer, NONE, longer);
}

static void add_fallback(Printer *printer)
{
    const LexerPlan *plan = printer->plan;
    Text *code = &printer->code;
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

const char *lexer_code(CUnit *unit, const LexerPlan *plan)
{
    Printer printer = {
        .unit = unit,
        .plan = plan,
        .dfa = plan->dfa,
        .code = text_new(unit->arena),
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
    if (printer.uses_classes && !plan->reads_far_ahead)
        c_write_dfa_classes(unit, plan->dfa, "P_token");
    if (plan->keywords.list.count > 0)
        keywords_print(unit, plan->keywords, plan->kinds.items);
    return format_string(unit->arena,
                         "    size_t at, end = 0;\n"
                         "    unsigned byte, rule;\n"
                         "%s"
                         "    if (from >= n)\n"
                         "        return %s_token_found(token, n, n, %s_END);\n"
                         "    at = from;\n"
                         "    byte = text[at];\n"
                         "    rule = 0;\n"
                         "    (void)at, (void)byte, (void)end;\n"
                         "%s",
                         skips ? "next_token:\n" : "", unit->prefix, unit->prefix,
                         text_string(&printer.code));
}
