/* The slices of A are the union, over A → BC and each split, of B's slice followed by C's. Both
 * operations work branch by branch and remember their results, as on decision diagrams. */
#include "passes/grammar/slices.h"

/* What operations count as, for the limits. */
enum { OPERATIONS_PER_STATE = 4, STEPS_PER_LOOKUP = 2 };

typedef enum { OPERATION_UNION, OPERATION_CONCAT } OperationKind;

typedef struct {
    uint32_t kind, left, right;
} Operation;

Slices *slices_of(Arena *arena, const Grammar *grammar)
{
    Slices *slices = NEW(arena, Slices);
    slices->lengths = lengths_of(arena, grammar);
    slices->empty_word_is_next = slices->lengths.has_empty_word;
    slices->slices = interner_new(arena);
    slices->operations = interner_new(arena);
    interner_add(slices->slices, NULL, 0);
    return slices;
}

Branches slices_branches(const Slices *slices, uint32_t slice)
{
    const InternedKey *key = &slices->slices->keys.items[slice];
    const uint32_t count = key->size / sizeof(Branch);
    return (Branches){(Branch *)key->key, count, count};
}

static void add_branch(Slices *slices, SymbolRange on, uint32_t rest)
{
    Branch *last = slices->branches.count > 0 ? &LAST(slices->branches) : NULL;
    if (last && last->rest == rest && last->on.last + 1 == on.first)
        last->on.last = on.last;
    else
        PUSH(slices->lengths.arena, slices->branches, (Branch){on, rest});
}

static uint32_t slice_of_branches(Slices *slices)
{
    return interner_add(slices->slices, slices->branches.items,
                        slices->branches.count * sizeof(Branch));
}

/* The result if it is known. Otherwise the operation is opened, and this gives NONE. */
static uint32_t request(Slices *slices, OperationKind kind, uint32_t left, uint32_t right)
{
    if (kind == OPERATION_CONCAT ? left == SLICE_EMPTY_WORD : left == right)
        return right;
    const bool swapped = kind == OPERATION_UNION && right < left;
    const Operation operation = {kind, swapped ? right : left, swapped ? left : right};
    const uint32_t number = interner_add(slices->operations, &operation, sizeof operation);
    Arena *arena = slices->lengths.arena;
    slices->lengths.steps += STEPS_PER_LOOKUP;
    if (number == slices->results.count) {
        context_check_states(arena->context, number / OPERATIONS_PER_STATE);
        PUSH(arena, slices->results, NONE);
    }
    if (slices->results.items[number] == NONE)
        PUSH(arena, slices->open, number);
    return slices->results.items[number];
}

static void unite_branches(Slices *slices, Branches left, Branches right)
{
    const Branch past = {{SYMBOL_INVALID, SYMBOL_INVALID}, NONE};
    Symbol from = 0;
    for (uint32_t l = 0, r = 0; l < left.count || r < right.count;) {
        const Branch a = l < left.count ? left.items[l] : past;
        const Branch b = r < right.count ? right.items[r] : past;
        from = MAX(from, MIN(a.on.first, b.on.first));
        const bool in_a = a.on.first <= from, in_b = b.on.first <= from;
        const Symbol to = MIN(in_a ? a.on.last : a.on.first - 1, in_b ? b.on.last : b.on.first - 1);
        add_branch(
            slices, (SymbolRange){from, to},
            request(slices, OPERATION_UNION, in_a ? a.rest : b.rest, in_b ? b.rest : a.rest));
        l += in_a && a.on.last == to;
        r += in_b && b.on.last == to;
        from = to + 1;
    }
}

/* An operation that opens others is tried again after them, so nothing recurses. */
static uint32_t operate(Slices *slices, OperationKind kind, uint32_t left, uint32_t right)
{
    request(slices, kind, left, right);
    while (slices->open.count > 0) {
        const uint32_t number = LAST(slices->open), open_count = slices->open.count;
        const Operation *operation = slices->operations->keys.items[number].key;
        const Branches firsts = slices_branches(slices, operation->left);
        slices->branches.count = 0;
        if (operation->kind == OPERATION_UNION)
            unite_branches(slices, firsts, slices_branches(slices, operation->right));
        else
            for (uint32_t i = 0; i < firsts.count; i++)
                add_branch(
                    slices, firsts.items[i].on,
                    request(slices, OPERATION_CONCAT, firsts.items[i].rest, operation->right));
        if (slices->open.count == open_count)
            slices->results.items[POP(slices->open)] = slice_of_branches(slices);
    }
    return request(slices, kind, left, right);
}

static uint32_t slice_of_way(Slices *slices, Way way)
{
    if (way.split > 0)
        return operate(slices, OPERATION_CONCAT, way.left, way.right);
    const Grammar *grammar = slices->lengths.grammar;
    const SymbolSet symbols =
        grammar_terminal_symbols(grammar, grammar_right(grammar, way.rule).items[0]);
    slices->branches.count = 0;
    for (uint32_t i = 0; i < symbols.count; i++)
        add_branch(slices, symbols.ranges[i], SLICE_EMPTY_WORD);
    return slice_of_branches(slices);
}

/* In pairs, then pairs of pairs, so that no large slice is copied for each small one. */
static uint32_t unite_ways(void *data, Ways ways)
{
    Slices *slices = data;
    for (uint32_t i = 0; i < ways.count; i++)
        ways.items[i].left = slice_of_way(slices, ways.items[i]);
    for (uint32_t gap = 1; gap < ways.count; gap *= 2)
        for (uint32_t i = 0; i + gap < ways.count; i += 2 * gap)
            ways.items[i].left =
                operate(slices, OPERATION_UNION, ways.items[i].left, ways.items[i + gap].left);
    return ways.items[0].left;
}

uint32_t slices_next(Slices *slices, uint32_t max_length)
{
    uint32_t slice = slices->empty_word_is_next ? SLICE_EMPTY_WORD : NONE;
    slices->empty_word_is_next = false;
    while (slice == NONE && lengths_go_on(&slices->lengths, max_length))
        slice = lengths_advance(&slices->lengths, unite_ways, slices);
    return slice;
}

/* Ends the word with the least one of `slice`. */
static void descend(WordCursor *cursor, uint32_t slice)
{
    Arena *arena = cursor->slices->lengths.arena;
    while (slice != SLICE_EMPTY_WORD) {
        const Branch first = slices_branches(cursor->slices, slice).items[0];
        PUSH(arena, cursor->path, slice);
        PUSH(arena, cursor->chosen, 0);
        PUSH(arena, cursor->word, first.on.first);
        slice = first.rest;
    }
}

bool cursor_next_word(WordCursor *cursor, uint32_t max_length)
{
    for (; cursor->word.count > 0;
         cursor->word.count--, cursor->path.count--, cursor->chosen.count--) {
        const Branches branches = slices_branches(cursor->slices, LAST(cursor->path));
        if (LAST(cursor->word) < branches.items[LAST(cursor->chosen)].on.last)
            LAST(cursor->word)++;
        else if (++LAST(cursor->chosen) < branches.count)
            LAST(cursor->word) = branches.items[LAST(cursor->chosen)].on.first;
        else
            continue;
        descend(cursor, branches.items[LAST(cursor->chosen)].rest);
        return true;
    }
    const uint32_t slice = slices_next(cursor->slices, max_length);
    if (slice != NONE)
        descend(cursor, slice);
    return slice != NONE;
}
