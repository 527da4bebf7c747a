/* The solutions of a correspondence problem, in the order of the words that they spell.
 *
 * A row of dominoes is known by the word of its longer side and how much of that the other side
 * lacks. Rows are extended least word first. What can follow depends on that overhang alone, so
 * each overhang is extended only as often as words are wanted; the search ends if they are few. */
#include <string.h>

#include "lang/base/heap.h"
#include "passes/machine/searches.h"
#include "runtime/machine/search.h"

/* A node is these, and then the word. */
enum { HAS_DOMINO, TOP_LEADS, OVERHANG, SPELLED };
enum { STEP_COST = 8, SYMBOLS_PER_STEP = 4 };

typedef struct {
    const Pcp *pcp;
    WordQuery query;
    Search search;
    Indices heap, next;
    Interner *overhangs;
    Indices uses; /* by overhang */
    bool dropped_a_row;
} Solver;

static Word word_at(const Solver *solver, uint32_t node)
{
    const uint32_t count = search_node_length(&solver->search, node) - SPELLED;
    return (Word){(Symbol *)search_node(&solver->search, node) + SPELLED, count, count};
}

static bool comes_before(void *data, uint32_t a, uint32_t b)
{
    const Solver *solver = data;
    const int order = word_compare(word_at(solver, a), word_at(solver, b));
    return order != 0 ? order < 0 : a < b;
}

/* Lays `part` at `*end` of the next word, which it must agree with or extend. */
static bool lay(Solver *solver, uint32_t *end, Word part)
{
    for (uint32_t i = 0; i < part.count; i++, ++*end) {
        if (*end == solver->next.count)
            PUSH(solver->search.arena, solver->next, part.items[i]);
        else if (solver->next.items[*end] != part.items[i])
            return false;
    }
    return true;
}

static void extend(Solver *solver, uint32_t node, uint32_t number)
{
    const uint32_t *row = search_node(&solver->search, node);
    const uint32_t length = search_node_length(&solver->search, node);
    if (!search_spend(&solver->search, STEP_COST + length / SYMBOLS_PER_STEP))
        return;
    VECTOR_RESERVE(solver->search.arena, solver->next, length);
    memcpy(solver->next.items, row, length * sizeof *row);
    solver->next.count = length;

    const Domino domino = solver->pcp->dominoes.items[number];
    uint32_t top = length - (row[TOP_LEADS] ? 0 : row[OVERHANG]);
    uint32_t bottom = length - (row[TOP_LEADS] ? row[OVERHANG] : 0);
    if (!lay(solver, &top, domino.top) || !lay(solver, &bottom, domino.bottom))
        return;
    solver->next.items[HAS_DOMINO] = true;
    solver->next.items[TOP_LEADS] = top > bottom;
    solver->next.items[OVERHANG] = MAX(top, bottom) - MIN(top, bottom);
    if (solver->next.count - SPELLED > solver->query.max_length)
        solver->dropped_a_row = true;
    else if (search_add(&solver->search, solver->next.items, solver->next.count,
                        (SearchOrigin){node, number}))
        heap_push(solver->search.arena, &solver->heap, search_count(&solver->search) - 1,
                  comes_before, solver);
}

static bool is_worth_extending(Solver *solver, uint32_t node)
{
    const uint32_t *row = search_node(&solver->search, node);
    const uint32_t length = search_node_length(&solver->search, node);
    solver->next.count = 0;
    PUSH(solver->search.arena, solver->next, row[TOP_LEADS]);
    for (uint32_t i = length - row[OVERHANG]; i < length; i++)
        PUSH(solver->search.arena, solver->next, row[i]);
    const uint32_t overhang =
        interner_add(solver->overhangs, solver->next.items, solver->next.count * sizeof *row);
    if (overhang == solver->uses.count)
        PUSH(solver->search.arena, solver->uses, 0);
    return solver->uses.items[overhang]++ <= solver->query.most;
}

/* Whether one side is the longer on every domino, so that the other can never catch up. */
static bool is_lopsided(const Pcp *pcp)
{
    uint32_t longer = 0, shorter = 0;
    for (uint32_t i = 0; i < pcp->dominoes.count; i++) {
        longer += pcp->dominoes.items[i].top.count > pcp->dominoes.items[i].bottom.count;
        shorter += pcp->dominoes.items[i].top.count < pcp->dominoes.items[i].bottom.count;
    }
    return MAX(longer, shorter) == pcp->dominoes.count;
}

Findings list_solutions(Arena *arena, const Pcp *pcp, WordQuery query, uint64_t step_budget,
                        Indices *first_order)
{
    if (is_lopsided(pcp))
        return (Findings){.exhausted = true};
    Arena *scratch = arena_new(arena->context);
    Solver solver = {.pcp = pcp,
                     .query = query,
                     .search = search_new(scratch, MIN(step_budget, arena->context->limits.steps)),
                     .overhangs = interner_new(scratch)};
    Findings findings = {.first_is_least = true};
    search_add(&solver.search, (uint32_t[SPELLED]){0}, SPELLED, (SearchOrigin){0});
    heap_push(solver.search.arena, &solver.heap, 0, comes_before, &solver);
    while (solver.heap.count > 0 && !solver.search.open) {
        const uint32_t node = heap_pop(&solver.heap, comes_before, &solver);
        const uint32_t *row = search_node(&solver.search, node);
        if (row[HAS_DOMINO] && row[OVERHANG] == 0) {
            if (first_order && findings.list.words.count == 0)
                *first_order = search_moves_to(arena, &solver.search, node);
            if (!word_list_add(arena, &findings.list, query.most, word_at(&solver, node)))
                break;
        }
        if (is_worth_extending(&solver, node))
            for (uint32_t i = 0; i < pcp->dominoes.count; i++)
                extend(&solver, node, i);
    }
    if (solver.search.open)
        findings.list.open = format_string(arena, "%s", solver.search.open);
    findings.exhausted = !findings.list.open && !findings.list.cut_short && !solver.dropped_a_row;
    arena_free(scratch);
    return findings;
}
