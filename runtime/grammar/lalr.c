/* A state is a kernel of items, closed under prediction. An item's lookaheads are those of the
 * items that it comes from by a move. A predicted item's are what may follow its variable in the
 * items that predict it, and their own where that may be ε. So the lookaheads are one union over
 * the paths of a graph, which takes a single pass (as DeRemer and Pennello found). */
#include "runtime/grammar/lalr.h"

#include <string.h>

/* For the state limit, so many items or moves count as one state. */
enum { ITEMS_PER_STATE = 8 };

/* An item that a move advances. */
typedef struct {
    uint32_t column;
    LrItem item;
} Advance;

typedef struct {
    Arena *arena, *scratch;
    Lalr *lalr;
    Digraph rules_of;
    Interner *kernels;
    uint32_t set_count;
    uint32_t *predicted_in,
        *predicted_set; /* by variable: the last such state, and its set there */
    Arcs sources;       /* from a set to those that it includes */
    VECTOR(Advance) advances;
    VECTOR(LrItem) seeds; /* a set starts with FIRST of what follows the dot */
    Indices kernel;
    uint64_t size;
} Builder;

static uint32_t state_of_kernel(Builder *builder, uint32_t column)
{
    Lalr *lalr = builder->lalr;
    const Indices kernel = builder->kernel;
    const uint32_t number =
        interner_add(builder->kernels, kernel.items, kernel.count * sizeof *kernel.items);
    if (number == lalr->states.count) {
        LrState state = {.entered_on = column};
        for (uint32_t i = 0; i < kernel.count; i++)
            PUSH(builder->arena, state.items, (LrItem){kernel.items[i], builder->set_count++});
        PUSH(builder->arena, lalr->states, state);
    }
    return number;
}

static Phrase phrase_from(const Dots *dots, uint32_t dot)
{
    const uint32_t rule = dots->all.items[dot].rule;
    if (rule == NONE)
        return PHRASE_EMPTY;
    return phrase_after(grammar_right(dots->grammar, rule), dot - dots->first[rule]);
}

static void predict(Builder *builder, uint32_t number, LrItem item, uint32_t variable)
{
    Lalr *lalr = builder->lalr;
    if (builder->predicted_in[variable] != number) {
        builder->predicted_in[variable] = number;
        builder->predicted_set[variable] = builder->set_count++;
        const Indices rules = digraph_next(&builder->rules_of, variable);
        for (uint32_t i = 0; i < rules.count; i++)
            PUSH(builder->arena, lalr->states.items[number].items,
                 (LrItem){lalr->dots.first[rules.items[i]], builder->predicted_set[variable]});
    }
    const uint32_t set = builder->predicted_set[variable];
    PUSH(builder->scratch, builder->seeds, (LrItem){item.dot + 1, set});
    if (phrase_is_nullable(phrase_from(&lalr->dots, item.dot + 1), &lalr->lookahead->nullable))
        PUSH(builder->scratch, builder->sources, (Arc){set, item.set});
}

static void close_state(Builder *builder, uint32_t number)
{
    Lalr *lalr = builder->lalr;
    LrState *state = &lalr->states.items[number];
    builder->advances.count = 0;
    for (uint32_t i = 0; i < state->items.count; i++) {
        const LrItem item = state->items.items[i];
        const Dot dot = lalr->dots.all.items[item.dot];
        if (dot.next == NONE) {
            PUSH(builder->arena, state->reductions, item);
        } else if (dot_is_before_variable(dot)) {
            predict(builder, number, item, dot.next);
            PUSH(builder->scratch, builder->advances,
                 (Advance){lalr_variable_column(lalr, dot.next), item});
        } else {
            const Indices classes = lalr->lookahead->terminals.of[dot.next & ~TERMINAL_BIT];
            for (uint32_t c = 0; c < classes.count; c++)
                PUSH(builder->scratch, builder->advances, (Advance){classes.items[c], item});
        }
    }
    builder->size += builder->advances.count;
    context_check_states(builder->arena->context,
                         lalr->states.count + builder->size / ITEMS_PER_STATE);
}

static int compare_advances(const void *left, const void *right)
{
    const Advance *a = left, *b = right;
    return a->column != b->column ? ORDER(a->column, b->column) : ORDER(a->item.dot, b->item.dot);
}

static void add_moves(Builder *builder, uint32_t number)
{
    Lalr *lalr = builder->lalr;
    const Advance *advances = builder->advances.items;
    sort_items(builder->advances.items, builder->advances.count, sizeof *advances,
               compare_advances);
    for (uint32_t from = 0, to = 0; from < builder->advances.count; from = to) {
        const uint32_t column = advances[from].column;
        builder->kernel.count = 0;
        for (; to < builder->advances.count && advances[to].column == column; to++)
            PUSH(builder->scratch, builder->kernel, advances[to].item.dot + 1);
        const uint32_t target = state_of_kernel(builder, column);
        PUSH(builder->arena, lalr->states.items[number].moves, (LrMove){column, target});
        for (uint32_t i = from; i < to; i++)
            PUSH(builder->scratch, builder->sources,
                 (Arc){lalr->states.items[target].items.items[i - from].set, advances[i].item.set});
    }
}

static void find_lookaheads(Builder *builder)
{
    Lalr *lalr = builder->lalr;
    const Lookahead *lookahead = lalr->lookahead;
    context_check_states(builder->arena->context,
                         builder->set_count * lookahead->word_count / (2 * ITEMS_PER_STATE));
    lalr->sets = lookahead_new_sets(builder->arena, lookahead, builder->set_count);
    bitset_add(lalr->sets, lookahead->end);
    for (uint32_t i = 0; i < builder->seeds.count; i++) {
        const LrItem seed = builder->seeds.items[i];
        lookahead_add_first(lookahead, phrase_from(&lalr->dots, seed.dot),
                            lalr->sets + seed.set * lookahead->word_count);
    }
    const Digraph graph = digraph_of(builder->scratch, builder->set_count, builder->sources);
    digraph_gather_sets(builder->arena->context, &graph, lalr->sets, lookahead->word_count);
}

static const char *conflict_label(Arena *arena, const Lalr *lalr, uint32_t number, uint32_t class)
{
    enum { MOST_ACTIONS = 4 };
    const LrState *state = &lalr->states.items[number];
    const uint32_t target = lalr_move(lalr, number, class);
    Names actions = {0};
    if (target != NONE)
        PUSH(arena, actions,
             format_string(
                 arena, "shift in %s",
                 dot_label(arena, &lalr->dots, lalr->states.items[target].items.items[0].dot - 1)));
    for (uint32_t i = 0; i < state->reductions.count && actions.count < MOST_ACTIONS; i++)
        if (bitset_has(lalr_lookaheads(lalr, state->reductions.items[i]), class))
            PUSH(arena, actions, lalr_reduction_label(arena, lalr, state->reductions.items[i].dot));
    Text text = text_new(arena);
    text_format(&text, "%s/reduce in state %u on %s: ", target != NONE ? "shift" : "reduce", number,
                lookahead_label(arena, lalr->lookahead, class));
    text_add_joined(&text, actions, ", or ");
    return text_string(&text);
}

static void find_conflicts(Arena *arena, Lalr *lalr)
{
    const Lookahead *lookahead = lalr->lookahead;
    uint64_t *seen = lookahead_new_sets(arena, lookahead, 2),
             *clashes = seen + lookahead->word_count;
    for (uint32_t number = 0; number < lalr->states.count; number++) {
        LrState *state = &lalr->states.items[number];
        if (state->reductions.count == 0 || state->items.count == 1)
            continue;
        memset(seen, 0, 2 * lookahead->word_count * sizeof *seen);
        for (uint32_t i = 0; i < state->moves.count; i++)
            if (state->moves.items[i].column < lookahead->end)
                bitset_add(seen, state->moves.items[i].column);
        for (uint32_t i = 0; i < state->reductions.count; i++)
            lookahead_add_clashes(lookahead, lalr_lookaheads(lalr, state->reductions.items[i]),
                                  seen, clashes);
        for (uint32_t class = 0; class <= lookahead->end; ++class) {
            if (!bitset_has(clashes, class))
                continue;
            state->has_conflict = true;
            if (lalr->conflicts.count++ < MOST_DESCRIBED_CONFLICTS)
                PUSH(arena, lalr->conflicts.described, conflict_label(arena, lalr, number, class));
        }
    }
}

const Lalr *lalr_of(Arena *arena, const Lookahead *lookahead)
{
    const Grammar *grammar = lookahead->grammar;
    Arena *scratch = arena_new(arena->context);
    Lalr *lalr = NEW(arena, Lalr);
    lalr->lookahead = lookahead;
    lalr->dots = dots_of(arena, grammar);
    Builder builder = {
        .arena = arena,
        .scratch = scratch,
        .lalr = lalr,
        .rules_of = grammar_rules_by_variable(scratch, grammar),
        .kernels = interner_new(scratch),
        .predicted_in = indices_filled(scratch, grammar_variable_count(grammar), NONE),
        .predicted_set = NEW_ARRAY(scratch, uint32_t, grammar_variable_count(grammar))};
    PUSH(scratch, builder.kernel, DOT_START);
    state_of_kernel(&builder, NONE);
    for (uint32_t state = 0; state < lalr->states.count; state++) {
        close_state(&builder, state);
        add_moves(&builder, state);
    }
    find_lookaheads(&builder);
    arena_free(scratch);
    find_conflicts(arena, lalr);
    return lalr;
}

typedef struct {
    Context *context;
    const Lookahead *lookahead;
    Arena *arena;
    const Lalr *lalr;
} Attempt;

static void attempt_lalr(void *data)
{
    Attempt *attempt = data;
    attempt->arena = arena_new(attempt->context);
    attempt->lalr = lalr_of(attempt->arena, attempt->lookahead);
}

const Lalr *lalr_within(Context *context, const Lookahead *lookahead, uint32_t budget,
                        Arena **arena)
{
    Attempt attempt = {.context = context, .lookahead = lookahead};
    const bool fits = context_within_states(context, budget, attempt_lalr, &attempt);
    *arena = fits ? attempt.arena : arena_new(context);
    return fits ? attempt.lalr : NULL;
}

uint32_t lalr_move(const Lalr *lalr, uint32_t state, uint32_t column)
{
    const LrMove *moves = lalr->states.items[state].moves.items;
    for (uint32_t low = 0, high = lalr->states.items[state].moves.count; low < high;) {
        const uint32_t middle = low + (high - low) / 2;
        if (moves[middle].column == column)
            return moves[middle].to;
        if (moves[middle].column < column)
            low = middle + 1;
        else
            high = middle;
    }
    return NONE;
}

uint32_t lalr_reduction(const Lalr *lalr, uint32_t state, uint32_t class)
{
    const LrState *known = &lalr->states.items[state];
    for (uint32_t i = 0; i < known->reductions.count; i++)
        if (bitset_has(lalr_lookaheads(lalr, known->reductions.items[i]), class))
            return known->reductions.items[i].dot;
    return NONE;
}

const char *lalr_column_label(Arena *arena, const Lalr *lalr, uint32_t column)
{
    if (column <= lalr->lookahead->end)
        return lookahead_label(arena, lalr->lookahead, column);
    return format_string(
        arena, "%s",
        interner_name(lalr->dots.grammar->variables, column - lalr_variable_column(lalr, 0)));
}

const char *lalr_reduction_label(Arena *arena, const Lalr *lalr, uint32_t dot)
{
    const Grammar *grammar = lalr->dots.grammar;
    if (dot == DOT_ACCEPT)
        return "accept";
    return format_string(
        arena, "reduce %s",
        grammar_rule_label(arena, grammar, &grammar->rules.items[lalr->dots.all.items[dot].rule]));
}
