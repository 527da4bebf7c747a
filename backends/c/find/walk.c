/* A step is one load that depends on the last. With few states it is quicker still: the next states
 * for a class fit one word, which can be loaded ahead, and the state says how far to shift that.
 * Noting a match is a conditional move, so the only branch that the text decides ends the walk.
 *
 * A state that few bytes leave, as in .* or [^"]*, gets a function that skips to the next of those
 * a vector at a time. */
#include "backends/c/find/walk.h"

#include "backends/c/bytes/byte_test.h"
#include "backends/c/dfa/tables.h"

enum { MOST_SKIPS = 3, MOST_EXIT_COST = 12, MOST_FAST_TABLE = 1 << 17 };

#define MOST_EXIT_FREQUENCY 0.05

typedef struct {
    uint32_t state;
    ByteSet exits;
    double frequency;
} Skip;

typedef struct {
    CUnit *unit;
    const ByteDfa *dfa;
    const char *name; /* with the prefix */
    bool backward, pausing;
    uint32_t stride; /* a state is its number times this */
    bool shifts;
    const char *start;
    bool has_endings; /* the end of the text can change the answer */
    VECTOR(Skip) skips;
} Walk;

static int compare_skips(const void *left, const void *right)
{
    const Skip *a = left, *b = right;
    return a->frequency != b->frequency ? ORDER(a->frequency, b->frequency)
                                        : ORDER(a->state, b->state);
}

/* A pausing walk runs where a scanner kept missing, so it does not skip as that did. */
static void find_skips(Walk *walk)
{
    const ByteDfa *dfa = walk->dfa;
    for (uint32_t state = 1; state < dfa->state_count && !walk->unit->options->small; state++) {
        bool may_stay = byte_dfa_step(dfa, state, 'e') == state;
        if (!may_stay || (walk->pausing && byte_dfa_is_start(dfa, state)))
            continue;
        Skip skip = {.state = state};
        for (unsigned byte = 0; byte < 256; byte++)
            if (byte_dfa_step(dfa, state, (uint8_t)byte) != state)
                byte_set_add(&skip.exits, byte);
        skip.frequency = byte_set_frequency(byte_set_ascii_part(skip.exits));
        if (skip.frequency <= MOST_EXIT_FREQUENCY && byte_test_cost(skip.exits) <= MOST_EXIT_COST)
            PUSH(walk->unit->arena, walk->skips, skip);
    }
    sort_items(walk->skips.items, walk->skips.count, sizeof(Skip), compare_skips);
    walk->skips.count = MIN(walk->skips.count, MOST_SKIPS);
}

/* States that the same bytes leave share the function of the first. */
static uint32_t skip_number(const Walk *walk, uint32_t index)
{
    uint32_t first = 0;
    while (!byte_set_equal(walk->skips.items[first].exits, walk->skips.items[index].exits))
        first++;
    return first;
}

/* In text that is not ASCII nearly every byte leaves the state, so a skip would be wasted there. */
static void write_skip(const Walk *walk, uint32_t number)
{
    CUnit *unit = walk->unit;
    const Skip *skip = &walk->skips.items[number];
    const char *room = walk->backward ? "at - limit" : "limit - at";
    c_comment(unit, "Skips bytes that lead from a state back to it.");
    c_write(unit,
            "P_ALWAYS_INLINE size_t %s_skip_%u(const unsigned char *bytes, size_t at, size_t limit)"
            "\n{\n",
            walk->name, number);
    if (byte_set_size(skip->exits) >= 128)
        c_write(unit, "    if (%s < 16 || bytes[%s] >= 0x80)\n        return at;\n", room,
                walk->backward ? "at - 1" : "at");
    c_write(unit,
            "    for (; %s >= 16; at %s 16) {\n"
            "        const P_narrow next = P_narrow_load(bytes + at%s);\n"
            "        const uint32_t exits = %s;\n"
            "%s"
            "        if (exits)\n",
            room, walk->backward ? "-=" : "+=", walk->backward ? " - 16" : "",
            c_byte_mask(unit, skip->exits, "next"),
            byte_set_size(skip->exits) ? "" : "        (void)next;\n");
    if (walk->backward)
        c_write(unit, "            return at - 15 + P_highest_bit(exits);\n");
    else
        c_write(unit, "            return at + P_lowest_bit(exits);\n");
    c_write(unit, "    }\n    return at;\n}\n");
}

static void write_steps(Walk *walk, const char *name)
{
    CUnit *unit = walk->unit;
    const ByteDfa *dfa = walk->dfa;
    c_write_dfa_classes(unit, dfa, name);
    walk->shifts = dfa->state_count <= 16 && !unit->options->small;
    if (!walk->shifts) {
        size_t fast_size = c_dfa_table_bytes(dfa, dfa->class_count);
        bool saving = unit->options->small || fast_size > MOST_FAST_TABLE;
        walk->stride = saving && c_dfa_table_bytes(dfa, 1) < fast_size ? 1 : dfa->class_count;
        c_write_dfa_next(unit, dfa, name, walk->stride);
        return;
    }

    walk->stride = dfa->state_count <= 10 ? 6 : 4;
    uint64_t columns[256] = {0};
    for (uint32_t state = 0; state < dfa->state_count; state++) {
        for (uint32_t column = 0; column < dfa->class_count; column++) {
            uint64_t next = dfa->next[state * dfa->class_count + column];
            columns[column] |= (walk->stride == 6 ? 6 * next : next) << (state * walk->stride);
        }
    }
    c_write_table64(unit,
                    format_string(unit->arena,
                                  "For each class, what follows each state, in %u bits. A state is "
                                  "the offset of its bits, and state 0 is dead.",
                                  walk->stride),
                    format_string(unit->arena, "%s_next", name), columns, dfa->class_count);
}

static Walk begin_walk(CUnit *unit, const ByteDfa *dfa, const char *name, bool backward,
                       bool pausing)
{
    Walk walk = {.unit = unit,
                 .dfa = dfa,
                 .name = c_prefixed(unit, name),
                 .backward = backward,
                 .pausing = pausing};
    write_steps(&walk, name);
    for (uint32_t state = 0; state < dfa->state_count; state++) {
        bool known = !dfa->delayed && dfa->match[state] != NONE;
        walk.has_endings |= dfa->match_at_end[state] != NONE && !known;
    }
    if (walk.has_endings)
        c_write_dfa_matches(unit, dfa, "Whether each state matches if the text goes no further.",
                            format_string(unit->arena, "%s_endings", name), dfa->match_at_end);
    walk.start = c_write_dfa_start(unit, dfa, name, walk.stride, backward ? "at == n" : "at == 0",
                                   backward ? "bytes[at]" : "bytes[at - 1]");

    find_skips(&walk);
    if (walk.skips.count > 0) {
        c_embed(unit, "vector.h");
        c_write(unit, "#if P_HAS_VECTORS\n");
        for (uint32_t i = 0; i < walk.skips.count; i++)
            if (skip_number(&walk, i) == i)
                write_skip(&walk, i);
        c_write(unit, "#endif\n");
    }
    return walk;
}

static const char *step_text(const Walk *walk, const char *byte)
{
    Arena *arena = walk->unit->arena;
    if (walk->shifts)
        return format_string(arena, "(size_t)(%s_next[%s_class[%s]] >> state & %s", walk->name,
                             walk->name, byte, walk->stride == 6 ? "63)" : "15) * 4");
    const char *row = walk->stride == walk->dfa->class_count
                          ? "state"
                          : format_string(arena, "state * %uu", walk->dfa->class_count);
    return format_string(arena, "%s_next[%s + %s_class[%s]]", walk->name, row, walk->name, byte);
}

/* Of a state that is not dead. */
static const char *matches_text(const Walk *walk)
{
    return format_string(walk->unit->arena, "state <= %uu",
                         walk->dfa->matching_count * walk->stride);
}

static void write_start(const Walk *walk)
{
    const ByteDfa *dfa = walk->dfa;
    bool may_match = false;
    for (ByteKind kind = 0; kind < BYTE_KIND_COUNT; kind++)
        may_match |= !dfa->delayed && dfa->match[dfa->start[kind]] != NONE;
    c_write(walk->unit, "    size_t state = %s;\n", walk->start);
    if (may_match)
        c_write(walk->unit, "    size_t found = state != 0 && %s ? at : P_FIND_NONE;\n",
                matches_text(walk));
    else
        c_write(walk->unit, "    size_t found = P_FIND_NONE;\n");
}

static void write_pause(const Walk *walk)
{
    uint32_t idle[BYTE_KIND_COUNT];
    for (ByteKind kind = 0; kind < BYTE_KIND_COUNT; kind++)
        idle[kind] = walk->dfa->start[kind == BYTE_KIND_EDGE ? BYTE_KIND_OTHER : kind];
    uint32_t count = indices_sort_unique(idle, BYTE_KIND_COUNT);
    c_write(walk->unit, "        if (at >= limit && at < n && (");
    for (uint32_t i = 0; i < count; i++)
        c_write(walk->unit, "%sstate == %uu", i ? " || " : "", idle[i] * walk->stride);
    c_write(walk->unit, ")) {\n"
                        "            *position = at;\n"
                        "            return P_FIND_NONE;\n"
                        "        }\n");
}

/* `bound` is how far it may read. */
static void write_loop(const Walk *walk, const char *bound)
{
    CUnit *unit = walk->unit;
    c_write(unit,
            "    while (at %s %s) {\n"
            "        state = %s;\n"
            "        if (state == 0)\n"
            "            break;\n",
            walk->backward ? ">" : "<", bound,
            step_text(walk, walk->backward ? "bytes[--at]" : "bytes[at++]"));
    for (uint32_t i = 0; i < walk->skips.count; i++) {
        uint32_t state = walk->skips.items[i].state * walk->stride;
        c_write(unit, "%s        if (state == %uu)\n            at = %s_skip_%u(bytes, at, %s);\n",
                i ? "" : c_prefixed(unit, "#if P_HAS_VECTORS\n"), state, walk->name,
                skip_number(walk, i), bound);
    }
    if (walk->skips.count > 0)
        c_write(unit, "#endif\n");
    const char *end = !walk->dfa->delayed ? "at" : walk->backward ? "at + 1" : "at - 1";
    if (walk->dfa->matching_count > 0)
        c_write(unit, "        found = %s ? %s : found;\n", matches_text(walk), end);
    if (walk->pausing)
        write_pause(walk);
    c_write(unit, "    }\n");
}

static void write_ending(const Walk *walk)
{
    if (walk->has_endings)
        c_write(walk->unit, "    if (at == %s && %s_endings[state / %uu])\n        found = at;\n",
                walk->backward ? "0" : "n", walk->name, walk->stride);
}

static void write_forward(CUnit *unit, const ByteDfa *dfa, const char *name, const char *comment,
                          bool pausing)
{
    Walk walk = begin_walk(unit, dfa, name, false, pausing);
    c_comment(unit, comment);
    c_write(unit,
            "P_ALWAYS_INLINE size_t %s(const unsigned char *bytes, size_t n, size_t *position,\n"
            "        size_t limit)\n"
            "{\n"
            "    size_t at = *position;\n",
            walk.name);
    write_start(&walk);
    write_loop(&walk, pausing ? "n" : "limit");
    write_ending(&walk);
    c_write(unit, "%s    *position = %s;\n    return found;\n}\n",
            pausing || walk.has_endings ? "" : "    (void)n;\n", pausing ? "n" : "at");
}

void c_write_forward_walk(CUnit *unit, const ByteDfa *dfa, const char *name, const char *comment)
{
    write_forward(unit, dfa, name, comment, false);
}

void c_write_pausing_walk(CUnit *unit, const ByteDfa *dfa, const char *name, const char *comment)
{
    write_forward(unit, dfa, name, comment, true);
}

void c_write_backward_walk(CUnit *unit, const ByteDfa *dfa, const char *name, const char *comment)
{
    Walk walk = begin_walk(unit, dfa, name, true, false);
    c_comment(unit, comment);
    c_write(unit,
            "P_ALWAYS_INLINE size_t %s(const unsigned char *bytes, size_t n, size_t at,\n"
            "        size_t limit)\n"
            "{\n",
            walk.name);
    write_start(&walk);
    write_loop(&walk, "limit");
    write_ending(&walk);
    if (dfa->delayed && dfa->matching_count > 0)
        c_write(unit,
                "    /* A match at the limit shows only after the byte beyond it. */\n"
                "    state = at > 0 ? %s : 0u;\n"
                "    if (state != 0 && %s)\n"
                "        found = at;\n",
                step_text(&walk, "bytes[at - 1]"), matches_text(&walk));
    c_write(unit, "    (void)n;\n    return found;\n}\n");
}
