/* Where a loop can go round without reading, the best path depends on which states count as seen
 * before. RE2 does not run its Thompson NFA as it is: it cuts the empty moves into trees, and a
 * choice that lies in two trees becomes two choices, each seen by itself. This makes the same cut.
 *
 * A tree starts after each state that does something, and at each state that is entered from
 * outside the tree that holds it. RE2 looks for the second kind only once, in the trees of the
 * first kind from right to left; that is the order in which regex_nfa.c numbers states. */
#include "backends/c/nfa/symbol_nfa.h"

typedef struct {
    Arena *arena, *scratch;
    SymbolNfa *nfa;
    bool *is_root;
    Indices *choosers; /* by state: the choices that lead to it */
    uint32_t *tree_of; /* by state: the root of the last walk that reached it */
    Indices reached;
} Forest;

static bool is_inner_choice(const Forest *forest, uint32_t state)
{
    return forest->nfa->states.items[state].operation == BYTE_NFA_SPLIT && !forest->is_root[state];
}

static void mark_successors(Forest *forest)
{
    for (uint32_t from = 0; from < forest->nfa->states.count; from++) {
        const SymbolNfaState *state = &forest->nfa->states.items[from];
        for (uint32_t i = 0; i < state->arc_count; i++)
            forest->is_root[state->arcs[i].to] = true;
        if (state->operation == BYTE_NFA_SAVE || state->operation == BYTE_NFA_ASSERT)
            forest->is_root[state->next] = true;
        if (state->operation == BYTE_NFA_SPLIT) {
            PUSH(forest->scratch, forest->choosers[state->next], from);
            PUSH(forest->scratch, forest->choosers[state->other], from);
        }
    }
}

/* Lists the root, its tree, and the roots that the tree leads to. */
static void walk_tree(Forest *forest, uint32_t root, uint32_t mark)
{
    forest->reached.count = 0;
    forest->tree_of[root] = mark;
    PUSH(forest->scratch, forest->reached, root);
    for (uint32_t i = 0; i < forest->reached.count; i++) {
        const SymbolNfaState *state = &forest->nfa->states.items[forest->reached.items[i]];
        if (state->operation != BYTE_NFA_SPLIT ||
            (i > 0 && forest->is_root[forest->reached.items[i]]))
            continue;
        const uint32_t successors[] = {state->next, state->other};
        for (size_t j = 0; j < COUNT_OF(successors); j++)
            if (forest->tree_of[successors[j]] != mark) {
                forest->tree_of[successors[j]] = mark;
                PUSH(forest->scratch, forest->reached, successors[j]);
            }
    }
}

static void mark_entries(Forest *forest, uint32_t root)
{
    walk_tree(forest, root, root);
    for (uint32_t i = 0; i < forest->reached.count; i++) {
        const uint32_t state = forest->reached.items[i];
        const Indices choosers = forest->choosers[state];
        for (uint32_t j = 0; j < choosers.count && !forest->is_root[state]; j++)
            forest->is_root[state] = forest->tree_of[choosers.items[j]] != root;
    }
}

/* Gives the tree its own copy of each choice in it. */
static void copy_tree(Forest *forest, uint32_t root, uint32_t *copy_of, uint32_t count)
{
    SymbolNfa *nfa = forest->nfa;
    walk_tree(forest, root, count + root);
    for (uint32_t i = 0; i < forest->reached.count; i++) {
        const uint32_t state = forest->reached.items[i];
        copy_of[state] = is_inner_choice(forest, state)
                             ? symbol_nfa_add(forest->arena, nfa, nfa->states.items[state])
                             : state;
    }
    for (uint32_t i = 0; i < forest->reached.count; i++) {
        const uint32_t state = forest->reached.items[i];
        SymbolNfaState *copy = &nfa->states.items[copy_of[state]];
        if (state == root || copy_of[state] != state) {
            copy->next = copy_of[copy->next];
            copy->other = copy_of[copy->other];
        }
    }
}

void symbol_nfa_cut_into_trees(Arena *arena, SymbolNfa *nfa)
{
    Arena *scratch = arena_new(arena->context);
    const uint32_t count = nfa->states.count;
    Forest forest = {arena,
                     scratch,
                     nfa,
                     NEW_ARRAY(scratch, bool, count),
                     NEW_ARRAY(scratch, Indices, count),
                     indices_filled(scratch, count, NONE),
                     {0}};
    mark_successors(&forest);
    const bool *follows_action = COPY_ARRAY(scratch, bool, forest.is_root, count);
    forest.is_root[nfa->start] = true;
    for (uint32_t state = 0; state < count; state++)
        if (follows_action[state] && state != nfa->start)
            mark_entries(&forest, state);

    uint32_t *copy_of = NEW_ARRAY(scratch, uint32_t, count);
    for (uint32_t state = 0; state < count; state++)
        if (forest.is_root[state] && nfa->states.items[state].operation == BYTE_NFA_SPLIT)
            copy_tree(&forest, state, copy_of, count);
    arena_free(scratch);
}
