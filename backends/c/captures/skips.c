/* A self-loop is the plain case. In (.*?) \{ each blank also leaves the loop, but the next byte
 * comes back unless it is a brace; so the state can look for braces alone, which are far rarer.
 * In general, a set of classes can be passed over if reading any two of them in a row has the same
 * effect as reading just the second. */
#include "backends/c/captures/skips.h"

#include <string.h>

#include "backends/c/bytes/byte_test.h"

enum { MOST_VECTOR_COST = 14, MOST_COMPARED_COST = 4 };

typedef struct {
    const TaggedDfa *dfa;
    const TaggedEdge *row;
    const ByteSet *bytes; /* by class */
} Loop;

static bool assigns(Assignments assignments, uint32_t target)
{
    for (uint32_t i = 0; i < assignments.count; i++)
        if (assignments.items[i].to == target)
            return true;
    return false;
}

/* Whether reading `first` and then `second` does what reading only `second` does. */
static bool is_forgotten(const Loop *loop, uint32_t first, uint32_t second)
{
    const TaggedDfa *dfa = loop->dfa;
    const TaggedEdge edge = loop->row[first], then = loop->row[second];
    if (edge.to < TAGGED_FIRST_RUNNING ||
        !tagged_edges_equal(tagged_row(dfa, edge.to)[second], then))
        return false;
    const Assignments made = tagged_assignments(dfa, edge);
    for (uint32_t i = 0; i < made.count; i++) {
        const Assignment assignment = made.items[i];
        if (assignment.from != REGISTER_POSITION ||
            (bitset_has(dfa->live[then.to], assignment.to) &&
             !assigns(tagged_assignments(dfa, then), assignment.to)))
            return false;
    }
    return true;
}

static bool get_along(const Loop *loop, uint32_t one, uint32_t other)
{
    return is_forgotten(loop, one, other) && is_forgotten(loop, other, one);
}

/* Takes the class in place of those that it clashes with, if it is much commoner than they are. */
static void try_class(const Loop *loop, bool *passed, uint32_t candidate, uint32_t class_count)
{
    const double gain = byte_set_frequency(loop->bytes[candidate]);
    double loss = 0;
    if (passed[candidate] || !is_forgotten(loop, candidate, candidate))
        return;
    for (uint32_t i = 0; i < class_count; i++)
        if (passed[i] && !get_along(loop, candidate, i))
            loss += byte_set_frequency(loop->bytes[i]);
    if (gain <= 2 * loss)
        return;
    for (uint32_t i = 0; i < class_count; i++)
        passed[i] = passed[i] && get_along(loop, candidate, i);
    passed[candidate] = true;
}

Skip skip_of(Arena *arena, const TaggedDfa *dfa, uint32_t state)
{
    const Alphabet *alphabet = dfa->alphabet;
    const uint32_t count = alphabet->class_count;
    ByteSet *bytes = NEW_ARRAY(arena, ByteSet, count);
    for (uint32_t byte = 0; byte < (alphabet->decodes ? 0x80 : 0x100); byte++)
        byte_set_add(&bytes[alphabet->byte_class[byte]], byte);
    const Loop loop = {dfa, tagged_row(dfa, state), bytes};

    Skip skip = {0};
    bool *passed = NEW_ARRAY(arena, bool, count);
    for (uint32_t i = 0; i < count; i++)
        if (loop.row[i].to == state)
            try_class(&loop, passed, i, count);
    for (uint32_t i = 0; i < count; i++)
        skip.exists |= passed[i];
    for (uint32_t i = 0; i < count && skip.exists; i++)
        try_class(&loop, passed, i, count);
    for (uint32_t i = 0; i < count; i++)
        if (passed[i]) {
            skip.passed = byte_set_union(skip.passed, bytes[i]);
            skip.rereads_last |= !tagged_edges_equal(loop.row[i], (TaggedEdge){state, 0});
        }
    return skip;
}

/* ---- Printing */

static void write_scalar_test(CUnit *unit, const char *name, ByteSet passed)
{
    const ByteSet stops = byte_set_complement(passed);
    const char *table = format_string(unit->arena, "%s_members", name), *test = NULL;
    if (byte_test_cost(passed) <= MOST_COMPARED_COST)
        test = c_byte_test(unit, passed, "byte", WIDTH_BYTE);
    else if (byte_test_cost(stops) <= MOST_COMPARED_COST)
        test = format_string(unit->arena, "!%s", c_byte_test(unit, stops, "byte", WIDTH_BYTE));
    else
        c_write_byte_set(unit, "The bytes that a state passes over.",
                         format_string(unit->arena, "P%s", table + strlen(unit->prefix)), passed);
    c_comment(unit, NULL);
    c_write(unit, "P_ALWAYS_INLINE int %s_passes(unsigned byte)\n{\n    return %s%s;\n}\n", name,
            test ? test : table, test ? "" : "[byte]");
}

static const char *stop_mask(const CUnit *unit, ByteSet passed)
{
    const ByteSet stops = byte_set_complement(passed), ascii_stops = byte_set_ascii_part(stops);
    if (byte_set_next(&passed, 0x80) <= UINT8_MAX ||
        byte_test_cost(ascii_stops) > byte_test_cost(passed))
        return c_byte_mask(unit, stops, "block");
    return format_string(unit->arena, "%s_tagged_mask_with_high(block, %s)", unit->prefix,
                         c_byte_test(unit, ascii_stops, "block", WIDTH_NARROW));
}

static bool suits_vectors(ByteSet passed)
{
    const ByteSet stops = byte_set_complement(passed);
    return byte_set_size(stops) > 0 &&
           MIN(byte_test_cost(passed), byte_test_cost(stops)) <= MOST_VECTOR_COST;
}

void c_write_skip(CUnit *unit, const char *name, ByteSet passed)
{
    const bool by_vectors = suits_vectors(passed);
    c_embed(unit, "captures/skip.h");
    write_scalar_test(unit, name, passed);
    if (by_vectors)
        c_write(unit,
                "\n#if P_HAS_VECTORS\n"
                "P_ALWAYS_INLINE uint32_t %s_stops(P_narrow block)\n{\n    return %s;\n}\n"
                "#endif\n",
                name, stop_mask(unit, passed));
    c_comment(unit, "The end of the stretch from `at` that a state passes over.");
    c_write(unit, "P_ALWAYS_INLINE size_t %s(const unsigned char *bytes, size_t n, size_t at)\n{\n",
            name);
    if (by_vectors)
        c_write(unit, "    P_TAGGED_SKIP_BY_VECTORS(%s_stops);\n", name);
    c_write(unit, "    while (at < n && %s_passes(bytes[at]))\n        at++;\n    return at;\n}\n",
            name);
}

const char *c_write_utf8_skip(CUnit *unit, const char *name, ByteSet passed)
{
    if (!suits_vectors(passed))
        return NULL;
    const char *function = format_string(unit->arena, "%s_utf8", name);
    if (c_first_use(unit, function)) {
        c_embed(unit, "captures/skip_utf8.h");
        c_comment(unit, "Passes over characters beyond ASCII too, but may stop early.");
        c_write(unit,
                "P_NEVER_INLINE size_t %s(const unsigned char *bytes, size_t n, size_t at)\n"
                "{\n    P_TAGGED_SKIP_CHARACTERS(%s_stops)\n    return at;\n}\n",
                function, name);
    }
    return function;
}
