/* The bits on which all the bytes of a column agree are compared a word at a time. That settles a
 * single byte, and both cases of a letter; any other column needs a test of its own to be exact. */
#include <inttypes.h>

#include "backends/c/bytes/byte_test.h"
#include "backends/c/find/literals.h"

enum { MOST_TEST_COST = 12, MOST_ROUGH_COLUMNS = 24, MOST_ROUGH_TESTS = 2 };

typedef struct {
    uint64_t mask, value;
} Agreement;

static Agreement agreement_of(ByteSet set)
{
    unsigned first = byte_set_next(&set, 0), differing = 0;
    for (unsigned byte = first; byte < 256; byte = byte_set_next(&set, byte + 1))
        differing |= byte ^ first;
    return (Agreement){~differing & 0xff, ~differing & first};
}

static bool agreement_is_exact(ByteSet set)
{
    return byte_set_size(set) == 256U >> __builtin_popcountll(agreement_of(set).mask);
}

bool columns_are_exact(const ByteDfa *dfa, const Columns *columns)
{
    uint32_t state = dfa->start[BYTE_KIND_EDGE];
    for (uint32_t offset = 0; offset < columns->count; offset++) {
        const ByteSet *set = &columns->sets[offset];
        uint32_t next = byte_dfa_step(dfa, state, (uint8_t)byte_set_next(set, 0));
        for (unsigned byte = 0; byte < 256; byte++)
            if (byte_set_has(set, byte) && byte_dfa_step(dfa, state, (uint8_t)byte) != next)
                return false;
        if (!agreement_is_exact(*set) && byte_test_cost(*set) > MOST_TEST_COST)
            return false;
        state = next;
    }
    for (uint32_t column = 0; column < dfa->class_count; column++)
        if (dfa->next[(size_t)state * dfa->class_count + column] != BYTE_DFA_DEAD)
            return false;
    return dfa->match[state] != NONE;
}

static void add_word_test(const CUnit *unit, Names *tests, const Columns *columns, uint32_t offset,
                          uint32_t size)
{
    Agreement word = {0, 0};
    for (uint32_t i = 0; i < size; i++) {
        Agreement byte = agreement_of(columns->sets[offset + i]);
        word.mask |= byte.mask << (8 * i);
        word.value |= byte.value << (8 * i);
    }
    if (word.mask == 0)
        return;
    Arena *arena = unit->arena;
    int digits = (int)(2 * size);
    const char *load =
        size == 1 ? format_string(arena, "p[%u]", offset)
                  : format_string(arena, "%s_load%u(p + %u)", unit->prefix, 8 * size, offset);
    if (word.mask != UINT64_MAX >> (64 - 8 * size))
        load = format_string(arena, "(%s & 0x%0*" PRIx64 "u)", load, digits, word.mask);
    PUSH(arena, *tests, format_string(arena, "%s == 0x%0*" PRIx64 "u", load, digits, word.value));
}

void c_write_confirm_columns(CUnit *unit, const Columns *columns, bool exact)
{
    Names tests = {0};
    uint32_t count = exact ? columns->count : MIN(columns->count, MOST_ROUGH_COLUMNS);
    uint32_t size = count >= 8 ? 8 : count >= 4 ? 4 : 1;
    for (uint32_t offset = 0; offset < count; offset += size)
        add_word_test(unit, &tests, columns, MIN(offset, count - size), size);
    for (uint32_t offset = 0, left = exact ? count : MOST_ROUGH_TESTS; offset < count && left > 0;
         offset++) {
        ByteSet set = columns->sets[offset];
        bool telling = byte_set_frequency(set) < 0.3 && byte_test_cost(set) <= MOST_TEST_COST;
        if (agreement_is_exact(set) || !(exact || telling))
            continue;
        PUSH(unit->arena, tests,
             c_byte_test(unit, set, format_string(unit->arena, "p[%u]", offset), WIDTH_BYTE));
        left--;
    }

    c_comment(unit, exact ? "The length of the match at p, or 0."
                          : "0 if the bytes from p on lack something that every match has there.");
    c_write(unit, "P_ALWAYS_INLINE size_t P_find_confirm(const unsigned char *p, size_t room)\n"
                  "{\n"
                  "    (void)room;\n");
    if (tests.count == 0) {
        c_write(unit, "    (void)p;\n    return P_FIND_LEAST;\n}\n");
        return;
    }
    c_write(unit, "    const int fits = ");
    text_add_joined(&unit->body, tests, " &&\n                     ");
    c_write(unit, ";\n    return fits ? P_FIND_LEAST : 0;\n}\n");
}
