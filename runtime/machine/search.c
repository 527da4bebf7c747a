#include "runtime/machine/search.h"

#include <inttypes.h>

#include "lang/base/text.h"

uint64_t patient_step_limit(const Context *context)
{
    return MAX(context->limits.steps, context_make((Listener){0}).limits.steps);
}

const char *step_limit_reason(Arena *arena, uint64_t limit)
{
    return format_string(arena, "the limit of %" PRIu64 " step%s was reached; --max-steps moves it",
                         limit, plural(limit));
}

const char *memory_limit_reason(Arena *arena)
{
    const Context *context = arena->context;
    return context->memory_used > context->limits.memory / 2
               ? "the limit on memory was reached; --max-memory moves it"
               : NULL;
}

Search search_new(Arena *arena, uint64_t step_limit)
{
    Search search = {.arena = arena,
                     .nodes = interner_new(arena),
                     .cells = interner_new(arena),
                     .step_limit = step_limit};
    search_push(&search, EMPTY_STACK, NONE);
    return search;
}

bool search_spend(Search *search, uint64_t steps)
{
    Context *context = search->arena->context;
    if (search->open)
        return false;
    if (steps > search->step_limit - search->steps)
        search->open = step_limit_reason(search->arena, search->step_limit);
    else if (search_count(search) > context->limits.states)
        search->open = format_string(search->arena,
                                     "after %" PRIu64 " steps the search reached the limit of %u "
                                     "configurations; --max-states moves it",
                                     search->steps, context->limits.states);
    else
        search->open = memory_limit_reason(search->arena);
    if (search->open)
        return false;
    search->steps += steps;
    context_progress(context, "steps", search->steps);
    return true;
}

bool search_add(Search *search, const uint32_t *node, uint32_t length, SearchOrigin origin)
{
    if (interner_add(search->nodes, node, length * sizeof *node) < search->origins.count)
        return false;
    PUSH(search->arena, search->origins, origin);
    return true;
}

Indices search_moves_to(Arena *arena, const Search *search, uint32_t node)
{
    uint32_t count = 0;
    for (uint32_t at = node; at != 0; at = search->origins.items[at].parent)
        count++;
    Indices moves = {NEW_ARRAY(arena, uint32_t, count), count, count};
    for (uint32_t at = node; at != 0; at = search->origins.items[at].parent)
        moves.items[--count] = search->origins.items[at].move;
    return moves;
}

uint32_t search_push(Search *search, uint32_t stack, uint32_t top)
{
    return interner_add(search->cells, &(StackCell){top, stack}, sizeof(StackCell));
}
