/* A test is a union of ranges. Where members come in pairs that differ in one bit, as the two
 * cases of a letter do, setting that bit first lets one range stand for two. */
#include "backends/c/bytes/byte_test.h"

#include "backends/c/quote.h"

/* (byte | fold) is from `first` to `last`. */
typedef struct {
    uint8_t fold, first, last;
} Term;

typedef struct {
    Term terms[256];
    uint32_t count, cost;
} Test;

static unsigned range_end(const ByteSet *set, unsigned first)
{
    ByteSet others = byte_set_complement(*set);
    return byte_set_next(&others, first);
}

/* Adds each range of `set` that holds a byte of `needed`. */
static void add_terms(Test *test, ByteSet set, ByteSet needed, unsigned fold)
{
    for (unsigned first = byte_set_next(&set, 0); first < 256;) {
        unsigned end = range_end(&set, first);
        if (byte_set_next(&needed, first) < end) {
            test->cost += (test->count ? 1U : 0) + (fold ? 1U : 0) + (end - first == 1 ? 1U : 2U);
            test->terms[test->count++] = (Term){(uint8_t)fold, (uint8_t)first, (uint8_t)(end - 1)};
        }
        first = byte_set_next(&set, end);
    }
}

/* Only bytes below `end` are paired. */
static Test test_with_fold(ByteSet set, unsigned fold, unsigned end)
{
    ByteSet paired = {0}, single = set;
    for (unsigned word = 0; word < end / 64; word++) {
        uint64_t low = set.bits[word];
        if (fold < 64) {
            low &= low >> fold & UINT64_MAX / (((uint64_t)1 << fold) + 1);
            paired.bits[word] = low << fold;
            single.bits[word] &= ~(low | low << fold);
        } else {
            low &= set.bits[word ^ fold / 64];
            paired.bits[word | fold / 64] = low;
            single.bits[word] &= ~low;
        }
    }
    Test test;
    test.count = test.cost = 0;
    add_terms(&test, paired, paired, fold);
    add_terms(&test, set, single, 0);
    return test;
}

static Test best_test(ByteSet set)
{
    Test best = test_with_fold(set, 0, 0);
    for (unsigned fold = 1; fold < 256 && best.cost > 2; fold *= 2) {
        for (unsigned end = MAX(2 * fold, 128); end <= 256; end *= 2) {
            Test test = test_with_fold(set, fold, end);
            if (test.cost < best.cost)
                best = test;
        }
    }
    return best;
}

uint32_t byte_test_cost(ByteSet set)
{
    return best_test(set).cost;
}

static ByteSet with_rarest_gap_filled(ByteSet set)
{
    ByteSet rarest = {0};
    double least = 2;
    for (unsigned first = range_end(&set, byte_set_next(&set, 0)); first < 256;) {
        unsigned end = byte_set_next(&set, first);
        if (end == 256)
            break;
        ByteSet gap = {0};
        byte_set_add_range(&gap, first, end - 1);
        if (byte_set_frequency(gap) < least) {
            least = byte_set_frequency(gap);
            rarest = gap;
        }
        first = range_end(&set, end);
    }
    return byte_set_union(set, rarest);
}

ByteSet byte_test_cheapened(ByteSet set, uint32_t most)
{
    /* Folding saves less than half, and takes long to look for. */
    while (test_with_fold(set, 0, 0).cost > 2 * most + 1 || byte_test_cost(set) > MAX(most, 2))
        set = with_rarest_gap_filled(set);
    return set;
}

static const char *term_text(const CUnit *unit, Term term, const char *value, Width width)
{
    Arena *arena = unit->arena;
    const char *first = c_byte_literal(arena, term.first), *last = c_byte_literal(arena, term.last);
    const char *vector = c_prefixed(unit, width == WIDTH_WIDE ? "P_wide" : "P_narrow");
    if (term.fold && width == WIDTH_WIDE)
        value =
            format_string(arena, "%s_or(%s, %s_splat(0x%02x))", vector, value, vector, term.fold);
    else if (term.fold)
        value = format_string(arena, "(%s | 0x%02x)", value, term.fold);

    if (width == WIDTH_BYTE && term.first == term.last)
        return format_string(arena, "(%s == %s)", value, first);
    if (width == WIDTH_BYTE)
        return format_string(arena, "((unsigned)(%s - %s) <= %du)", value, first,
                             term.last - term.first);
    if (term.first == term.last)
        return format_string(arena, "%s_equal(%s, %s_splat(%s))", vector, value, vector, first);
    if (term.first == 0 && term.last == 255)
        return format_string(arena, "%s_equal(%s, %s)", vector, value, value);
    return format_string(arena, "%s_between(%s, %s, %s)", vector, value, first, last);
}

/* Deeper than a statement in a loop, where most vector tests stand. */
#define CONTINUED "\n            "

const char *c_byte_test(const CUnit *unit, ByteSet set, const char *value, Width width)
{
    Arena *arena = unit->arena;
    Test test = best_test(set);
    if (test.count == 0)
        return width == WIDTH_BYTE ? "0"
                                   : format_string(arena, "%s_%s_splat(0)", unit->prefix,
                                                   width == WIDTH_WIDE ? "wide" : "narrow");
    const char *text = term_text(unit, test.terms[0], value, width);
    for (uint32_t i = 1; i < test.count; i++) {
        const char *term = term_text(unit, test.terms[i], value, width);
        if (width == WIDTH_WIDE)
            text = format_string(arena, "%s_wide_or(%s," CONTINUED "%s)", unit->prefix, text, term);
        else
            text =
                format_string(arena, "%s |%s%s", text, width == WIDTH_BYTE ? " " : CONTINUED, term);
    }
    return width == WIDTH_BYTE && test.count > 1 ? format_string(arena, "(%s)", text) : text;
}

const char *c_byte_mask(const CUnit *unit, ByteSet set, const char *value)
{
    ByteSet others = byte_set_complement(set);
    bool inverted = byte_test_cost(others) + 1 < byte_test_cost(set);
    return format_string(unit->arena, "%s%s_narrow_mask(%s)", inverted ? "0xffffu ^ " : "",
                         unit->prefix,
                         c_byte_test(unit, inverted ? others : set, value, WIDTH_NARROW));
}

void c_write_byte_set(CUnit *unit, const char *comment, const char *name, ByteSet set)
{
    uint32_t members[256];
    for (unsigned byte = 0; byte < 256; byte++)
        members[byte] = byte_set_has(&set, byte);
    c_write_table(unit, comment, name, members, 256);
}

void c_write_byte_mask(CUnit *unit, const char *what, const char *name, ByteSet set)
{
    c_comment(unit, format_string(unit->arena, "A bit for each of 16 bytes that %s.", what));
    c_write(unit,
            "P_ALWAYS_INLINE uint32_t P_find_%s_mask(const unsigned char *p)\n"
            "{\n"
            "    const P_narrow bytes = P_narrow_load(p);\n"
            "%s"
            "    return %s;\n"
            "}\n",
            name, byte_set_size(set) % 256 ? "" : "    (void)bytes;\n",
            c_byte_mask(unit, set, "bytes"));
}
