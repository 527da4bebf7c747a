/* Membership for a PDA with one stack, in at most cubic time, and linear if it is deterministic.
 *
 * What a machine does between pushing a symbol and popping it does not depend on the stack
 * below. So all runs that push the same symbol into the same state at the same position share
 * one frame, which is explored once and returns to each of its callers. A loop that pushes for
 * ever only makes a frame its own caller. */
#include "runtime/machine/pda.h"
#include "runtime/machine/search.h"

enum { FLOOR = 0 }; /* the frame of the empty stack */
enum { STATES_WITH_A_BIT = 64 };

/* The machine can be in `state`, with the symbol of `frame` on top. */
typedef struct {
    uint32_t frame, state;
    uint32_t step;        /* the last one taken; NONE where the frame begins */
    uint32_t previous;    /* the item before, in the same frame */
    uint32_t push, inner; /* after a pop: the step that pushed, and the item that popped */
    uint64_t moves;       /* since the frame began */
} Item;

/* An item with the step by which it enters or leaves a frame. */
typedef struct {
    Item item;
    uint32_t number, step;
    uint32_t next; /* in the frame's list */
} Link;

typedef struct {
    Symbol symbol;
    uint32_t position;
    uint32_t first_caller, callers, returns; /* links */
    uint64_t moves_before;
    /* Its items at one position, as a bit for each of the first states. That saves hashing. */
    uint64_t known_states;
    uint32_t known_at;
} Frame;

typedef struct {
    Arena *arena;
    const PdaChartPlan *plan;
    Word word;
    bool keeps_items; /* of earlier positions, to retrace the run */
    VECTOR(Item) items, shifted;
    VECTOR(Frame) frames;
    VECTOR(Link) links;

    uint32_t position, first_item, first_frame;
    Interner *known_items, *known_frames; /* of this position */
    uint64_t steps, step_limit;           /* a step finds an item, new or not */
} Chart;

static const PdaStep *step_at(const Chart *chart, uint32_t step)
{
    return &chart->plan->steps.steps.items[step];
}

static bool completes_move(const Chart *chart, uint32_t step)
{
    return step != NONE && step_at(chart, step)->to < chart->plan->pda->states.count;
}

/* A run can be exponentially long, so lengths stop at the largest number. */
static uint64_t add_moves(uint64_t left, uint64_t right)
{
    return left + right < left ? UINT64_MAX : left + right;
}

static bool is_new(Chart *chart, const Item *item)
{
    if (item->state >= STATES_WITH_A_BIT) {
        const uint32_t key[] = {item->frame, item->state},
                       known = interner_count(chart->known_items);
        return interner_add(chart->known_items, key, sizeof key) == known;
    }
    Frame *frame = &chart->frames.items[item->frame];
    const uint64_t known = frame->known_at == chart->position ? frame->known_states : 0;
    frame->known_at = chart->position;
    frame->known_states = known | (uint64_t)1 << item->state;
    return frame->known_states != known;
}

static void add_item(Chart *chart, Item item)
{
    chart->steps++;
    if (is_new(chart, &item))
        PUSH(chart->arena, chart->items, item);
}

static Item item_after(const Chart *chart, uint32_t number, uint32_t step)
{
    const Item *item = &chart->items.items[number];
    return (Item){item->frame,
                  step_at(chart, step)->to,
                  step,
                  number,
                  NONE,
                  NONE,
                  add_moves(item->moves, completes_move(chart, step))};
}

static void add_return(Chart *chart, const Link *caller, const Link *leaver)
{
    const uint64_t own = (uint64_t)completes_move(chart, caller->step) +
                         (uint64_t)completes_move(chart, leaver->step);
    add_item(chart, (Item){caller->item.frame, step_at(chart, leaver->step)->to, leaver->step,
                           caller->number, caller->step, leaver->number,
                           add_moves(add_moves(caller->item.moves, leaver->item.moves), own)});
}

static void push(Chart *chart, Link caller, Symbol symbol, uint32_t state)
{
    const uint32_t key[] = {symbol, state};
    const uint32_t number = chart->first_frame + interner_add(chart->known_frames, key, sizeof key);
    if (number == chart->frames.count) {
        const uint64_t before =
            add_moves(chart->frames.items[caller.item.frame].moves_before, caller.item.moves);
        PUSH(chart->arena, chart->frames,
             (Frame){symbol, chart->position, chart->links.count, NONE, NONE,
                     .moves_before = add_moves(before, completes_move(chart, caller.step))});
        add_item(chart, (Item){number, state, NONE, NONE, NONE, NONE, 0});
    }
    Frame *frame = &chart->frames.items[number];
    caller.next = frame->callers;
    frame->callers = chart->links.count;
    PUSH(chart->arena, chart->links, caller);
    for (uint32_t at = frame->returns; at != NONE; at = chart->links.items[at].next)
        add_return(chart, &caller, &chart->links.items[at]);
}

static void pop(Chart *chart, Link leaver)
{
    Frame *frame = &chart->frames.items[leaver.item.frame];
    if (frame->position == chart->position) { /* only then can it still get callers */
        leaver.next = frame->returns;
        frame->returns = chart->links.count;
        PUSH(chart->arena, chart->links, leaver);
    }
    for (uint32_t at = frame->callers; at != NONE; at = chart->links.items[at].next)
        add_return(chart, &chart->links.items[at], &leaver);
}

static void expand(Chart *chart, uint32_t number)
{
    const Item item = chart->items.items[number];
    const Symbol next =
        chart->position < chart->word.count ? chart->word.items[chart->position] : SYMBOL_INVALID;
    MoveSpan span = move_index_from(&chart->plan->others, item.state);
    for (const IndexedMove *entry = span.begin; entry < span.end; entry++) {
        const PdaStep *step = step_at(chart, entry->move);
        if (step->kind == STEP_PUSH)
            push(chart, (Link){item, number, entry->move, NONE}, step->on.first, step->to);
        else
            add_item(chart, item_after(chart, number, entry->move));
    }
    span = move_index_reading(&chart->plan->reads, item.state, next);
    for (const IndexedMove *entry = span.begin; entry < span.end; entry++)
        if (next <= step_at(chart, entry->move)->on.last)
            PUSH(chart->arena, chart->shifted, item_after(chart, number, entry->move));
    span = move_index_find(&chart->plan->pops, item.state, chart->frames.items[item.frame].symbol);
    for (const IndexedMove *entry = span.begin; entry < span.end; entry++)
        pop(chart, (Link){item, number, entry->move, NONE});
}

static void add_start(Chart *chart)
{
    const Pda *pda = chart->plan->pda;
    const Item start = {FLOOR, pda->states.starts.items[0], NONE, NONE, NONE, NONE, 0};
    if (pda->bottom == SYMBOL_EPSILON)
        add_item(chart, start);
    else
        push(chart, (Link){start, NONE, NONE, NONE}, pda->bottom, start.state);
}

/* Finds the items of one position, from those that read the symbol before it. */
static void fill_position(Chart *chart)
{
    Arena *scratch = arena_new(chart->arena->context);
    chart->known_items = interner_new(scratch);
    chart->known_frames = interner_new(scratch);
    if (!chart->keeps_items)
        chart->items.count = 0;
    chart->first_item = chart->items.count;
    chart->first_frame = chart->frames.count;

    if (chart->position == 0)
        add_start(chart);
    for (uint32_t i = 0; i < chart->shifted.count; i++)
        add_item(chart, chart->shifted.items[i]);
    chart->shifted.count = 0;
    for (uint32_t number = chart->first_item;
         number < chart->items.count && chart->steps <= chart->step_limit; number++)
        expand(chart, number);
    arena_free(scratch);
    context_progress(chart->arena->context, "symbols", chart->position);
}

/* Notes an accepting item of this position in `best`, or else its last one between moves. */
static void judge_position(const Chart *chart, PdaOutcome *outcome, uint32_t *best)
{
    const Pda *pda = chart->plan->pda;
    for (uint32_t number = chart->first_item; number < chart->items.count; number++) {
        const Item *item = &chart->items.items[number];
        if (item->state >= pda->states.count)
            continue;
        *best = number;
        outcome->farthest = chart->position;
        outcome->steps = add_moves(chart->frames.items[item->frame].moves_before, item->moves);
        outcome->accepts = chart->position == chart->word.count &&
                           pda_accepts(pda, item->state, item->frame == FLOOR);
        if (outcome->accepts)
            return;
    }
}

/* Either one step, or all the steps of an item since its frame began. */
typedef struct {
    uint32_t step, item;
} Piece;

/* Unfolds the run from its start. Once the history is full only the used moves matter, and no
 * item is unfolded twice. */
static void retrace(const Chart *chart, uint32_t last, History *history)
{
    VECTOR(Piece) pieces = {0};
    bool *unfolded = NEW_ARRAY(chart->arena, bool, chart->items.count);
    PUSH(chart->arena, pieces, (Piece){NONE, last});
    for (uint32_t frame = chart->items.items[last].frame; frame != FLOOR;) {
        const Link *caller = &chart->links.items[chart->frames.items[frame].first_caller];
        PUSH(chart->arena, pieces, (Piece){caller->step, NONE});
        PUSH(chart->arena, pieces, (Piece){NONE, caller->number});
        frame = caller->item.frame;
    }
    while (pieces.count > 0) {
        const Piece piece = POP(pieces);
        if (completes_move(chart, piece.step))
            history_add(history, step_at(chart, piece.step)->move);
        if (piece.item == NONE ||
            (unfolded[piece.item] && history->length >= RUN_MOST_CONFIGURATIONS))
            continue;
        unfolded[piece.item] = true;
        const Item *item = &chart->items.items[piece.item];
        PUSH(chart->arena, pieces, (Piece){item->step, NONE});
        PUSH(chart->arena, pieces, (Piece){NONE, item->inner});
        PUSH(chart->arena, pieces, (Piece){item->push, NONE});
        PUSH(chart->arena, pieces, (Piece){NONE, item->previous});
    }
}

PdaOutcome pda_chart_run(Arena *scratch, const PdaChartPlan *plan, Word word, History *history)
{
    Chart chart = {.arena = scratch,
                   .plan = plan,
                   .word = word,
                   .keeps_items = history != NULL,
                   .step_limit = patient_step_limit(scratch->context)};
    PdaOutcome outcome = {0};
    uint32_t best = 0;
    PUSH(scratch, chart.frames, (Frame){SYMBOL_EPSILON, 0, NONE, NONE, NONE, .moves_before = 0});
    do {
        fill_position(&chart);
        judge_position(&chart, &outcome, &best);
        chart.position++;
        if (chart.steps > chart.step_limit && !outcome.accepts)
            outcome.open = step_limit_reason(scratch, chart.step_limit);
        else if (chart.shifted.count > 0)
            outcome.open = memory_limit_reason(scratch);
    } while (chart.shifted.count > 0 && !outcome.open);
    if (history) {
        retrace(&chart, best, history);
        history->length = outcome.steps;
    }
    return outcome;
}

PdaChartPlan pda_chart_plan(Arena *arena, const Pda *pda)
{
    PdaChartPlan plan = {.pda = pda, .steps = pda_steps_of(arena, pda)};
    Symbol *last = NEW_ARRAY(arena, Symbol, plan.steps.steps.count);
    for (uint32_t number = 0; number < plan.steps.steps.count; number++) {
        const PdaStep *step = &plan.steps.steps.items[number];
        MoveIndex *index = step->kind == STEP_READ  ? &plan.reads
                           : step->kind == STEP_POP ? &plan.pops
                                                    : &plan.others;
        last[number] = step->on.last;
        PUSH(arena, index->entries, (IndexedMove){step->from, step->on.first, number});
    }
    move_index_finish_ranges(arena, &plan.reads, plan.steps.state_count, last);
    move_index_finish(arena, &plan.pops, plan.steps.state_count);
    move_index_finish(arena, &plan.others, plan.steps.state_count);
    return plan;
}
