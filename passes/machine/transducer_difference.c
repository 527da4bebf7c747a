/* The shortest input on which two transducers differ: a breadth-first walk over pairs of states,
 * least symbol first. Every prefix is an input too, so the first move that differs shows it. */
#include "passes/machine/questions.h"
#include "runtime/machine/search.h"
#include "runtime/machine/transducer.h"

typedef struct {
    const Transducer *machines[2];
    MoveIndex indexes[2];
    Search search; /* a node's move is the symbol that was read */
    Word symbols;
} Walk;

/* The symbols at which the move of either state may change. */
static void find_symbols(Walk *walk, const uint32_t *pair)
{
    walk->symbols.count = 0;
    for (int side = 0; side < 2; side++) {
        const MoveSpan span = move_index_from(&walk->indexes[side], pair[side]);
        for (const IndexedMove *entry = span.begin; entry < span.end; entry++) {
            const SymbolRange on = walk->machines[side]->moves.items[entry->move].on;
            PUSH(walk->search.arena, walk->symbols, on.first);
            PUSH(walk->search.arena, walk->symbols, on.last + 1);
        }
    }
    walk->symbols.count = indices_sort_unique(walk->symbols.items, walk->symbols.count);
}

static Difference expand(Arena *arena, Walk *walk, uint32_t node)
{
    const uint32_t *pair = search_node(&walk->search, node);
    find_symbols(walk, pair);
    for (uint32_t i = 0; i < walk->symbols.count; i++) {
        const Symbol symbol = walk->symbols.items[i];
        const TransducerMove *moves[2];
        for (int side = 0; side < 2; side++)
            moves[side] = transducer_find_move(walk->machines[side], &walk->indexes[side],
                                               pair[side], symbol);
        if (moves[0] && moves[1] &&
            word_compare(transducer_move_output(walk->machines[0], moves[0]),
                         transducer_move_output(walk->machines[1], moves[1])) == 0) {
            search_add(&walk->search, (uint32_t[]){moves[0]->to, moves[1]->to}, 2,
                       (SearchOrigin){node, symbol});
        } else if (moves[0] || moves[1]) {
            const Indices read = search_moves_to(arena, &walk->search, node);
            Difference difference = {
                true, moves[0] != NULL, {read.items, read.count, read.capacity}};
            PUSH(arena, difference.word, symbol);
            return difference;
        }
    }
    return (Difference){0};
}

Difference transducer_difference_word(Arena *arena, const Transducer *first,
                                      const Transducer *second)
{
    if (word_compare(transducer_first_output(first), transducer_first_output(second)) != 0)
        return (Difference){.found = true, .in_first = true};
    Arena *scratch = arena_new(arena->context);
    Walk walk = {{first, second},
                 {move_index_of(scratch, language_transducer(first)),
                  move_index_of(scratch, language_transducer(second))},
                 search_new(scratch, UINT64_MAX),
                 {0}};
    search_add(&walk.search,
               (uint32_t[]){first->states.starts.items[0], second->states.starts.items[0]}, 2,
               (SearchOrigin){0});
    Difference difference = {0};
    for (uint32_t node = 0; node < search_count(&walk.search) && !difference.found; node++) {
        context_check_states(arena->context, search_count(&walk.search));
        difference = expand(arena, &walk, node);
    }
    arena_free(scratch);
    return difference;
}
