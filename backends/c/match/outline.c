#include "backends/c/match/outline.h"

#include "backends/c/dfa/minimize.h"

ByteSet outline_bytes_between(const ByteDfa *dfa, uint32_t from, uint32_t to)
{
    ByteSet bytes = {{0}};
    for (unsigned byte = 0; byte < 256; byte++)
        if (byte_dfa_step(dfa, from, (uint8_t)byte) == to)
            byte_set_add(&bytes, byte);
    return bytes;
}

/* `depths` gets the distance of each state that is reached, and NONE for the others. */
static Indices search_breadth_first(Arena *arena, const ByteDfa *dfa, uint32_t from,
                                    uint32_t **depths)
{
    Indices order = {0};
    uint32_t *depth = *depths = indices_filled(arena, dfa->state_count, NONE);
    depth[from] = 0;
    if (from != BYTE_DFA_DEAD)
        PUSH(arena, order, from);
    for (uint32_t i = 0; i < order.count; i++) {
        for (uint32_t column = 0; column < dfa->class_count; column++) {
            const uint32_t to = outline_next(dfa, order.items[i], column);
            if (to != BYTE_DFA_DEAD && depth[to] == NONE) {
                depth[to] = depth[order.items[i]] + 1;
                PUSH(arena, order, to);
            }
        }
    }
    return order;
}

Indices outline_reachable(Arena *arena, const ByteDfa *dfa, uint32_t from)
{
    uint32_t *depths;
    return search_breadth_first(arena, dfa, from, &depths);
}

/* By state: the length of the longest text that leads to it, or NONE if it follows a cycle. */
static const uint32_t *longest_paths(Arena *arena, const ByteDfa *dfa)
{
    uint32_t *waiting = NEW_ARRAY(arena, uint32_t, dfa->state_count);
    uint32_t *longest = NEW_ARRAY(arena, uint32_t, dfa->state_count);
    for (size_t i = 0; i < (size_t)dfa->state_count * dfa->class_count; i++)
        waiting[dfa->next[i]]++;
    Indices ready = {0};
    for (uint32_t state = 1; state < dfa->state_count; state++)
        if (waiting[state] == 0)
            PUSH(arena, ready, state);
    while (ready.count > 0) {
        const uint32_t state = POP(ready);
        for (uint32_t column = 0; column < dfa->class_count; column++) {
            const uint32_t to = outline_next(dfa, state, column);
            longest[to] = MAX(longest[to], longest[state] + 1);
            if (--waiting[to] == 0)
                PUSH(arena, ready, to);
        }
    }
    for (uint32_t state = 0; state < dfa->state_count; state++)
        longest[state] = waiting[state] > 0 ? NONE : longest[state];
    return longest;
}

const bool *outline_recurring(Arena *arena, const ByteDfa *dfa)
{
    const uint32_t *longest = longest_paths(arena, dfa);
    bool *recurring = NEW_ARRAY(arena, bool, dfa->state_count);
    for (uint32_t state = 1; state < dfa->state_count; state++)
        recurring[state] = longest[state] == NONE;
    return recurring;
}

Lengths outline_lengths(Arena *arena, const ByteDfa *dfa)
{
    uint32_t *shortest;
    const Indices order = search_breadth_first(arena, dfa, outline_start(dfa), &shortest);
    const uint32_t *longest = longest_paths(arena, dfa);
    Lengths lengths = {order.count > 0 ? NONE : 0, 0};
    for (uint32_t i = 0; i < order.count; i++) {
        if (outline_accepts(dfa, order.items[i])) {
            lengths.least = MIN(lengths.least, shortest[order.items[i]]);
            lengths.most = MAX(lengths.most, longest[order.items[i]]);
        }
    }
    return lengths;
}

/* The one live state that follows, or NONE. */
static uint32_t only_successor(const ByteDfa *dfa, uint32_t state)
{
    uint32_t only = NONE;
    for (uint32_t column = 0; column < dfa->class_count; column++) {
        const uint32_t to = outline_next(dfa, state, column);
        if (to != BYTE_DFA_DEAD && only != NONE && to != only)
            return NONE;
        only = to != BYTE_DFA_DEAD ? to : only;
    }
    return only;
}

static uint32_t count_ranges(ByteSet set)
{
    uint32_t count = 0;
    for (unsigned byte = 0; byte < 256; byte++)
        count += byte_set_has(&set, byte) && (byte == 0 || !byte_set_has(&set, byte - 1));
    return count;
}

FixedStart outline_fixed_start(Arena *arena, const ByteDfa *dfa)
{
    FixedStart fixed = {.state = outline_start(dfa)};
    while (!outline_accepts(dfa, fixed.state) && fixed.places.count < FIXED_MOST_BYTES) {
        const uint32_t to = only_successor(dfa, fixed.state);
        if (to == NONE)
            break;
        const ByteSet set = outline_bytes_between(dfa, fixed.state, to);
        uint32_t number = 0;
        while (number < fixed.set_count && !byte_set_equal(fixed.sets[number], set))
            number++;
        if (number == FIXED_MOST_SETS || count_ranges(set) > FIXED_MOST_RANGES)
            break;
        fixed.sets[number] = set;
        fixed.set_count = MAX(fixed.set_count, number + 1);
        PUSH(arena, fixed.places, number);
        fixed.state = to;
    }
    return fixed;
}

static bool add_words(Arena *arena, const ByteDfa *dfa, uint32_t state, ShortWord word,
                      ShortWords *words)
{
    if (word.size > 0 && outline_accepts(dfa, state))
        PUSH(arena, *words, word);
    for (unsigned byte = 0; byte < 256; byte++) {
        const uint32_t to = byte_dfa_step(dfa, state, (uint8_t)byte);
        if (to == BYTE_DFA_DEAD)
            continue;
        if (word.size == SHORT_WORD_MOST_BYTES)
            return false;
        ShortWord longer = word;
        longer.bytes[longer.size++] = (uint8_t)byte;
        if (!add_words(arena, dfa, to, longer, words))
            return false;
    }
    return words->count <= MOST_SHORT_WORDS;
}

ShortWords outline_short_words(Arena *arena, const ByteDfa *dfa)
{
    ShortWords words = {0};
    return add_words(arena, dfa, outline_start(dfa), (ShortWord){0}, &words) ? words
                                                                             : (ShortWords){0};
}

const ByteDfa *outline_restarted(Arena *arena, const ByteDfa *dfa, uint32_t state)
{
    const Indices kept = outline_reachable(arena, dfa, state);
    uint32_t *numbers = NEW_ARRAY(arena, uint32_t, dfa->state_count);
    for (uint32_t i = 0; i < kept.count; i++)
        numbers[kept.items[i]] = i + 1;

    ByteDfa part = *dfa;
    part.state_count = kept.count + 1;
    uint32_t *next = NEW_ARRAY(arena, uint32_t, (size_t)part.state_count * dfa->class_count);
    uint32_t *match_at_end = indices_filled(arena, part.state_count, NONE);
    for (uint32_t i = 0; i < kept.count; i++) {
        match_at_end[i + 1] = dfa->match_at_end[kept.items[i]];
        for (uint32_t column = 0; column < dfa->class_count; column++)
            next[(size_t)(i + 1) * dfa->class_count + column] =
                numbers[outline_next(dfa, kept.items[i], column)];
    }
    part.next = next;
    part.match = indices_filled(arena, part.state_count, NONE);
    part.match_at_end = match_at_end;
    for (ByteKind kind = 0; kind < BYTE_KIND_COUNT; kind++)
        part.start[kind] = numbers[state];
    return byte_dfa_minimized(arena, &part, false);
}

const ByteDfa *outline_ordered(Arena *arena, const ByteDfa *dfa, uint32_t *first_undecided,
                               uint32_t *first_inner)
{
    enum { DECIDED, OUTER, INNER };
    bool is_ascii[256] = {false};
    for (unsigned byte = 0; byte < 0x80; byte++)
        is_ascii[dfa->class_of[byte]] = true;

    uint32_t *rank = indices_filled(arena, dfa->state_count, INNER);
    rank[outline_start(dfa)] = OUTER;
    for (uint32_t state = 0; state < dfa->state_count; state++) {
        bool stays = true;
        for (uint32_t column = 0; column < dfa->class_count; column++) {
            const uint32_t to = outline_next(dfa, state, column);
            stays &= to == state;
            if (is_ascii[column] && to != BYTE_DFA_DEAD) {
                rank[state] = MIN(rank[state], OUTER);
                rank[to] = MIN(rank[to], OUTER);
            }
        }
        rank[state] = stays ? DECIDED : rank[state];
    }
    *first_undecided = *first_inner = 0;
    for (uint32_t state = 0; state < dfa->state_count; state++) {
        *first_undecided += rank[state] == DECIDED;
        *first_inner += rank[state] != INNER;
    }
    return byte_dfa_sorted(arena, dfa, rank);
}

const ByteDfa *outline_ascii_part(Arena *arena, const ByteDfa *dfa, uint32_t state_count)
{
    ByteDfa *part = COPY_ARRAY(arena, ByteDfa, dfa, 1);
    Interner *columns = interner_new(arena);
    uint32_t *column = NEW_ARRAY(arena, uint32_t, state_count);
    for (unsigned byte = 0; byte < 256; byte++) {
        /* The other bytes are never looked up. They cost least as copies of NUL. */
        for (uint32_t state = 0; state < state_count; state++)
            column[state] = byte_dfa_step(dfa, state, byte < 0x80 ? (uint8_t)byte : 0);
        part->class_of[byte] = (uint8_t)interner_add(columns, column, state_count * sizeof *column);
    }
    part->state_count = state_count;
    part->class_count = interner_count(columns);
    uint32_t *next = NEW_ARRAY(arena, uint32_t, (size_t)state_count * part->class_count);
    for (uint32_t number = 0; number < part->class_count; number++) {
        const uint32_t *entries = columns->keys.items[number].key;
        for (uint32_t state = 0; state < state_count; state++)
            next[(size_t)state * part->class_count + number] = entries[state];
    }
    part->next = next;
    return part;
}
