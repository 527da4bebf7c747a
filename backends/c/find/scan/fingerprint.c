/* Both views unroll the NFA from the cut, a byte at a time. Columns keep one set of states for
 * each depth; paths grow a trie whose edges are sets of bytes. */
#include "backends/c/find/scan/fingerprint.h"

#include "backends/c/find/shape.h"
#include "lang/base/interner.h"

enum { MOST_WORK = 4000000 };

typedef struct {
    uint32_t parent;
    ByteSet set; /* on the edge from the parent */
    Indices states;
} Branch;

typedef struct {
    NfaCloser closer;
    VECTOR(Branch) branches;
    Interner *edges; /* branch i + 1 has key i */
    uint64_t work;
} Trie;

static Indices copy_of(Arena *arena, Indices states)
{
    return (Indices){COPY_ARRAY(arena, uint32_t, states.items, states.count), states.count,
                     states.count};
}

const Fingerprint *fingerprint_of(Arena *arena, const ByteNfa *nfa, Indices cut)
{
    Fingerprint *fingerprint = NEW(arena, Fingerprint);
    fingerprint->nfa = nfa;
    fingerprint->cut = cut;
    Arena *scratch = arena_new(arena->context);
    NfaCloser closer = nfa_closer(scratch, nfa);
    Indices states = copy_of(scratch, cut);
    Columns *columns = &fingerprint->columns;
    while (columns->count < MOST_COLUMNS && !nfa_close(&closer, &states)) {
        Indices targets = {0};
        for (uint32_t i = 0; i < states.count; i++) {
            const ByteNfaState *state = &nfa->states.items[states.items[i]];
            for (uint32_t j = 0; j < state->arc_count; j++) {
                ByteArc arc = state->arcs[j];
                byte_set_add_range(&columns->sets[columns->count], arc.first, arc.last);
                PUSH(scratch, targets, arc.to);
            }
        }
        if (targets.count == 0)
            break;
        columns->count++;
        states = targets;
    }
    arena_free(scratch);
    return fingerprint;
}

static void add_branch(Trie *trie, uint32_t parent, ByteSet set, uint32_t target)
{
    const uint64_t key[] = {parent, set.bits[0], set.bits[1], set.bits[2], set.bits[3]};
    uint32_t number = 1 + interner_add(trie->edges, key, sizeof key);
    if (number == trie->branches.count)
        PUSH(trie->closer.arena, trie->branches, (Branch){parent, set, {0}});
    if (target != NONE)
        PUSH(trie->closer.arena, trie->branches.items[number].states, target);
}

/* The arcs of a state that have one target make one edge. A match goes on by an empty one. */
static void grow(Trie *trie, uint32_t parent)
{
    Indices states = trie->branches.items[parent].states;
    if (states.count == 0 || nfa_close(&trie->closer, &states)) {
        add_branch(trie, parent, (ByteSet){0}, NONE);
        return;
    }
    trie->work += states.count;
    for (uint32_t i = 0; i < states.count; i++) {
        const ByteNfaState *state = &trie->closer.nfa->states.items[states.items[i]];
        bool taken[256] = {false};
        for (uint32_t first = 0; first < state->arc_count; first++) {
            if (taken[first])
                continue;
            ByteSet set = {0};
            for (uint32_t j = first; j < state->arc_count; j++) {
                if (state->arcs[j].to != state->arcs[first].to)
                    continue;
                byte_set_add_range(&set, state->arcs[j].first, state->arcs[j].last);
                taken[j] = true;
            }
            add_branch(trie, parent, set, state->arcs[first].to);
        }
    }
}

Paths fingerprint_paths(Arena *arena, const Fingerprint *fingerprint, uint32_t most_length,
                        uint32_t most_count)
{
    Arena *scratch = arena_new(arena->context);
    Trie trie = {nfa_closer(scratch, fingerprint->nfa), {0}, interner_new(scratch), 0};
    PUSH(scratch, trie.branches, (Branch){.states = copy_of(scratch, fingerprint->cut)});
    uint32_t first = 0, end = 1, length = 0;
    for (; length < most_length; length++) {
        bool fits = true;
        for (uint32_t leaf = first; leaf < end && fits; leaf++) {
            grow(&trie, leaf);
            fits = trie.branches.count - end <= most_count && trie.work <= MOST_WORK;
        }
        if (!fits)
            break;
        first = end;
        end = trie.branches.count;
    }

    ByteSet *sets = NEW_ARRAY(arena, ByteSet, (size_t)(end - first) * length);
    for (uint32_t leaf = first; leaf < end; leaf++) {
        const Branch *branch = &trie.branches.items[leaf];
        for (uint32_t offset = length; offset-- > 0; branch = &trie.branches.items[branch->parent])
            sets[(size_t)(leaf - first) * length + offset] = branch->set;
    }
    arena_free(scratch);
    return (Paths){sets, end - first, length};
}
