/* The part of an NFA before a cut, turned round, with every state a place to begin.
 *
 * Run backwards from the first place where the cut's literal occurs, it finds how early a match
 * can start. It is not enough to reverse the whole of that part: the leftmost match may pass over
 * this occurrence and meet the cut at a later one, as (?:a.*c|b)X does in "a bX cX". */
#include "backends/c/find/cut.h"
#include "backends/c/find/shape.h"

typedef struct {
    Arena *arena;
    const ByteNfa *nfa;
    Indices states;  /* those before the cut, and then some of the cut's own */
    uint32_t *place; /* by state: its index in `states`, or NONE */
    bool *in_cut;
    ByteNfa *result;
} Reversal;

static void find_states(Reversal *reversal)
{
    reversal->place[reversal->nfa->start] = 0;
    PUSH(reversal->arena, reversal->states, reversal->nfa->start);
    for (uint32_t i = 0; i < reversal->states.count; i++) {
        uint32_t number = reversal->states.items[i];
        const ByteNfaState *state = &reversal->nfa->states.items[number];
        for (uint32_t j = 0; !reversal->in_cut[number] && j < nfa_successor_count(state); j++) {
            uint32_t to = nfa_successor(state, j);
            if (reversal->place[to] != NONE)
                continue;
            reversal->place[to] = reversal->states.count;
            PUSH(reversal->arena, reversal->states, to);
        }
    }
}

static uint32_t add_state(Reversal *reversal, ByteNfaState state)
{
    PUSH(reversal->arena, reversal->result->states, state);
    return reversal->result->states.count - 1;
}

/* Lets `from` go on at `to`, besides all that it did. */
static void add_choice(Reversal *reversal, uint32_t from, uint32_t to)
{
    uint32_t before = add_state(reversal, reversal->result->states.items[from]);
    reversal->result->states.items[from] =
        (ByteNfaState){BYTE_NFA_SPLIT, .next = to, .other = before};
}

static uint32_t add_reader(Reversal *reversal, ByteArc arc)
{
    const ByteArc *arcs = COPY_ARRAY(reversal->arena, ByteArc, &arc, 1);
    return add_state(reversal, (ByteNfaState){BYTE_NFA_READ, .arcs = arcs, .arc_count = 1});
}

/* State 0 stands for the start. If `rough` it stands for all the others too. */
static void reverse_edges(Reversal *reversal, bool rough)
{
    ByteSet alphabet = {0};
    for (uint32_t from = 0; from < reversal->states.count; from++) {
        uint32_t number = reversal->states.items[from];
        const ByteNfaState *state = &reversal->nfa->states.items[number];
        for (uint32_t i = 0; !reversal->in_cut[number] && i < nfa_successor_count(state); i++) {
            uint32_t to = reversal->place[nfa_successor(state, i)];
            bool reads = state->operation == BYTE_NFA_READ;
            ByteArc arc =
                reads ? (ByteArc){state->arcs[i].first, state->arcs[i].last, from} : (ByteArc){0};
            if (!rough)
                add_choice(reversal, to, reads ? add_reader(reversal, arc) : from);
            else if (reads)
                byte_set_add_range(&alphabet, arc.first, arc.last);
        }
    }
    for (unsigned byte = 0; byte < 256; byte++)
        if (byte_set_has(&alphabet, byte))
            add_choice(reversal, 0,
                       add_reader(reversal, (ByteArc){(uint8_t)byte, (uint8_t)byte, 0}));
}

static Reversal begin_reversal(Arena *arena, const ByteNfa *nfa, Indices cut)
{
    Reversal reversal = {
        .arena = arena,
        .nfa = nfa,
        .place = indices_filled(arena, nfa->states.count, NONE),
        .in_cut = NEW_ARRAY(arena, bool, nfa->states.count),
        .result = NEW(arena, ByteNfa),
    };
    for (uint32_t i = 0; i < cut.count; i++)
        reversal.in_cut[cut.items[i]] = true;
    find_states(&reversal);
    return reversal;
}

const ByteNfa *cut_lead_in(Arena *arena, const ByteNfa *nfa, Indices cut, bool rough)
{
    Reversal reversal = begin_reversal(arena, nfa, cut);
    uint32_t count = rough ? 1 : reversal.states.count;
    for (uint32_t i = 0; i < count; i++)
        add_state(&reversal, (ByteNfaState){.operation = i == 0 ? BYTE_NFA_MATCH : BYTE_NFA_READ});
    reverse_edges(&reversal, rough);
    reversal.result->start = add_state(&reversal, (ByteNfaState){.operation = BYTE_NFA_READ});
    for (uint32_t i = 0; i < count; i++)
        add_choice(&reversal, reversal.result->start, i);
    return reversal.result;
}

/* The only state that reads before the cut; NONE if there are more, or an assertion. */
static uint32_t only_reader(const Reversal *reversal)
{
    uint32_t reader = NONE;
    for (uint32_t i = 0; i < reversal->states.count; i++) {
        uint32_t number = reversal->states.items[i];
        ByteNfaOperation operation = reversal->nfa->states.items[number].operation;
        bool reads = operation == BYTE_NFA_READ && !reversal->in_cut[number];
        if (operation == BYTE_NFA_ASSERT || (reads && reader != NONE))
            return NONE;
        reader = reads ? number : reader;
    }
    return reader;
}

static ByteSet looping_bytes(Arena *arena, const ByteNfa *nfa, uint32_t reader)
{
    const ByteNfaState *state = &nfa->states.items[reader];
    ByteSet bytes = {0};
    Indices next = {0};
    for (uint32_t i = 0; i < state->arc_count; i++) {
        if (state->arcs[i].to != state->arcs[0].to)
            return (ByteSet){0};
        byte_set_add_range(&bytes, state->arcs[i].first, state->arcs[i].last);
        PUSH(arena, next, state->arcs[i].to);
    }
    NfaCloser closer = nfa_closer(arena, nfa);
    nfa_close(&closer, &next);
    for (uint32_t i = 0; i < next.count; i++)
        if (next.items[i] == reader)
            return bytes;
    return (ByteSet){0};
}

ByteSet cut_leading_loop(Context *context, const ByteNfa *nfa, Indices cut)
{
    Arena *scratch = arena_new(context);
    Reversal reversal = begin_reversal(scratch, nfa, cut);
    uint32_t reader = only_reader(&reversal);
    ByteSet bytes = reader == NONE ? (ByteSet){0} : looping_bytes(scratch, nfa, reader);
    arena_free(scratch);
    return bytes;
}
