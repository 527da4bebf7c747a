/* Running a PDA with two stacks. It is as strong as a Turing machine, so this is a fair search
 * under the limits. */
#include <string.h>

#include "runtime/machine/pda.h"
#include "runtime/machine/search.h"

enum { STATE, POSITION, STACKS, NODE_LENGTH = STACKS + PDA_MOST_STACKS };

typedef struct {
    Search search;
    const Pda *pda;
    Word word;
    PdaOutcome outcome;
    uint32_t best; /* the node that accepts, or else the last of those that read the most */
} Explorer;

/* Takes what the move pops off the stacks of `node`, if it is there. */
static bool pop(const Search *search, const PdaMove *move, uint32_t *node)
{
    for (uint32_t stack = 0; stack < PDA_MOST_STACKS; stack++) {
        for (uint32_t i = 0; i < move->pop[stack].count; i++) {
            const StackCell cell = search_pop(search, node[STACKS + stack]);
            if (cell.top != move->pop[stack].items[i])
                return false;
            node[STACKS + stack] = cell.below;
        }
    }
    return true;
}

static void push(Search *search, const PdaMove *move, uint32_t *node)
{
    for (uint32_t stack = 0; stack < PDA_MOST_STACKS; stack++)
        for (uint32_t i = move->push[stack].count; i-- > 0;)
            node[STACKS + stack] =
                search_push(search, node[STACKS + stack], move->push[stack].items[i]);
}

static void add_node(Explorer *explorer, const uint32_t *node, SearchOrigin origin)
{
    if (!search_add(&explorer->search, node, NODE_LENGTH, origin) ||
        node[POSITION] < explorer->outcome.farthest)
        return;
    explorer->best = search_count(&explorer->search) - 1;
    explorer->outcome.farthest = node[POSITION];
    explorer->outcome.accepts =
        node[POSITION] == explorer->word.count &&
        pda_accepts(explorer->pda, node[STATE],
                    node[STACKS] == EMPTY_STACK && node[STACKS + 1] == EMPTY_STACK);
}

static void try_moves(Explorer *explorer, uint32_t node, MoveSpan span, Symbol symbol)
{
    Search *search = &explorer->search;
    for (const IndexedMove *entry = span.begin; entry < span.end && !explorer->outcome.accepts;
         entry++) {
        const PdaMove *move = &explorer->pda->moves.items[entry->move];
        uint32_t next[NODE_LENGTH];
        memcpy(next, search_node(search, node), sizeof next);
        if (symbol > move->on.last || !pop(search, move, next) || !search_spend(search, 1))
            continue;
        next[STATE] = move->to;
        next[POSITION] += symbol != SYMBOL_EPSILON;
        push(search, move, next);
        add_node(explorer, next, (SearchOrigin){node, entry->move});
    }
}

PdaOutcome pda_search_run(Arena *scratch, const Pda *pda, const MoveIndex *index, Word word,
                          uint64_t step_limit, History *history)
{
    Explorer explorer = {.search = search_new(scratch, step_limit), .pda = pda, .word = word};
    Search *search = &explorer.search;
    const uint32_t stack =
        pda->bottom == SYMBOL_EPSILON ? EMPTY_STACK : search_push(search, EMPTY_STACK, pda->bottom);
    add_node(&explorer, (uint32_t[]){pda->states.starts.items[0], 0, stack, stack},
             (SearchOrigin){0});

    for (uint32_t node = 0;
         node < search_count(search) && !explorer.outcome.accepts && !search->open; node++) {
        const uint32_t *now = search_node(search, node);
        const Symbol symbol =
            now[POSITION] < word.count ? word.items[now[POSITION]] : SYMBOL_INVALID;
        try_moves(&explorer, node, move_index_reading(index, now[STATE], symbol), symbol);
        try_moves(&explorer, node, move_index_find(index, now[STATE], SYMBOL_EPSILON),
                  SYMBOL_EPSILON);
    }
    explorer.outcome.open = search->open;
    explorer.outcome.steps = search->steps;
    if (history)
        history_add_all(history, search_moves_to(scratch, search, explorer.best));
    return explorer.outcome;
}
