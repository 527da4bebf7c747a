/* Each READ state is weighed by the chance that text goes on as the NFA does from there. The
 * lightest cut is then a minimum vertex cut, which a maximum flow finds (Edmonds and Karp). So
 * \w+foo|\d+bar gets the cut {foo, bar} just as \w+ing gets {ing}, from a regex or an automaton. */
#include "backends/c/find/cut.h"

#include "backends/c/bytes/byte_set.h"
#include "backends/c/find/shape.h"

enum {
    LOOK_AHEAD = 8,        /* the bytes that a weight takes in */
    CERTAIN = 1000000,     /* the weight of a chance of 1 */
    WEIGHT_PER_BRANCH = 8, /* one literal is easier to scan for than several */
    MOST_PIPES = 400000,
    MOST_WORK = 20000000,
};

#define UNCUTTABLE ((uint64_t)1 << 60)

/* How the text may go on from a state. */
typedef struct {
    double chance, branches;
} Outlook;

/* State s is node 2s, which is entered, and node 2s + 1, which is left. Pipe e ^ 1 undoes e. */
typedef struct {
    uint32_t to, next;
    uint64_t room;
} Pipe;

typedef struct {
    Arena *arena;
    VECTOR(Pipe) pipes;
    uint32_t node_count, source, sink;
    uint32_t *first_pipe, *came_by;
    Indices queue;
} Network;

static Outlook outlook_of_states(NfaCloser *closer, Indices *states, const Outlook *outlooks)
{
    if (nfa_close(closer, states))
        return (Outlook){1, 1};
    Outlook sum = {0, 0};
    for (uint32_t i = 0; i < states->count; i++) {
        sum.chance += outlooks[states->items[i]].chance;
        sum.branches += outlooks[states->items[i]].branches;
    }
    return (Outlook){MIN(sum.chance, 1), MIN(sum.branches, 100)};
}

/* Bytes of real text are not independent, so each is taken to be more likely than it is alone. */
static Outlook outlook_of_reader(const ByteNfaState *state, const Outlook *after,
                                 const double *frequency_below)
{
    Outlook sum = {0, 0};
    double likeliest = 0;
    for (uint32_t i = 0; i < state->arc_count; i++) {
        ByteArc arc = state->arcs[i];
        double frequency = 1.5 * (frequency_below[arc.last + 1] - frequency_below[arc.first]);
        sum.chance += frequency * after[arc.to].chance;
        likeliest = MAX(likeliest, after[arc.to].chance);
        if (i == 0 || arc.to != state->arcs[i - 1].to)
            sum.branches += after[arc.to].branches;
    }
    return (Outlook){MIN(sum.chance, likeliest), sum.branches};
}

/* By READ state. NULL if that takes too long. */
static const Outlook *find_outlooks(Arena *arena, const ByteNfa *nfa)
{
    double frequency_below[257] = {0};
    for (unsigned byte = 0; byte < 256; byte++)
        frequency_below[byte + 1] = frequency_below[byte] + byte_frequency(byte);
    uint32_t count = nfa->states.count;
    Outlook *outlooks = NEW_ARRAY(arena, Outlook, count), *after = NEW_ARRAY(arena, Outlook, count);
    bool *is_target = NEW_ARRAY(arena, bool, count);
    for (uint32_t number = 0; number < count; number++) {
        after[number] = (Outlook){1, 1};
        for (uint32_t i = 0; i < nfa->states.items[number].arc_count; i++)
            is_target[nfa->states.items[number].arcs[i].to] = true;
    }

    NfaCloser closer = nfa_closer(arena, nfa);
    Indices states = {0};
    uint64_t work = 0;
    for (uint32_t depth = 0; depth < LOOK_AHEAD; depth++) {
        for (uint32_t number = 0; number < count; number++)
            outlooks[number] =
                outlook_of_reader(&nfa->states.items[number], after, frequency_below);
        for (uint32_t number = 0; number < count; number++) {
            if (!is_target[number])
                continue;
            states.count = 0;
            PUSH(arena, states, number);
            after[number] = outlook_of_states(&closer, &states, outlooks);
            work += states.count;
            if (work > MOST_WORK)
                return NULL;
        }
    }
    return outlooks;
}

static void add_pipe(Network *network, uint32_t from, uint32_t to, uint64_t room)
{
    PUSH(network->arena, network->pipes, (Pipe){to, network->first_pipe[from], room});
    network->first_pipe[from] = network->pipes.count - 1;
    PUSH(network->arena, network->pipes, (Pipe){from, network->first_pipe[to], 0});
    network->first_pipe[to] = network->pipes.count - 1;
}

static Network network_of(Arena *arena, const ByteNfa *nfa, const Outlook *outlooks)
{
    uint32_t count = 2 * nfa->states.count + 1;
    Network network = {.arena = arena,
                       .node_count = count,
                       .source = 2 * nfa->start,
                       .sink = count - 1,
                       .first_pipe = indices_filled(arena, count, NONE),
                       .came_by = indices_filled(arena, count, NONE)};
    for (uint32_t number = 0; number < nfa->states.count; number++) {
        const ByteNfaState *state = &nfa->states.items[number];
        Outlook outlook = outlooks[number];
        double weight = 1 + outlook.chance * CERTAIN + outlook.branches * WEIGHT_PER_BRANCH;
        add_pipe(&network, 2 * number, 2 * number + 1,
                 state->operation == BYTE_NFA_READ ? (uint64_t)weight : UNCUTTABLE);
        if (state->operation == BYTE_NFA_MATCH)
            add_pipe(&network, 2 * number + 1, network.sink, UNCUTTABLE);
        for (uint32_t i = 0; i < nfa_successor_count(state); i++)
            if (i == 0 || nfa_successor(state, i) != nfa_successor(state, i - 1))
                add_pipe(&network, 2 * number + 1, 2 * nfa_successor(state, i), UNCUTTABLE);
    }
    return network;
}

/* Breadth first. Leaves the nodes that it reached in the queue, and marked in came_by. */
static bool find_path(Network *network)
{
    while (network->queue.count > 0)
        network->came_by[POP(network->queue)] = NONE;
    PUSH(network->arena, network->queue, network->source);
    network->came_by[network->source] = 0;
    for (uint32_t i = 0; i < network->queue.count && network->came_by[network->sink] == NONE; i++) {
        for (uint32_t number = network->first_pipe[network->queue.items[i]]; number != NONE;
             number = network->pipes.items[number].next) {
            Pipe pipe = network->pipes.items[number];
            if (pipe.room == 0 || network->came_by[pipe.to] != NONE)
                continue;
            network->came_by[pipe.to] = number;
            PUSH(network->arena, network->queue, pipe.to);
        }
    }
    return network->came_by[network->sink] != NONE;
}

/* False if a path cannot be cut, or if it takes too long. */
static bool fill(Network *network)
{
    Pipe *pipes = network->pipes.items;
    for (uint64_t work = 0; find_path(network); work += 8 * (uint64_t)network->queue.count) {
        uint64_t flow = UNCUTTABLE;
        for (uint32_t node = network->sink; node != network->source;
             node = pipes[network->came_by[node] ^ 1].to)
            flow = MIN(flow, pipes[network->came_by[node]].room);
        if (flow > UNCUTTABLE / 2 || work > MOST_WORK)
            return false;
        for (uint32_t node = network->sink; node != network->source;
             node = pipes[network->came_by[node] ^ 1].to) {
            pipes[network->came_by[node]].room -= flow;
            pipes[network->came_by[node] ^ 1].room += flow;
        }
    }
    return true;
}

static bool is_small(const ByteNfa *nfa)
{
    uint64_t pipes = 0;
    for (uint32_t number = 0; number < nfa->states.count; number++)
        pipes += 1 + nfa_successor_count(&nfa->states.items[number]);
    return pipes <= MOST_PIPES;
}

Indices cut_rarest(Arena *arena, const ByteNfa *nfa)
{
    Arena *scratch = arena_new(arena->context);
    Indices cut = {0};
    const Outlook *outlooks = is_small(nfa) ? find_outlooks(scratch, nfa) : NULL;
    if (outlooks) {
        Network network = network_of(scratch, nfa, outlooks);
        if (fill(&network))
            for (uint32_t number = 0; number < nfa->states.count; number++)
                if (network.came_by[2 * number] != NONE && network.came_by[2 * number + 1] == NONE)
                    PUSH(arena, cut, number);
    }
    arena_free(scratch);
    return cut;
}
