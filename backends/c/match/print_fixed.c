#include "backends/c/match/print.h"

void match_print_fixed(CUnit *unit, const MatchPlan *plan)
{
    const uint32_t length = plan->fixed.sets.count, range_count = plan->fixed.range_count;
    uint32_t *firsts = NEW_ARRAY(unit->arena, uint32_t, (size_t)length * range_count);
    uint32_t *lasts = NEW_ARRAY(unit->arena, uint32_t, (size_t)length * range_count);
    for (uint32_t at = 0; at < length; at++) {
        const ByteSet inside = plan->fixed.sets.items[at], outside = byte_set_complement(inside);
        unsigned end = 0;
        for (uint32_t range = 0; range < range_count; range++) {
            /* A set with fewer ranges starts over. */
            const unsigned next = byte_set_next(&inside, end);
            const unsigned first = next < 256 ? next : byte_set_next(&inside, 0);
            end = byte_set_next(&outside, first);
            firsts[range * length + at] = first;
            lasts[range * length + at] = end - 1;
        }
    }
    c_comment(unit, NULL);
    c_write(unit, "#define P_MATCH_FIXED_BYTES %u\n#define P_MATCH_FIXED_RANGES %u\n", length,
            range_count);
    c_write_table(unit, "By range and position: the first byte that may stand there.",
                  "P_match_firsts", firsts, (size_t)length * range_count);
    c_write_table(unit, "And the last.", "P_match_lasts", lasts, (size_t)length * range_count);
    c_embed(unit, "match/fixed.h");
}
