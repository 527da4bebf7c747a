#include "backends/c/match/print.h"

enum { CASE_BIT = 0x20 };

/* byte | fold is from `first` to `last`. */
typedef struct {
    uint32_t fold, first, last;
} Range;

typedef VECTOR(Range) Ranges;

static void add_ranges(Arena *arena, Ranges *ranges, ByteSet set, uint32_t fold)
{
    const ByteSet outside = byte_set_complement(set);
    for (unsigned first = byte_set_next(&set, 0); first < 256;) {
        const unsigned end = byte_set_next(&outside, first);
        PUSH(arena, *ranges, (Range){fold, first, end - 1});
        first = byte_set_next(&set, end);
    }
}

/* One range may do for both cases of some letters. */
static Ranges ranges_of(Arena *arena, ByteSet set)
{
    ByteSet paired = {{0}}, single = {{0}};
    for (unsigned byte = byte_set_next(&set, 0); byte < 256; byte = byte_set_next(&set, byte + 1)) {
        if (byte_set_has(&set, byte ^ CASE_BIT))
            byte_set_add(&paired, byte | CASE_BIT);
        else
            byte_set_add(&single, byte);
    }
    Ranges plain = {0}, folded = {0};
    add_ranges(arena, &plain, set, 0);
    add_ranges(arena, &folded, single, 0);
    add_ranges(arena, &folded, paired, CASE_BIT);
    return folded.count < plain.count ? folded : plain;
}

static void print_ranges(CUnit *unit, const FixedStart *fixed)
{
    const uint32_t length = fixed->places.count;
    Ranges ranges[FIXED_MOST_SETS] = {{0}};
    uint32_t most = 1;
    for (uint32_t set = 0; set < fixed->set_count; set++) {
        ranges[set] = ranges_of(unit->arena, fixed->sets[set]);
        most = MAX(most, ranges[set].count);
    }
    uint32_t *table = NEW_ARRAY(unit->arena, uint32_t, (size_t)3 * most * length);
    for (uint32_t at = 0; at < length; at++) {
        const Ranges own = ranges[fixed->places.items[at]];
        for (uint32_t i = 0; i < most && own.count > 0; i++) {
            const Range range = own.items[MIN(i, own.count - 1)];
            table[3 * i * length + at] = range.fold;
            table[(3 * i + 1) * length + at] = range.first;
            table[(3 * i + 2) * length + at] = range.last;
        }
    }
    c_write_table(unit,
                  "Three rows for each range, by position: a bit to set in the byte, and then the "
                  "first and the last that it may be.",
                  "P_match_ranges", table, (size_t)3 * most * length);
}

static void print_sets(CUnit *unit, const FixedStart *fixed)
{
    uint32_t lacking[256] = {0};
    for (uint32_t set = 0; set < fixed->set_count; set++)
        for (unsigned byte = 0; byte < 256; byte++)
            lacking[byte] |= (uint32_t)!byte_set_has(&fixed->sets[set], byte) << set;
    uint32_t *places = NEW_ARRAY(unit->arena, uint32_t, fixed->places.count);
    for (uint32_t at = 0; at < fixed->places.count; at++)
        places[at] = 1U << fixed->places.items[at];
    c_write_table(unit, "By byte: a bit for each set that lacks it.", "P_match_lacking", lacking,
                  256);
    c_write_table(unit, "By position: the bit of its set.", "P_match_places", places,
                  fixed->places.count);
}

void match_print_fixed(CUnit *unit, const MatchPlan *plan)
{
    c_embed(unit, "vector.h");
    c_write(unit,
            "#define P_MATCH_FIXED_BYTES %u\n\n#if P_HAS_VECTORS && P_MATCH_FIXED_BYTES >= 4\n",
            plan->fixed.places.count);
    print_ranges(unit, &plan->fixed);
    c_write(unit, "#else\n");
    print_sets(unit, &plan->fixed);
    c_write(unit, "#endif\n");
    c_embed(unit, "match/fixed.h");
}
