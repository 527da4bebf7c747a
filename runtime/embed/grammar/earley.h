#ifndef P_GRAMMAR_EARLEY_H
#define P_GRAMMAR_EARLEY_H

#include "runtime/embed/grammar/input.h"
#include "runtime/embed/grammar/lists.h"

/* Earley's parser, over one automaton for each rule that nests; the other rules are part of those.
 * An item's origin is not a position but the list of items that wait there, and equal lists are one
 * list. So a text that repeats itself meets the same sets of items again, and the step from a set
 * on a symbol is looked up rather than worked out.
 *
 * Define P_MAX_STEPS to have it give up, with -1, after working out that many items. */

enum {
    P_EARLEY_HERE = 0, /* as an origin: the list that holds the item, or is about to */
    P_EARLEY_MOST_REMEMBERED = 1 << 16,
    P_EARLEY_MOST_SET_ITEMS = 1 << 21
};

typedef struct {
    uint32_t from, kind, to;
} P_earley_step;

typedef struct {
    P_lists sets, origins;
    P_item *items; /* of the set that is being made */
    size_t count, capacity;
    uint64_t *slots; /* a hash table of them; a slot counts only if it is above `base` */
    uint64_t base, work;
    size_t slot_count;
    int failed;
} P_earley;

P_ALWAYS_INLINE uint64_t *P_earley_slot(const P_earley *parser, P_item item)
{
    for (size_t at = P_item_hash(item);; at++) {
        uint64_t *slot = &parser->slots[at & (parser->slot_count - 1)];
        if (*slot <= parser->base ||
            P_item_compare(&parser->items[*slot - parser->base - 1], &item) == 0)
            return slot;
    }
}

P_NEVER_INLINE int P_earley_make_room(P_earley *parser)
{
    const size_t count = parser->slot_count > 0 ? 2 * parser->slot_count : 64;
    uint64_t *slots = (uint64_t *)calloc(count, sizeof *slots);
    if (!slots || !P_items_reserve(&parser->items, &parser->capacity, count / 2)) {
        free(slots);
        parser->failed = 1;
        return 0;
    }
    free(parser->slots);
    parser->slots = slots;
    parser->slot_count = count;
    for (size_t i = 0; i < parser->count; i++)
        *P_earley_slot(parser, parser->items[i]) = parser->base + i + 1;
    return 1;
}

static void P_earley_add(P_earley *parser, uint32_t awaits, uint32_t state, uint32_t origin)
{
    const P_item item = {awaits, state, origin};
    uint64_t *slot;
#ifdef P_MAX_STEPS
    parser->failed |= ++parser->work > P_MAX_STEPS;
#endif
    if (parser->failed || (2 * parser->count >= parser->slot_count && !P_earley_make_room(parser)))
        return;
    slot = P_earley_slot(parser, item);
    if (*slot <= parser->base) {
        parser->items[parser->count++] = item;
        *slot = parser->base + parser->count;
    }
}

/* Whether all that is left of the item's rule is to end. */
P_ALWAYS_INLINE int P_earley_only_ends(P_item item)
{
    return P_earley_finishes[item.state] != 0 && item.origin != P_EARLEY_HERE &&
           P_earley_moves[item.state] == P_earley_moves[item.state + 1];
}

/* The item's rule ends, so what waited for it takes its place. */
static void P_earley_complete(P_earley *parser, P_item item)
{
    const uint32_t rule = P_earley_finishes[item.state];
    const P_item *waiter = parser->origins.items + item.origin + 1;
    const P_item *const end = waiter + waiter[-1].state;
    for (const P_item *high = end; waiter < high;) {
        const P_item *middle = waiter + (high - waiter) / 2;
        if (middle->awaits < rule)
            waiter = middle + 1;
        else
            high = middle;
    }
    for (; waiter < end && waiter->awaits == rule; waiter++)
        P_earley_add(parser, item.awaits, waiter->state,
                     waiter->origin == P_EARLEY_HERE ? item.origin : waiter->origin);
}

static void P_earley_predict(P_earley *parser, P_item item)
{
    for (size_t move = P_earley_calls[item.state]; move < P_earley_moves[item.state + 1]; move++) {
        const uint32_t rule = (uint32_t)P_earley_low[move] - P_EARLEY_FIRST_CALL + 1;
        P_earley_add(parser, 0, P_earley_entry[rule - 1], P_EARLEY_HERE);
        P_earley_add(parser, rule, P_earley_to[move], item.origin);
    }
}

/* A waiter that will only end is completed in advance, which keeps right recursion linear. A rule
 * that reads nothing is never completed: the automata can step over it. */
static void P_earley_close(P_earley *parser)
{
    for (size_t i = 0; i < parser->count; i++) {
        const P_item item = parser->items[i];
        if (item.awaits == 0)
            P_earley_predict(parser, item);
        if (item.awaits != 0 ? P_earley_only_ends(item)
                             : P_earley_finishes[item.state] != 0 && item.origin != P_EARLEY_HERE)
            P_earley_complete(parser, item);
    }
}

/* Keeps the waiters as an origin, and as a set the live items that can read on or that accept.
 * Gives the set; or 0 if there is no item, or no memory. */
static uint32_t P_earley_keep(P_earley *parser)
{
    P_item *items;
    size_t count = 0, live = 0;
    uint32_t origin, set;
    P_earley_close(parser);
    if (parser->failed || parser->count == 0)
        return 0;
    items = parser->items;
    for (size_t i = 0; i < parser->count; i++) {
        const P_item item = items[i];
        if (item.awaits != 0 ? !P_earley_only_ends(item)
                             : item.state == P_EARLEY_ACCEPT ||
                                   P_earley_moves[item.state] < P_earley_calls[item.state]) {
            items[count++] = item;
            live += item.awaits == 0;
        }
    }
    parser->base += parser->count;
    parser->count = 0;
    qsort(items, count, sizeof *items, P_item_compare);

    origin = P_lists_keep(&parser->origins, items + live, count - live);
    for (size_t i = 0; i < live; i++)
        if (items[i].origin == P_EARLEY_HERE && items[i].state != P_EARLEY_ACCEPT)
            items[i].origin = origin;
    set = origin != 0 ? P_lists_keep(&parser->sets, items, live) : 0;
    parser->failed = set == 0;
    return set;
}

static void P_earley_scan(P_earley *parser, uint32_t set, unsigned kind)
{
    const P_item *const head = parser->sets.items + set;
    for (const P_item *item = head + 1; item <= head + head->state; item++)
        for (size_t move = P_earley_moves[item->state];
             move < P_earley_calls[item->state] && P_earley_low[move] <= kind; move++)
            if (kind <= P_earley_high[move])
                P_earley_add(parser, 0, P_earley_to[move], item->origin);
}

/* Works out a step and remembers it. Old sets serve only that memory, so both can be dropped. */
P_NEVER_INLINE uint32_t P_earley_advance(P_earley *parser, P_earley_step *steps, size_t step_count,
                                         P_earley_step *step)
{
    P_earley_scan(parser, step->from, step->kind);
    if (parser->sets.used > P_EARLEY_MOST_SET_ITEMS) {
        P_lists_clear(&parser->sets);
        memset(steps, 0, step_count * sizeof *steps);
    }
    return step->to = P_earley_keep(parser);
}

static int P_earley_run(P_earley *parser, P_earley_step *steps, size_t step_count, const char *s,
                        size_t n, size_t *error_at)
{
    P_input_symbol symbol = P_input_read(s, n, 0);
    uint32_t set;
    P_earley_add(parser, 0, P_EARLEY_START, P_EARLEY_HERE);
    if (P_EARLEY_TAKES_EMPTY)
        P_earley_add(parser, 0, P_EARLEY_ACCEPT, P_EARLEY_HERE);
    set = P_earley_keep(parser);
    while (set != 0 && symbol.kind != P_INPUT_END) {
        P_earley_step *step = &steps[((set * 0x9e3779b1u >> 16) + symbol.kind) & (step_count - 1)];
        if (P_IS_LIKELY(step->from == set && step->kind == symbol.kind)) {
            set = step->to;
        } else {
            step->from = set;
            step->kind = symbol.kind;
            if ((set = P_earley_advance(parser, steps, step_count, step)) == 0)
                break;
        }
        symbol = P_input_read(s, n, symbol.end);
    }
    if (parser->failed)
        return -1;
    if (set != 0 && parser->sets.items[set].state > 0 &&
        parser->sets.items[set + 1].state == P_EARLEY_ACCEPT)
        return 1;
    return P_input_reject(symbol, n, error_at);
}

static int P_parse(const char *s, size_t n, size_t *error_at)
{
    P_earley parser;
    P_earley_step *steps;
    size_t step_count = 64;
    int answer;
    while (step_count < n && step_count < P_EARLEY_MOST_REMEMBERED)
        step_count *= 2;
    steps = (P_earley_step *)calloc(step_count, sizeof *steps);
    if (!steps)
        return -1;
    memset(&parser, 0, sizeof parser);
    answer = P_earley_run(&parser, steps, step_count, s, n, error_at);
    P_lists_clear(&parser.sets);
    P_lists_clear(&parser.origins);
    free(parser.items);
    free(parser.slots);
    free(steps);
    return answer;
}

#endif
