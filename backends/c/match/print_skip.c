#include "backends/c/match/print.h"

enum { MOST_LOOPS = 64, EXIT_BYTES = 32 };

/* For each half of the bytes, and each low nibble, a bit for each high nibble. */
static void encode_exits(ByteSet stays, uint32_t exits[EXIT_BYTES])
{
    for (unsigned byte = 0; byte < 256; byte++)
        if (!byte_set_has(&stays, byte))
            exits[byte / 128 * 16 + byte % 16] |= 1U << (byte / 16 % 8);
}

void match_print_skip(CUnit *unit, const MatchPlan *plan)
{
    const ByteDfa *dfa = plan->dfa;
    const uint32_t state_end = match_state_in_c(plan, dfa->state_count - 1) + 1;
    Interner *loops = interner_new(unit->arena);
    uint32_t *loop_of = NEW_ARRAY(unit->arena, uint32_t, state_end);
    uint32_t *exits = NEW_ARRAY(unit->arena, uint32_t, MOST_LOOPS * EXIT_BYTES);
    for (uint32_t state = 0; state < dfa->state_count; state++) {
        /* The dead state gives loop 0, which no byte stays in. It also serves past the most. */
        const ByteSet stays = state > 0 ? outline_bytes_between(dfa, state, state) : (ByteSet){{0}};
        const uint32_t loop = interner_add(loops, &stays, sizeof stays);
        if (loop < MOST_LOOPS) {
            loop_of[match_state_in_c(plan, state)] = loop;
            encode_exits(stays, exits + loop * EXIT_BYTES);
        }
    }
    c_embed(unit, "vector_wide.h");
    c_write(unit, "#if P_HAS_WIDE\n");
    c_write_table(unit, "By state: its loop.", "P_match_loop", loop_of, state_end);
    c_write_table(unit,
                  "By loop, top bit and low nibble: a bit for each high nibble of a byte that "
                  "leaves it.",
                  "P_match_exits", exits, MIN(interner_count(loops), MOST_LOOPS) * EXIT_BYTES);
    c_write(unit, "#endif\n");
    c_embed(unit, "match/skip.h");
}
