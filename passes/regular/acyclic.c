/* Equivalent states of a DFA without cycles, such as the trie of a word list. From the leaves up,
 * two states are equivalent if they agree on accepting and their edges go to the same classes, so
 * one look-up in a hash table places each. */
#include "passes/regular/partition.h"

typedef enum { UNSEEN, ON_PATH, PLACED } Visit;

typedef struct {
    uint32_t state, next_edge;
} Frame;

typedef struct {
    Arena *scratch;
    const Automaton *dfa;
    uint32_t *block_of;
    Interner *signatures;
    Indices signature; /* whether it accepts, then the target, first and last of each edge */
} Placer;

static uint32_t block_for(Placer *placer, uint32_t state)
{
    const Edges edges = automaton_edges_from(placer->dfa, state);
    placer->signature.count = 0;
    PUSH(placer->scratch, placer->signature, states_accepts(&placer->dfa->states, state));
    VECTOR_RESERVE(placer->scratch, placer->signature, (size_t)edges.count * 3 + 1);
    uint32_t *const signature = placer->signature.items, *end = signature + 1;
    for (uint32_t i = 0; i < edges.count; i++) {
        const Edge *edge = &edges.items[i];
        const uint32_t block = placer->block_of[edge->to];
        if (block == NONE)
            continue;
        if (end == signature + 1 || end[-3] != block || end[-1] + 1 != edge->on.first) {
            end += 3;
            end[-3] = block;
            end[-2] = edge->on.first;
        }
        end[-1] = edge->on.last;
    }
    if (end == signature + 1 && !signature[0])
        return NONE;
    return interner_add(placer->signatures, signature, (size_t)(end - signature) * sizeof *end);
}

static bool place_in_postorder(Placer *placer)
{
    const Automaton *dfa = placer->dfa;
    const uint32_t start = dfa->states.starts.items[0];
    uint8_t *visits = NEW_ARRAY(placer->scratch, uint8_t, dfa->states.count);
    VECTOR(Frame) path = {0};
    PUSH(placer->scratch, path, (Frame){start, dfa->first_edge[start]});
    visits[start] = ON_PATH;
    while (path.count > 0) {
        Frame *top = &LAST(path);
        if (top->next_edge == dfa->first_edge[top->state + 1]) {
            placer->block_of[top->state] = block_for(placer, top->state);
            visits[POP(path).state] = PLACED;
            continue;
        }
        const uint32_t to = dfa->edges.items[top->next_edge++].to;
        if (visits[to] == ON_PATH)
            return false;
        if (visits[to] == UNSEEN) {
            visits[to] = ON_PATH;
            PUSH(placer->scratch, path, (Frame){to, dfa->first_edge[to]});
        }
    }
    return true;
}

bool partition_acyclic(Arena *arena, const Automaton *dfa, Partition *partition)
{
    Arena *scratch = arena_new(arena->context);
    Placer placer = {.scratch = scratch,
                     .dfa = dfa,
                     .block_of = indices_filled(arena, dfa->states.count, NONE),
                     .signatures = interner_new(scratch)};
    const bool acyclic = place_in_postorder(&placer);
    *partition = (Partition){interner_count(placer.signatures), placer.block_of};
    arena_free(scratch);
    return acyclic;
}
