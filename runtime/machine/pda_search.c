/* Running a PDA with two stacks. It is as strong as a Turing machine, so this is a fair search
 * under the limits. */
#include <string.h>

#include "runtime/machine/pda.h"
#include "runtime/machine/search.h"

enum { STATE, POSITION, STACKS, NODE_LENGTH = STACKS + PDA_MOST_STACKS };

/* Changes `node` into the configuration after the move, but for what it pushes. */
static bool read_and_pop(const Search *search, const PdaMove *move, Word word, uint32_t *node)
{
    if (move->on.first != SYMBOL_EPSILON) {
        const Symbol symbol =
            node[POSITION] < word.count ? word.items[node[POSITION]++] : SYMBOL_INVALID;
        if (symbol < move->on.first || symbol > move->on.last)
            return false;
    }
    for (uint32_t stack = 0; stack < PDA_MOST_STACKS; stack++) {
        for (uint32_t i = 0; i < move->pop[stack].count; i++) {
            const StackCell cell = search_pop(search, node[STACKS + stack]);
            if (cell.top != move->pop[stack].items[i])
                return false;
            node[STACKS + stack] = cell.below;
        }
    }
    node[STATE] = move->to;
    return true;
}

static void push(Search *search, const PdaMove *move, uint32_t *node)
{
    for (uint32_t stack = 0; stack < PDA_MOST_STACKS; stack++)
        for (uint32_t i = move->push[stack].count; i-- > 0;)
            node[STACKS + stack] =
                search_push(search, node[STACKS + stack], move->push[stack].items[i]);
}

static bool node_accepts(const Pda *pda, const uint32_t *node, Word word)
{
    return node[POSITION] == word.count &&
           pda_accepts(pda, node[STATE],
                       node[STACKS] == EMPTY_STACK && node[STACKS + 1] == EMPTY_STACK);
}

PdaOutcome pda_search_run(Arena *scratch, const Pda *pda, const MoveIndex *index, Word word,
                          uint64_t step_limit, History *history)
{
    Search search = search_new(scratch, step_limit);
    const uint32_t stack = pda->bottom == SYMBOL_EPSILON
                               ? EMPTY_STACK
                               : search_push(&search, EMPTY_STACK, pda->bottom);
    uint32_t next[NODE_LENGTH] = {pda->states.starts.items[0], 0, stack, stack};
    search_add(&search, next, NODE_LENGTH, (SearchOrigin){0});
    PdaOutcome outcome = {.accepts = node_accepts(pda, next, word)};
    uint32_t best = 0;

    for (uint32_t node = 0; node < search_count(&search) && !outcome.accepts && !search.open;
         node++) {
        const uint32_t *now = search_node(&search, node);
        const MoveSpan span = move_index_from(index, now[STATE]);
        for (const IndexedMove *entry = span.begin; entry < span.end && !outcome.accepts; entry++) {
            const PdaMove *move = &pda->moves.items[entry->move];
            memcpy(next, now, sizeof next);
            if (!read_and_pop(&search, move, word, next) || !search_spend(&search, 1))
                continue;
            push(&search, move, next);
            if (search_add(&search, next, NODE_LENGTH, (SearchOrigin){node, entry->move}) &&
                next[POSITION] >= outcome.farthest) {
                best = search_count(&search) - 1;
                outcome.farthest = next[POSITION];
                outcome.accepts = node_accepts(pda, next, word);
            }
        }
    }
    outcome.open = search.open;
    outcome.steps = search.steps;
    if (history)
        history_add_all(history, search_moves_to(scratch, &search, best));
    return outcome;
}
