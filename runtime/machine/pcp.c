/* Whether some solution of a correspondence problem spells a given word. That much is decidable:
 * a row of dominoes is known by how far its top and its bottom have come in the word. */
#include <string.h>

#include "lang/ir/label.h"
#include "runtime/machine/history.h"
#include "runtime/machine/search.h"
#include "runtime/machine/simulators.h"

/* The start alone has no domino, which tells it from a row of empty ones. */
enum { TOP, BOTTOM, HAS_DOMINO, NODE_LENGTH };
/* A step lays a domino, or tries this many. */
enum { TRIES_PER_STEP = 8 };

const char *domino_order_label(Arena *arena, Indices dominoes)
{
    Text text = text_new(arena);
    for (uint32_t i = 0; i < dominoes.count; i++)
        text_format(&text, "%s%u", i > 0 ? " " : "", dominoes.items[i] + 1);
    return text_string(&text);
}

static bool occurs_at(Word word, uint32_t position, Word part)
{
    return part.count == 0 ||
           (part.count <= word.count - position &&
            memcmp(word.items + position, part.items, part.count * sizeof(Symbol)) == 0);
}

/* The node where both rows spell the word, or NONE. */
static uint32_t find_solution(Search *search, const Pcp *pcp, Word word)
{
    search_add(search, (uint32_t[NODE_LENGTH]){0}, NODE_LENGTH, (SearchOrigin){0});
    for (uint32_t node = 0; node < search_count(search); node++) {
        const uint32_t *now = search_node(search, node);
        if (now[HAS_DOMINO] && now[TOP] == word.count && now[BOTTOM] == word.count)
            return node;
        search_spend(search, pcp->dominoes.count / TRIES_PER_STEP);
        for (uint32_t i = 0; i < pcp->dominoes.count && !search->open; i++) {
            const Domino domino = pcp->dominoes.items[i];
            const uint32_t next[] = {now[TOP] + domino.top.count, now[BOTTOM] + domino.bottom.count,
                                     true};
            if (occurs_at(word, now[TOP], domino.top) &&
                occurs_at(word, now[BOTTOM], domino.bottom) && search_spend(search, 1))
                search_add(search, next, NODE_LENGTH, (SearchOrigin){node, i});
        }
    }
    return NONE;
}

void pcp_record_solution(Arena *arena, const Pcp *pcp, Word word, Indices order, Trace *trace)
{
    trace_note(trace, "The dominoes %s spell %s.", domino_order_label(arena, order),
               label_word(arena, word));
    TraceTable *table =
        trace_table_with(trace, "The rows after each domino", "domino", "top", "bottom", NULL);
    Word top = {.items = word.items}, bottom = top;
    for (uint32_t i = 0; i < order.count; i++) {
        const Domino domino = pcp->dominoes.items[order.items[i]];
        top.count += domino.top.count;
        bottom.count += domino.bottom.count;
        if (!trace_row(table))
            continue;
        trace_cell(table, "%u: %s / %s", order.items[i] + 1, label_word(arena, domino.top),
                   label_word(arena, domino.bottom));
        trace_cell(table, "%s", label_word(arena, top));
        trace_cell(table, "%s", label_word(arena, bottom));
    }
}

static Run run_word(Arena *arena, void *state, Word word, Trace *trace)
{
    const Pcp *pcp = state;
    Arena *scratch = arena_new(arena->context);
    Search search = search_new(scratch, arena->context->limits.steps);
    const uint32_t solution = find_solution(&search, pcp, word);
    Run run = {.verdict = VERDICT_REJECT,
               .steps = search.steps,
               .reason = "no row of dominoes spells it both above and below"};
    if (solution != NONE) {
        const Indices order = search_moves_to(arena, &search, solution);
        run.verdict = VERDICT_ACCEPT;
        run.reason = NULL;
        run.used_moves = order;
        if (trace)
            pcp_record_solution(scratch, pcp, word, order, trace);
    } else if (search.open) {
        run_stays_open(arena, &run, search.open);
    }
    arena_free(scratch);
    return run;
}

Runner pcp_runner(Arena *arena, const Pcp *pcp)
{
    return (Runner){run_word, COPY_ARRAY(arena, Pcp, pcp, 1)};
}
