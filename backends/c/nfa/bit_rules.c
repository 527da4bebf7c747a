/* Symbols in a row make moves to the next position, a counted group makes many moves over one
 * distance, and both are shifts. The other moves are gathered by their targets: all 200 positions
 * of .{0,200} leave it by one rule. Distances are added for as long as that lowers the cost. */
#include "backends/c/nfa/bit_rules.h"

enum { MOST_LINKS = 200000, MOST_DISTANCES = 12 };

/* All the moves from one position to another, as one. */
typedef struct {
    Contexts contexts;
    uint32_t from, to;
} Link;

typedef VECTOR(Link) Links;

typedef struct {
    Arena *arena;
    uint32_t position_count;
    Links links; /* by contexts, then source, then target */
    Links endings;
    int32_t distances[MOST_DISTANCES];
    uint32_t distance_count;
} Planner;

static int compare_links(const void *left, const void *right)
{
    const Link *a = left, *b = right;
    if (a->contexts != b->contexts)
        return ORDER(a->contexts, b->contexts);
    return a->from != b->from ? ORDER(a->from, b->from) : ORDER(a->to, b->to);
}

static int compare_endings(const void *left, const void *right)
{
    const Link *a = left, *b = right;
    return a->to != b->to ? ORDER(a->to, b->to) : compare_links(left, right);
}

static bool list_links(Planner *planner, const PositionNfa *nfa)
{
    uint32_t target_count = 0;
    for (uint32_t i = 0; i < nfa->moves.count; i++)
        target_count = MAX(target_count, nfa->moves.items[i].to + 1);
    Contexts *contexts = NEW_ARRAY(planner->arena, Contexts, target_count);
    for (uint32_t from = 0; from < nfa->positions.count; from++) {
        const Position *position = &nfa->positions.items[from];
        const uint32_t first = position->first_move, end = first + position->move_count;
        for (uint32_t i = first; i < end; i++)
            contexts[nfa->moves.items[i].to] |= nfa->moves.items[i].contexts;
        for (uint32_t i = first; i < end; i++) {
            const uint32_t to = nfa->moves.items[i].to;
            Links *links = to < planner->position_count ? &planner->links : &planner->endings;
            if (contexts[to] != 0)
                PUSH(planner->arena, *links, (Link){contexts[to], from, to});
            contexts[to] = 0;
        }
        if (planner->links.count > MOST_LINKS)
            return false;
    }
    sort_items(planner->links.items, planner->links.count, sizeof(Link), compare_links);
    sort_items(planner->endings.items, planner->endings.count, sizeof(Link), compare_endings);
    return true;
}

static int32_t distance_of(Link link)
{
    return (int32_t)link.to - (int32_t)link.from;
}

static bool is_shifted(const Planner *planner, Link link)
{
    for (uint32_t i = 0; i < planner->distance_count; i++)
        if (distance_of(link) == planner->distances[i])
            return true;
    return false;
}

/* A source whose shifts leave it some moves. A spread may do just those, or all of its moves. */
typedef struct {
    uint32_t source, rest, all;
} Leftover;

/* Spreads are numbered by their keys: the contexts, then the targets. */
static uint32_t number_targets(const Planner *planner, Interner *spreads, const Link *links,
                               uint32_t count, bool all)
{
    Indices key = {0};
    PUSH(planner->arena, key, links[0].contexts);
    for (uint32_t i = 0; i < count; i++)
        if (all || !is_shifted(planner, links[i]))
            PUSH(planner->arena, key, links[i].to);
    return key.count == 1 ? NONE : interner_add(spreads, key.items, key.count * sizeof *key.items);
}

static void add_spreads(const Planner *planner, BitRules *result, bool *spread_does_all)
{
    Arena *arena = planner->arena;
    const Link *links = planner->links.items;
    Interner *spreads = interner_new(arena);
    VECTOR(Leftover) leftovers = {0};
    for (uint32_t first = 0, end = 0; first < planner->links.count; first = end) {
        while (end < planner->links.count && links[end].from == links[first].from &&
               links[end].contexts == links[first].contexts)
            end++;
        const uint32_t rest = number_targets(planner, spreads, links + first, end - first, false);
        if (rest != NONE)
            PUSH(arena, leftovers,
                 (Leftover){first, rest,
                            number_targets(planner, spreads, links + first, end - first, true)});
    }
    uint32_t *votes = NEW_ARRAY(arena, uint32_t, interner_count(spreads));
    for (uint32_t i = 0; i < leftovers.count; i++) {
        votes[leftovers.items[i].rest]++;
        votes[leftovers.items[i].all] += leftovers.items[i].all != leftovers.items[i].rest;
    }
    uint32_t *rule_of = indices_filled(arena, interner_count(spreads), NONE);
    for (uint32_t i = 0; i < leftovers.count; i++) {
        const Leftover leftover = leftovers.items[i];
        const bool all = votes[leftover.all] >= votes[leftover.rest];
        const uint32_t spread = all ? leftover.all : leftover.rest;
        spread_does_all[leftover.source] = all;
        if (rule_of[spread] == NONE) {
            const InternedKey *key = &spreads->keys.items[spread];
            const uint32_t count = key->size / (uint32_t)sizeof(uint32_t) - 1;
            uint32_t *targets = COPY_ARRAY(arena, uint32_t, (const uint32_t *)key->key + 1, count);
            rule_of[spread] = result->rules.count;
            PUSH(arena, result->rules,
                 (BitRule){BIT_RULE_SPREAD, links[leftover.source].contexts,
                           .targets = {targets, count, count}});
        }
        PUSH(arena, result->rules.items[rule_of[spread]].sources, links[leftover.source].from);
    }
}

static void add_shifts(const Planner *planner, BitRules *result, const bool *spread_does_all)
{
    const Link *links = planner->links.items;
    for (uint32_t which = 0; which < planner->distance_count; which++) {
        const uint32_t first_rule = result->rules.count;
        for (uint32_t i = 0, first = 0; i < planner->links.count; i++) {
            if (links[i].from != links[first].from || links[i].contexts != links[first].contexts)
                first = i;
            if (distance_of(links[i]) != planner->distances[which] || spread_does_all[first])
                continue;
            if (result->rules.count == first_rule ||
                LAST(result->rules).contexts != links[i].contexts)
                PUSH(planner->arena, result->rules,
                     (BitRule){BIT_RULE_SHIFT, links[i].contexts,
                               .distance = distance_of(links[i])});
            PUSH(planner->arena, LAST(result->rules).sources, links[i].from);
            PUSH(planner->arena, LAST(result->rules).targets, links[i].to);
        }
    }
}

static void add_endings(const Planner *planner, BitRules *result)
{
    const Link *endings = planner->endings.items;
    for (uint32_t i = 0; i < planner->endings.count; i++) {
        if (i == 0 || endings[i].to != endings[i - 1].to ||
            endings[i].contexts != endings[i - 1].contexts)
            PUSH(planner->arena, result->rules,
                 (BitRule){BIT_RULE_END, endings[i].contexts,
                           .pattern = endings[i].to - planner->position_count});
        PUSH(planner->arena, LAST(result->rules).sources, endings[i].from);
    }
}

static uint32_t count_words(Indices positions)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < positions.count; i++)
        count += i == 0 || positions.items[i] / 64 != positions.items[i - 1] / 64;
    return count;
}

static BitRules make_rules(const Planner *planner)
{
    BitRules result = {0};
    bool *spread_does_all = NEW_ARRAY(planner->arena, bool, planner->links.count);
    add_spreads(planner, &result, spread_does_all);
    add_shifts(planner, &result, spread_does_all);
    add_endings(planner, &result);
    for (uint32_t i = 0; i < result.rules.count; i++) {
        const BitRule *rule = &result.rules.items[i];
        result.cost += count_words(rule->sources) + count_words(rule->targets) +
                       (rule->kind == BIT_RULE_SPREAD);
    }
    return result;
}

/* The distance that most links have, of those that are not shifts yet. False if there is none. */
static bool add_commonest_distance(Planner *planner)
{
    const uint32_t offset = planner->position_count;
    uint32_t *counts = NEW_ARRAY(planner->arena, uint32_t, 2 * (size_t)offset), best = 0;
    for (uint32_t i = 0; i < planner->links.count; i++) {
        const Link link = planner->links.items[i];
        if (!is_shifted(planner, link) && ++counts[offset + link.to - link.from] > counts[best])
            best = offset + link.to - link.from;
    }
    planner->distances[planner->distance_count++] = (int32_t)best - (int32_t)offset;
    return best != 0;
}

BitRules bit_rules_of(Arena *arena, const PositionNfa *nfa)
{
    Planner planner = {arena, nfa->positions.count, .distances = {1, 0}, .distance_count = 2};
    if (!list_links(&planner, nfa))
        return (BitRules){.cost = NONE};
    BitRules best = make_rules(&planner);
    /* A spread goes only when all its moves are shifts, so one distance alone may gain nothing. */
    while (planner.distance_count < MOST_DISTANCES && add_commonest_distance(&planner)) {
        const BitRules rules = make_rules(&planner);
        if (rules.cost < best.cost)
            best = rules;
    }
    return best;
}
