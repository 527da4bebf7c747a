/* The subset construction over bytes.
 *
 * A DFA state is the list of NFA states that the last byte led to, before their closure, so that
 * the closure can be taken once both neighbours of the position are known and every assertion has
 * an answer. Leftmost-first keeps the list in order of priority, and a match drops the rest of it.
 * Leftmost-longest keeps it in groups by where the match began, and a match drops the later
 * groups. An unanchored search adds the NFA's start at the end, until something has matched.
 *
 * The cost is that of the lists, summed over states and classes. It is counted against a budget. */
#include <string.h>

#include "backends/c/dfa/minimize.h"
#include "lang/base/interner.h"

#define GROUP_END NONE

/* A small DFA may have long lists; a large one must be cheap, as that of a word list is. */
enum { COSTLY_STATES = 10000, WORK_PER_COSTLY_STATE = 1800, WORK_PER_STATE = 200 };
enum { WORK_PER_LOOKUP = 8, SHORT_LIST = 64, WORK_PER_SORTED = 16 };

/* A state's key is these words, then its list. */
enum { KEY_BEFORE, KEY_RESTARTS, KEY_DELAYED_MATCH, KEY_LIST };

typedef struct {
    Indices readers; /* READ states and GROUP_ENDs */
    uint32_t match;
    bool looked_ahead; /* it may differ for another next byte */
} Closure;

typedef struct {
    Arena *arena;
    const ByteNfa *nfa;
    ByteDfaOptions options;
    unsigned assertions; /* a bit for each Assertion that the NFA has */
    ByteDfa dfa;
    ByteKind kind_of_class[256];
    Interner *states;
    Indices next, match, match_at_end;
    uint64_t work;

    uint32_t *seen, stamp; /* an NFA state is in the set at hand if it bears the stamp */
    Indices stack, key;
    Closure closure;
    Indices targets[256]; /* by class */
} Builder;

static bool uses(const Builder *builder, Assertion assertion)
{
    return (builder->assertions >> assertion) & 1;
}

static bool uses_words(const Builder *builder)
{
    return uses(builder, ASSERT_WORD_BOUNDARY) || uses(builder, ASSERT_NOT_WORD_BOUNDARY);
}

/* Forgets what no assertion will ask about the byte before, so that fewer states are made. */
static ByteKind remembered_kind(const Builder *builder, ByteKind kind)
{
    bool lines = uses(builder, ASSERT_LINE_START);
    switch (kind) {
    case BYTE_KIND_EDGE: return lines || uses(builder, ASSERT_TEXT_START) ? kind : BYTE_KIND_OTHER;
    case BYTE_KIND_NEWLINE: return lines ? kind : BYTE_KIND_OTHER;
    case BYTE_KIND_WORD: return uses_words(builder) ? kind : BYTE_KIND_OTHER;
    default: return kind;
    }
}

/* Cuts the bytes into intervals wherever an arc or an assertion could tell neighbours apart. */
static void find_classes(Builder *builder)
{
    bool cut_before[257] = {false};
    for (uint32_t i = 0; i < builder->nfa->states.count; i++) {
        const ByteNfaState *state = &builder->nfa->states.items[i];
        if (state->operation == BYTE_NFA_ASSERT)
            builder->assertions |= 1U << state->value;
        for (uint32_t j = 0; state->operation == BYTE_NFA_READ && j < state->arc_count; j++)
            cut_before[state->arcs[j].first] = cut_before[state->arcs[j].last + 1] = true;
    }
    bool lines = uses(builder, ASSERT_LINE_START) || uses(builder, ASSERT_LINE_END);
    uint32_t count = 0;
    for (unsigned byte = 0; byte < 256; byte++) {
        ByteKind kind = byte_kind((uint8_t)byte);
        if (kind == BYTE_KIND_WORD ? !uses_words(builder) : !lines)
            kind = BYTE_KIND_OTHER;
        if (byte == 0 || cut_before[byte] || kind != builder->kind_of_class[count - 1])
            builder->kind_of_class[count++] = kind;
        builder->dfa.class_of[byte] = (uint8_t)(count - 1);
    }
    builder->dfa.class_count = count;
}

/* Adds to the closure what `root` reaches without reading, in order of priority. */
static void follow(Builder *builder, uint32_t root, ByteKind before, ByteKind after)
{
    Closure *closure = &builder->closure;
    builder->stack.count = 0;
    PUSH(builder->arena, builder->stack, root);
    while (builder->stack.count > 0) {
        uint32_t number = POP(builder->stack);
        builder->work++;
        if (builder->seen[number] == builder->stamp)
            continue;
        builder->seen[number] = builder->stamp;
        const ByteNfaState *state = &builder->nfa->states.items[number];
        switch (state->operation) {
        case BYTE_NFA_READ: PUSH(builder->arena, closure->readers, number); break;
        case BYTE_NFA_SPLIT:
            PUSH(builder->arena, builder->stack, state->other);
            PUSH(builder->arena, builder->stack, state->next);
            break;
        case BYTE_NFA_SAVE: PUSH(builder->arena, builder->stack, state->next); break;
        case BYTE_NFA_ASSERT:
            if (state->value != ASSERT_TEXT_START && state->value != ASSERT_LINE_START)
                closure->looked_ahead = true;
            if (assertion_holds((Assertion)state->value, before, after))
                PUSH(builder->arena, builder->stack, state->next);
            break;
        case BYTE_NFA_MATCH:
            closure->match = MIN(closure->match, state->value);
            if (builder->options.semantics == BYTE_DFA_FIRST)
                return;
            break;
        }
    }
}

static bool match_drops_later_starts(const Builder *builder)
{
    return builder->closure.match != NONE && builder->options.semantics != BYTE_DFA_WHOLE;
}

static void take_closure(Builder *builder, InternedKey state, ByteKind after)
{
    const uint32_t *key = state.key;
    ByteKind before = (ByteKind)key[KEY_BEFORE];
    Closure *closure = &builder->closure;
    closure->readers.count = 0;
    closure->match = NONE;
    closure->looked_ahead = false;
    builder->stamp++;
    for (uint32_t i = KEY_LIST; i < state.size / sizeof *key; i++) {
        bool last_chance = key[i] == GROUP_END || builder->options.semantics == BYTE_DFA_FIRST;
        if (last_chance && closure->match != NONE)
            return;
        if (key[i] == GROUP_END)
            PUSH(builder->arena, closure->readers, GROUP_END);
        else
            follow(builder, key[i], before, after);
    }
    if (!key[KEY_RESTARTS] || match_drops_later_starts(builder))
        return;
    if (builder->options.semantics == BYTE_DFA_LONGEST)
        PUSH(builder->arena, closure->readers, GROUP_END);
    follow(builder, builder->nfa->start, before, after);
}

/* Lists for each class where its bytes take the closure. */
static void spread_targets(Builder *builder)
{
    const ByteDfa *dfa = &builder->dfa;
    for (uint32_t column = 0; column < dfa->class_count; column++)
        builder->targets[column].count = 0;
    for (uint32_t i = 0; i < builder->closure.readers.count; i++) {
        uint32_t number = builder->closure.readers.items[i];
        if (number == GROUP_END) {
            for (uint32_t column = 0; column < dfa->class_count; column++)
                if (builder->targets[column].count && LAST(builder->targets[column]) != GROUP_END)
                    PUSH(builder->arena, builder->targets[column], GROUP_END);
            builder->work += dfa->class_count / 4;
            continue;
        }
        const ByteNfaState *state = &builder->nfa->states.items[number];
        for (uint32_t j = 0; j < state->arc_count; j++) {
            ByteArc arc = state->arcs[j];
            uint32_t first = dfa->class_of[arc.first], last = dfa->class_of[arc.last];
            for (uint32_t column = first; column <= last; column++)
                PUSH(builder->arena, builder->targets[column], arc.to);
            builder->work += last - first + 1;
        }
    }
}

/* Adds the targets to the key without repeats or empty groups, sorted where order means nothing. */
static void add_list(Builder *builder, Indices targets)
{
    Indices *key = &builder->key;
    uint32_t group = key->count;
    builder->stamp++;
    for (uint32_t i = 0; i <= targets.count; i++) {
        uint32_t target = i < targets.count ? targets.items[i] : GROUP_END;
        if (target != GROUP_END) {
            if (builder->seen[target] != builder->stamp)
                PUSH(builder->arena, *key, target);
            builder->seen[target] = builder->stamp;
        } else if (key->count > group) {
            uint32_t size = key->count - group;
            if (builder->options.semantics != BYTE_DFA_FIRST) {
                indices_sort_unique(key->items + group, size);
                builder->work += size > SHORT_LIST ? (uint64_t)size * WORK_PER_SORTED : 0;
            }
            PUSH(builder->arena, *key, GROUP_END);
            group = key->count;
        }
    }
    if (key->count > KEY_LIST)
        key->count--;
}

static uint32_t state_of(Builder *builder, ByteKind before, bool restarts, uint32_t delayed_match,
                         Indices targets)
{
    Indices *key = &builder->key;
    bool goes_on = restarts || targets.count > 0;
    key->count = 0;
    PUSH(builder->arena, *key, goes_on ? remembered_kind(builder, before) : BYTE_KIND_OTHER);
    PUSH(builder->arena, *key, restarts);
    PUSH(builder->arena, *key, delayed_match);
    add_list(builder, targets);
    builder->work += WORK_PER_LOOKUP + targets.count;
    return interner_add(builder->states, key->items, key->count * sizeof *key->items);
}

static bool same_targets(Indices left, Indices right)
{
    return left.count == right.count &&
           (!left.count || !memcmp(left.items, right.items, left.count * sizeof *left.items));
}

/* Fills in the row from the closure at hand, for the classes of a kind, or for all if that is
 * BYTE_KIND_COUNT. */
static void add_transitions(Builder *builder, const uint32_t *key, ByteKind kind, uint32_t *row)
{
    bool restarts = key[KEY_RESTARTS] && !match_drops_later_starts(builder);
    uint32_t delayed_match = builder->dfa.delayed ? builder->closure.match : NONE;
    const ByteKind *kinds = builder->kind_of_class;
    const Indices *targets = builder->targets;
    spread_targets(builder);
    for (uint32_t column = 0; column < builder->dfa.class_count; column++) {
        if (kind != BYTE_KIND_COUNT && kind != kinds[column])
            continue;
        builder->work++;
        if (column > 0 && kinds[column] == kinds[column - 1] &&
            same_targets(targets[column], targets[column - 1]))
            row[column] = row[column - 1];
        else
            row[column] =
                state_of(builder, kinds[column], restarts, delayed_match, targets[column]);
    }
}

static void expand(Builder *builder, uint32_t number)
{
    InternedKey state = builder->states->keys.items[number];
    const uint32_t *key = state.key;
    VECTOR_RESERVE(builder->arena, builder->next,
                   (size_t)builder->next.count + builder->dfa.class_count);
    uint32_t *row = builder->next.items + builder->next.count;
    builder->next.count += builder->dfa.class_count;

    take_closure(builder, state, BYTE_KIND_OTHER);
    bool immediate = !builder->dfa.delayed && builder->options.semantics != BYTE_DFA_WHOLE;
    PUSH(builder->arena, builder->match,
         immediate ? builder->closure.match : key[KEY_DELAYED_MATCH]);
    if (builder->closure.looked_ahead) {
        add_transitions(builder, key, BYTE_KIND_OTHER, row);
        take_closure(builder, state, BYTE_KIND_WORD);
        add_transitions(builder, key, BYTE_KIND_WORD, row);
        take_closure(builder, state, BYTE_KIND_NEWLINE);
        add_transitions(builder, key, BYTE_KIND_NEWLINE, row);
        take_closure(builder, state, BYTE_KIND_EDGE);
    } else {
        add_transitions(builder, key, BYTE_KIND_COUNT, row);
    }
    PUSH(builder->arena, builder->match_at_end, builder->closure.match);
}

static void add_first_states(Builder *builder)
{
    state_of(builder, BYTE_KIND_OTHER, false, NONE, (Indices){0});
    uint32_t start = builder->nfa->start;
    bool unanchored = builder->options.unanchored;
    Indices list = {&start, unanchored ? 0 : 1, 1};
    for (ByteKind kind = 0; kind < BYTE_KIND_COUNT; kind++) {
        ByteKind before = builder->options.any_start ? kind : BYTE_KIND_EDGE;
        builder->dfa.start[kind] = state_of(builder, before, unanchored, NONE, list);
    }
}

static bool expand_within_budget(Builder *builder)
{
    ByteDfaOptions options = builder->options;
    uint64_t max_work = options.max_work;
    if (max_work == 0)
        max_work = (uint64_t)MIN(options.max_states, COSTLY_STATES) * WORK_PER_COSTLY_STATE +
                   (uint64_t)options.max_states * WORK_PER_STATE;
    for (uint32_t number = 0; number < interner_count(builder->states); number++) {
        expand(builder, number);
        uint32_t count = interner_count(builder->states);
        if (options.max_states == 0)
            context_check_states(builder->arena->context, count);
        else if (count > options.max_states)
            return false;
        if (max_work > 0 && builder->work > max_work)
            return false;
        context_progress(builder->arena->context, "states", count);
    }
    return true;
}

const ByteDfa *byte_dfa_of(Arena *arena, const ByteNfa *nfa, ByteDfaOptions options)
{
    Arena *scratch = arena_new(arena->context);
    Builder builder = {
        .arena = scratch,
        .nfa = nfa,
        .options = options,
        .states = interner_new(scratch),
        .seen = NEW_ARRAY(scratch, uint32_t, nfa->states.count),
    };
    find_classes(&builder);
    builder.dfa.delayed = options.semantics != BYTE_DFA_WHOLE &&
                          (uses_words(&builder) || uses(&builder, ASSERT_LINE_END));
    add_first_states(&builder);

    const ByteDfa *result = NULL;
    if (expand_within_budget(&builder)) {
        builder.dfa.state_count = interner_count(builder.states);
        builder.dfa.next = builder.next.items;
        builder.dfa.match = builder.match.items;
        builder.dfa.match_at_end = builder.match_at_end.items;
        result = byte_dfa_minimized(arena, &builder.dfa, options.keep_starts);
    }
    arena_free(scratch);
    return result;
}
