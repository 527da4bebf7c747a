/* The SymbolNfa of a regex. Each node is built in front of the state that follows it.
 *
 * Which path wins in a loop that can match empty depends on the loop's shape, so repeats have
 * RE2's shapes: x{2,} is xx+, x{1,3} is x(x(x)?)?, x* is (x+)? if x can be empty, a?a* is a*, and a
 * loop directly inside another merges with it. Alternatives that start alike share their start,
 * which makes a trie of a list of words. */
#include <string.h>

#include "backends/c/nfa/symbol_nfa.h"

/* What is left of one alternative: nodes to read in turn. */
typedef struct {
    const RegexNode *const *nodes;
    uint32_t count;
} Sequence;

typedef VECTOR(Sequence) Sequences;

/* The alternatives that go on after one arc of a trie. */
typedef struct {
    Sequences rests;
    SymbolArc *arc;
} Branch;

typedef VECTOR(Branch) Branches;

typedef struct {
    Arena *arena, *scratch;
    SymbolNfa *nfa;
    ByteNfaOptions options;
    Indices arc_of_set; /* in the READ being gathered, or NONE */
    SymbolRanges taken; /* by its arcs, rising */
} Builder;

static uint32_t build(Builder *builder, const RegexNode *node, uint32_t next);

static uint32_t add_state(Builder *builder, SymbolNfaState state)
{
    return symbol_nfa_add(builder->arena, builder->nfa, state);
}

/* ---- Repeats */

static SymbolNfaState loop_choice(uint32_t body, uint32_t next, bool lazy)
{
    return (SymbolNfaState){BYTE_NFA_SPLIT, .next = lazy ? next : body,
                            .other = lazy ? body : next};
}

static bool merges_with_loop(const RegexNode *node, bool lazy)
{
    return node->op == REGEX_REPEAT && node->lazy == lazy &&
           (node->max == REPEAT_UNBOUNDED ? node->min <= 1 : node->min == 0 && node->max == 1);
}

/* x?, x+ or x* */
static uint32_t build_loop(Builder *builder, const RegexNode *body, bool optional, bool repeats,
                           bool lazy, uint32_t next)
{
    for (; merges_with_loop(body, lazy); body = body->children.items[0]) {
        optional |= body->min == 0;
        repeats |= body->max == REPEAT_UNBOUNDED;
    }
    const bool may_skip = optional && (!repeats || body->nullable);
    const uint32_t skip = may_skip ? add_state(builder, (SymbolNfaState){0}) : NONE;
    const uint32_t again = repeats ? add_state(builder, (SymbolNfaState){0}) : NONE;
    const uint32_t start = build(builder, body, repeats ? again : next);
    if (may_skip)
        builder->nfa->states.items[skip] = loop_choice(start, next, lazy);
    if (repeats)
        builder->nfa->states.items[again] = loop_choice(start, next, lazy);

    return may_skip ? skip : optional ? again : start;
}

static uint32_t build_repeat(Builder *builder, const RegexNode *node, uint32_t next)
{
    const RegexNode *body = node->children.items[0];
    uint32_t copies = node->min, start = next;
    if (node->max == REPEAT_UNBOUNDED) {
        start = build_loop(builder, body, copies == 0, true, node->lazy, next);
        copies -= copies > 0;
    } else if (node->max > node->min) {
        start = build_loop(builder, body, true, false, node->lazy, next);
        for (uint32_t i = node->min + 1; i < node->max; i++)
            start = add_state(builder, loop_choice(build(builder, body, start), next, node->lazy));
    }
    while (copies-- > 0)
        start = build(builder, body, start);
    return start;
}

/* ---- Alternatives */

static bool is_optional_run(const RegexNode *node)
{
    return node->op == REGEX_REPEAT && node->min == 0 &&
           node->children.items[0]->op == REGEX_SYMBOLS;
}

/* a?a* is a*. */
static bool join_runs(Builder *builder, const RegexNode **first, const RegexNode *second)
{
    if (!is_optional_run(*first) || !is_optional_run(second) || (*first)->lazy != second->lazy ||
        !symbol_set_equal((*first)->children.items[0]->symbols, second->children.items[0]->symbols))
        return false;
    const uint64_t max = MIN((uint64_t)(*first)->max + second->max, REPEAT_UNBOUNDED);
    *first =
        regex_repeat(builder->scratch, second->children.items[0], 0, (uint32_t)max, second->lazy);
    return true;
}

static void flatten(Builder *builder, const RegexNode *node, RegexNodes *nodes)
{
    if (node->op == REGEX_CONCAT) {
        const uint32_t count = node->children.count;
        for (uint32_t i = 0; i < count; i++)
            flatten(builder, node->children.items[builder->options.reversed ? count - 1 - i : i],
                    nodes);
    } else if (node->op == REGEX_GROUP && !builder->options.captures) {
        flatten(builder, node->children.items[0], nodes);
    } else if (node->op != REGEX_EMPTY &&
               (nodes->count == 0 || !join_runs(builder, &LAST(*nodes), node))) {
        PUSH(builder->scratch, *nodes, node);
    }
}

static uint32_t build_sequence(Builder *builder, Sequence sequence, uint32_t next)
{
    for (uint32_t i = sequence.count; i-- > 0;)
        next = build(builder, sequence.nodes[i], next);
    return next;
}

static Sequence sequence_of(Builder *builder, const RegexNode *node)
{
    RegexNodes nodes = {0};
    flatten(builder, node, &nodes);
    return (Sequence){nodes.items, nodes.count};
}

static void list_alternatives(Builder *builder, const RegexNode *node, Sequences *alternatives)
{
    if (node->op == REGEX_UNION || (node->op == REGEX_GROUP && !builder->options.captures))
        for (uint32_t i = 0; i < node->children.count; i++)
            list_alternatives(builder, node->children.items[i], alternatives);
    else
        PUSH(builder->scratch, *alternatives, sequence_of(builder, node));
}

static bool starts_with_symbol(Sequence sequence)
{
    return sequence.count > 0 && sequence.nodes[0]->op == REGEX_SYMBOLS &&
           sequence.nodes[0]->symbols.count > 0;
}

/* False if the set overlaps one that was taken before. */
static bool take_symbols(Builder *builder, SymbolSet set)
{
    SymbolRanges *taken = &builder->taken;
    for (uint32_t i = 0; i < set.count; i++) {
        uint32_t low = 0;
        for (uint32_t high = taken->count; low < high;) {
            const uint32_t middle = (low + high) / 2;
            if (taken->items[middle].last < set.ranges[i].first)
                low = middle + 1;
            else
                high = middle;
        }
        if (low < taken->count && taken->items[low].first <= set.ranges[i].last)
            return false;
        PUSH(builder->scratch, *taken, set.ranges[i]);
        memmove(taken->items + low + 1, taken->items + low,
                (taken->count - 1 - low) * sizeof *taken->items);
        taken->items[low] = set.ranges[i];
    }
    return true;
}

/* One READ for the alternatives from *at on, while their first sets are equal or disjoint: those
 * with disjoint sets never compete, so their order is free. */
static uint32_t gather_read(Builder *builder, Sequences alternatives, uint32_t *at,
                            Branches *branches)
{
    const uint32_t first_branch = branches->count;
    Indices sets = {0};
    builder->taken.count = 0;
    for (; *at < alternatives.count && starts_with_symbol(alternatives.items[*at]); ++*at) {
        const Sequence sequence = alternatives.items[*at];
        const uint32_t set = symbol_nfa_add_set(builder->nfa, sequence.nodes[0]->symbols);
        while (builder->arc_of_set.count <= set)
            PUSH(builder->scratch, builder->arc_of_set, NONE);
        if (builder->arc_of_set.items[set] == NONE) {
            if (!take_symbols(builder, sequence.nodes[0]->symbols))
                break;
            builder->arc_of_set.items[set] = sets.count;
            PUSH(builder->scratch, sets, set);
            PUSH(builder->scratch, *branches, (Branch){0});
        }
        Branch *branch = &branches->items[first_branch + builder->arc_of_set.items[set]];
        PUSH(builder->scratch, branch->rests, (Sequence){sequence.nodes + 1, sequence.count - 1});
    }
    SymbolArc *arcs = NEW_ARRAY(builder->arena, SymbolArc, sets.count);
    for (uint32_t i = 0; i < sets.count; i++) {
        arcs[i].set = sets.items[i];
        branches->items[first_branch + i].arc = &arcs[i];
        builder->arc_of_set.items[sets.items[i]] = NONE;
    }
    return add_state(builder,
                     (SymbolNfaState){BYTE_NFA_READ, .arcs = arcs, .arc_count = sets.count});
}

static uint32_t build_choice(Builder *builder, Sequences alternatives, uint32_t next,
                             Branches *branches)
{
    Indices choices = {0};
    for (uint32_t at = 0; at < alternatives.count;) {
        uint32_t start = next;
        if (alternatives.count > 1 && starts_with_symbol(alternatives.items[at])) {
            start = gather_read(builder, alternatives, &at, branches);
        } else {
            start = build_sequence(builder, alternatives.items[at++], next);
        }
        if (alternatives.count == 1)
            return start;
        PUSH(builder->scratch, choices, start);
    }
    return symbol_nfa_add_choice(builder->arena, builder->nfa, choices.items, choices.count);
}

static uint32_t build_union(Builder *builder, const RegexNode *node, uint32_t next)
{
    Sequences alternatives = {0};
    list_alternatives(builder, node, &alternatives);
    Branches branches = {0};
    const uint32_t start = build_choice(builder, alternatives, next, &branches);
    while (branches.count > 0) {
        const Branch branch = POP(branches);
        branch.arc->to = build_choice(builder, branch.rests, next, &branches);
    }
    return start;
}

/* ---- The rest */

static Assertion mirrored(Assertion assertion)
{
    switch (assertion) {
    case ASSERT_TEXT_START: return ASSERT_TEXT_END;
    case ASSERT_TEXT_END: return ASSERT_TEXT_START;
    case ASSERT_LINE_START: return ASSERT_LINE_END;
    case ASSERT_LINE_END: return ASSERT_LINE_START;
    default: return assertion;
    }
}

static uint32_t build_group(Builder *builder, const RegexNode *node, uint32_t next)
{
    if (!builder->options.captures)
        return build(builder, node->children.items[0], next);
    const uint32_t first_slot = 2 * node->group + builder->options.reversed;
    next =
        add_state(builder, (SymbolNfaState){BYTE_NFA_SAVE, .next = next, .value = first_slot ^ 1});
    next = build(builder, node->children.items[0], next);
    return add_state(builder, (SymbolNfaState){BYTE_NFA_SAVE, .next = next, .value = first_slot});
}

static uint32_t build(Builder *builder, const RegexNode *node, uint32_t next)
{
    const bool reversed = builder->options.reversed;
    switch (node->op) {
    case REGEX_EMPTY: break;
    case REGEX_SYMBOLS:
        return symbol_nfa_add_read(builder->arena, builder->nfa, node->symbols, next);
    case REGEX_ASSERT: {
        const Assertion assertion = reversed ? mirrored(node->assertion) : node->assertion;
        return add_state(builder,
                         (SymbolNfaState){BYTE_NFA_ASSERT, .next = next, .value = assertion});
    }
    case REGEX_CONCAT: return build_sequence(builder, sequence_of(builder, node), next);
    case REGEX_UNION: return build_union(builder, node, next);
    case REGEX_REPEAT: return build_repeat(builder, node, next);
    case REGEX_GROUP: return build_group(builder, node, next);
    }
    return next;
}

static bool has_empty_loop(const RegexNode *node)
{
    bool found = node->op == REGEX_REPEAT && node->max == REPEAT_UNBOUNDED &&
                 node->children.items[0]->nullable;
    for (uint32_t i = 0; i < node->children.count && !found; i++)
        found = has_empty_loop(node->children.items[i]);
    return found;
}

const SymbolNfa *symbol_nfa_of_patterns(Arena *arena, const RegexNode *const *patterns,
                                        uint32_t count, ByteNfaOptions options)
{
    bool loops_on_empty = false;
    for (uint32_t i = 0; i < count; i++) {
        context_check_states(arena->context, patterns[i]->size);
        loops_on_empty |= !options.reversed && has_empty_loop(patterns[i]);
    }
    /* Groups bear on the priorities in such a loop, even if nobody asks for them. */
    options.captures |= loops_on_empty;
    Builder builder = {arena, arena_new(arena->context), symbol_nfa_new(arena), .options = options};
    uint32_t *starts = NEW_ARRAY(builder.scratch, uint32_t, count);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t match = add_state(&builder, (SymbolNfaState){BYTE_NFA_MATCH, .value = i});
        starts[i] = build(&builder, patterns[i], match);
    }
    builder.nfa->start = symbol_nfa_add_choice(arena, builder.nfa, starts, count);
    if (loops_on_empty)
        symbol_nfa_cut_into_trees(arena, builder.nfa);
    arena_free(builder.scratch);
    return builder.nfa;
}
