#include "backends/c/match/print.h"

enum { VECTOR_BYTES = 32, ROW_BYTES = 16, NEVER_WANTED = 127 };

/* The constants of blocks.h, in its order. */
static void print_vectors(CUnit *unit, const Leaps *leaps)
{
    const uint32_t classes = leaps->dfa->class_count + 1;
    uint32_t vectors[5][VECTOR_BYTES];
    for (uint32_t i = 0; i < VECTOR_BYTES; i++) {
        const bool is_first_pair = leaps->bytes == 4 && i / 2 % 2 == 0;
        const uint32_t scale = leaps->row_size * (is_first_pair ? classes * classes : 1);
        vectors[0][i] = i % 2 == 0 ? classes : 1;
        vectors[1][i] = i % 2 == 0 ? scale % 256 : scale / 256;
        vectors[2][i] = i < 16 ? i / 4 * 4 + 3 - i % 4 : NEVER_WANTED;
        vectors[3][i] = i < 16 ? 0 : 47 - i;
        vectors[4][i] = 31 - i;
    }
    c_write_table(unit,
                  "Five vectors: the weights of two classes, those of pairs, and for each layout "
                  "of a block the greatest length that does not want each byte.",
                  "P_match_vectors", &vectors[0][0], sizeof vectors / sizeof(uint32_t));
}

/* Adds the row of classify.h for these 16 bytes, unless it would hold nothing. */
static bool add_row(Arena *arena, Indices *rows, const ByteDfa *dfa, unsigned first, uint32_t base)
{
    uint32_t differences[ROW_BYTES], any = 0;
    for (unsigned byte = first; byte < first + ROW_BYTES; byte++) {
        const uint32_t before = first % 128 == 0 ? base : dfa->class_of[byte - ROW_BYTES] + 1U;
        any |= differences[byte - first] = before ^ (dfa->class_of[byte] + 1U);
    }
    for (unsigned i = 0; any && i < 2 * VECTOR_BYTES; i++)
        PUSH(arena, *rows, i < VECTOR_BYTES ? (256 - first) % 256 : differences[i % ROW_BYTES]);
    return any;
}

static void print_classify(CUnit *unit, const MatchPlan *plan)
{
    const ByteDfa *dfa = plan->leaps.dfa;
    const uint32_t base = dfa->class_of[0x80] + 1U;
    Indices rows = {0};
    Text steps = text_new(unit->arena);
    for (unsigned i = 0; i < VECTOR_BYTES; i++)
        PUSH(unit->arena, rows, base);
    for (unsigned first = 0; first < 256; first += ROW_BYTES) {
        const char *half = first < 128 ? "low" : "high";
        const uint32_t at = rows.count;
        if (add_row(unit->arena, &rows, dfa, first, base))
            text_format(&steps, "    %s = P_match_add_row(%s, bytes, rows + %u); /* 0x%02x */\n",
                        half, half, at, first);
    }
    c_write_table(unit, "The class that both halves start from, and then the rows.",
                  "P_match_class_rows", rows.items, rows.count);
    c_comment(unit, "The class of each byte, counted from 1.");
    c_write(unit,
            "P_WIDE_INLINE P_wide P_match_classify(P_wide bytes)\n{\n"
            "    const uint8_t *rows = P_match_in_memory(P_match_class_rows);\n"
            "    P_wide low = P_wide_splat(0), high = low;\n"
            "%s"
            "    return P_wide_xor(P_wide_load(rows), P_match_by_half(bytes, low, high));\n}\n",
            c_prefixed(unit, text_string(&steps)));
}

void match_print_blocks(CUnit *unit, const MatchPlan *plan)
{
    c_embed(unit, "match/classify.h");
    c_comment(unit, NULL);
    c_write(unit, "#if P_HAS_WIDE\n");
    if (!plan->uses[MATCH_PAIRS])
        match_print_leaps(unit, plan);
    print_vectors(unit, &plan->leaps);
    print_classify(unit, plan);
    c_write(unit, "#endif\n");
    c_embed(unit, "match/blocks.h");
}
