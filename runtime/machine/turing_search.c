/* Running a nondeterministic Turing machine, by breadth-first search: a branch that never halts
 * cannot hide one that accepts. A tape is two shared stacks, the cells left of the head and those
 * from the head on. Endless blanks are left out, so equal configurations are equal numbers. */
#include "runtime/machine/search.h"
#include "runtime/machine/turing.h"

/* A node is the state, then the two stacks of each tape. */
enum { STATE, TAPES };
enum { LEFT, RIGHT, SIDES };

typedef struct {
    Search search;
    const Turing *turing;
    uint32_t *next, node_length;
    Symbol *reads;         /* by tape */
    VECTOR(int32_t) heads; /* by node: where the first head is in the word */
    uint32_t found;        /* the accepting node, or NONE */
    uint32_t symbols_seen;
} Explorer;

static uint32_t push_cell(Explorer *explorer, uint32_t stack, uint32_t side, Symbol symbol)
{
    const TapeShape shape = explorer->turing->shape;
    const bool endless = shape == TAPE_TWO_WAY || (shape == TAPE_ONE_WAY && side == RIGHT);
    if (endless && stack == EMPTY_STACK && symbol == explorer->turing->blank)
        return EMPTY_STACK;
    return search_push(&explorer->search, stack, symbol);
}

static StackCell pop_cell(const Explorer *explorer, uint32_t stack)
{
    return stack == EMPTY_STACK ? (StackCell){explorer->turing->blank, EMPTY_STACK}
                                : search_pop(&explorer->search, stack);
}

/* Gives false if the head falls off. */
static bool act(Explorer *explorer, const uint32_t *tape, TapeAction action, uint32_t *next)
{
    const TapeShape shape = explorer->turing->shape;
    const uint32_t rest = pop_cell(explorer, tape[RIGHT]).below;
    if (action.direction == MOVE_RIGHT) {
        next[LEFT] = push_cell(explorer, tape[LEFT], LEFT, action.write);
        next[RIGHT] = rest;
        return shape != TAPE_BOUNDED || rest != EMPTY_STACK;
    }
    next[LEFT] = tape[LEFT];
    next[RIGHT] = push_cell(explorer, rest, RIGHT, action.write);
    if (action.direction == MOVE_STAY)
        return true;
    const StackCell neighbour = pop_cell(explorer, tape[LEFT]);
    next[LEFT] = neighbour.below;
    next[RIGHT] = push_cell(explorer, next[RIGHT], RIGHT, neighbour.top);
    return shape == TAPE_TWO_WAY || tape[LEFT] != EMPTY_STACK;
}

static void add_node(Explorer *explorer, SearchOrigin origin, int32_t head)
{
    if (!search_add(&explorer->search, explorer->next, explorer->node_length, origin))
        return;
    PUSH(explorer->search.arena, explorer->heads, head);
    if (head >= 0)
        explorer->symbols_seen = MAX(explorer->symbols_seen, (uint32_t)head + 1);
    if (turing_accepts_in(explorer->turing, explorer->next[STATE]))
        explorer->found = search_count(&explorer->search) - 1;
}

static void expand(Explorer *explorer, const MoveIndex *index, uint32_t node)
{
    const Turing *turing = explorer->turing;
    const uint32_t *now = search_node(&explorer->search, node);
    for (uint32_t t = 0; t < turing->tape_count; t++)
        explorer->reads[t] = pop_cell(explorer, now[TAPES + t * SIDES + RIGHT]).top;
    const MoveSpan span = tape_index_find(index, now[STATE], explorer->reads, turing->tape_count);
    for (const IndexedMove *entry = span.begin;
         entry < span.end && explorer->found == NONE && !explorer->search.open; entry++) {
        const TuringMove *move = &turing->moves.items[entry->move];
        bool goes_on = search_spend(&explorer->search, 1);
        for (uint32_t t = 0; goes_on && t < turing->tape_count; t++)
            goes_on = act(explorer, now + TAPES + t * SIDES, move->actions[t],
                          explorer->next + TAPES + t * SIDES);
        explorer->next[STATE] = move->to;
        if (goes_on)
            add_node(explorer, (SearchOrigin){node, entry->move},
                     explorer->heads.items[node] + move->actions[0].direction);
    }
    if (span.begin == span.end && turing->accepts_by_halting)
        explorer->found = node;
}

static void add_start(Explorer *explorer, const Tape *tapes)
{
    explorer->next[STATE] = explorer->turing->states.starts.items[0];
    for (uint32_t t = 0; t < explorer->turing->tape_count; t++) {
        uint32_t *sides = explorer->next + TAPES + t * SIDES;
        for (uint32_t i = 0; i < tapes[t].head; i++)
            sides[LEFT] = push_cell(explorer, sides[LEFT], LEFT, tapes[t].cells.items[i]);
        for (uint32_t i = tapes[t].cells.count; i-- > tapes[t].head;)
            sides[RIGHT] = push_cell(explorer, sides[RIGHT], RIGHT, tapes[t].cells.items[i]);
    }
    add_node(explorer, (SearchOrigin){0}, 0);
}

TuringOutcome turing_search_run(Arena *scratch, const Turing *turing, const MoveIndex *index,
                                Word word, const Effort *effort, History *history)
{
    Explorer explorer = {.search = search_new(scratch, effort->step_limit),
                         .turing = turing,
                         .node_length = TAPES + turing->tape_count * SIDES,
                         .reads = NEW_ARRAY(scratch, Symbol, turing->tape_count),
                         .found = NONE};
    explorer.next = NEW_ARRAY(scratch, uint32_t, explorer.node_length);
    Tape *tapes = tapes_new(scratch, turing, word);
    add_start(&explorer, tapes);
    /* Past a limit the nodes already found are still tried, since halting takes no step. */
    for (uint32_t node = 0; node < search_count(&explorer.search) && explorer.found == NONE; node++)
        expand(&explorer, index, node);

    TuringOutcome outcome = {.steps = explorer.search.steps, .symbols_seen = explorer.symbols_seen};
    if (explorer.found == NONE) {
        outcome.open = explorer.search.open;
        outcome.ending = outcome.open ? TURING_STAYS_OPEN : TURING_ALL_BRANCHES_FAIL;
        if (history)
            history_add_all(history, search_moves_to(scratch, &explorer.search,
                                                     search_count(&explorer.search) - 1));
        return outcome;
    }
    const Indices moves = search_moves_to(scratch, &explorer.search, explorer.found);
    for (uint32_t i = 0; i < moves.count; i++)
        tapes_apply(scratch, turing, tapes, &turing->moves.items[moves.items[i]]);
    history_add_all(history, moves);
    outcome.ending = TURING_ACCEPTS;
    outcome.tape = tapes[0].cells;
    return outcome;
}
