#include "backends/c/nfa/positions.h"

#include "backends/c/nfa/closure.h"

enum { MOST_POSITIONS = 16384, MOST_MOVES = 50000, MOST_WORK = 20000000 };

typedef struct {
    Arena *arena;
    const SymbolNfa *nfa;
    const Alphabet *alphabet;
    PositionNfa *result;
    uint32_t *first_arc; /* by state: its arcs' place in `position_of_arc` */
    uint32_t *position_of_arc;
    Closure *closure;
    Interner *save_lists;
    Indices first_save; /* by list */
} Builder;

/* Depth first, so that what is read in a row is numbered in a row. */
static void number_positions(Builder *builder)
{
    typedef struct {
        uint32_t state, arc;
    } Visit;
    Arena *arena = builder->arena;
    const SymbolNfa *nfa = builder->nfa;
    bool *seen = NEW_ARRAY(arena, bool, nfa->states.count);
    VECTOR(Visit) stack = {0};
    PUSH(arena, builder->result->positions, (Position){.set = NONE, .state = nfa->start});
    PUSH(arena, stack, (Visit){nfa->start, 0});
    while (stack.count > 0) {
        const Visit visit = POP(stack);
        const SymbolNfaState *state = &nfa->states.items[visit.state];
        if (visit.arc == 0 && seen[visit.state])
            continue;
        seen[visit.state] = true;
        if (visit.arc < state->arc_count) {
            const SymbolArc arc = state->arcs[visit.arc];
            builder->position_of_arc[builder->first_arc[visit.state] + visit.arc] =
                builder->result->positions.count;
            PUSH(arena, builder->result->positions, (Position){.set = arc.set, .state = arc.to});
            PUSH(arena, stack, (Visit){visit.state, visit.arc + 1});
            PUSH(arena, stack, (Visit){arc.to, 0});
        } else if (state->operation != BYTE_NFA_READ && state->operation != BYTE_NFA_MATCH) {
            if (state->operation == BYTE_NFA_SPLIT)
                PUSH(arena, stack, (Visit){state->other, 0});
            PUSH(arena, stack, (Visit){state->next, 0});
        }
    }
}

static uint32_t add_saves(Builder *builder, uint32_t last_save)
{
    Indices *saves = &builder->result->saves;
    const uint32_t first = saves->count;
    for (uint32_t i = last_save; i != NONE; i = builder->closure->saves.items[i].earlier)
        PUSH(builder->arena, *saves, builder->closure->saves.items[i].slot);
    PUSH(builder->arena, *saves, 0);
    builder->closure->work += saves->count - first;
    const uint32_t list = interner_add(builder->save_lists, saves->items + first,
                                       (saves->count - first) * sizeof *saves->items);
    if (list < builder->first_save.count) {
        saves->count = first;
        return builder->first_save.items[list];
    }
    PUSH(builder->arena, builder->first_save, first);
    return first;
}

static void add_moves_of_closure(Builder *builder)
{
    PositionNfa *result = builder->result;
    for (uint32_t i = 0; i < builder->closure->reached.count; i++) {
        const Reached reached = builder->closure->reached.items[i];
        const SymbolNfaState *state = &builder->nfa->states.items[reached.state];
        const uint32_t first_save = add_saves(builder, reached.last_save);
        if (state->operation == BYTE_NFA_MATCH)
            PUSH(builder->arena, result->moves,
                 (Move){result->positions.count + state->value, 0, first_save});
        for (uint32_t arc = 0; arc < state->arc_count; arc++)
            PUSH(builder->arena, result->moves,
                 (Move){builder->position_of_arc[builder->first_arc[reached.state] + arc], 0,
                        first_save});
    }
}

static bool same_moves(const Move *left, const Move *right, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        if (left[i].to != right[i].to || left[i].first_save != right[i].first_save)
            return false;
    return true;
}

/* The moves in each context, one list after another. Contexts with equal lists share theirs. */
static void add_moves(Builder *builder, uint32_t state)
{
    PositionNfa *result = builder->result;
    uint32_t starts[CONTEXT_COUNT + 1] = {result->moves.count}, list_count = 0;
    for (Contexts left = builder->alphabet->contexts; left != 0;) {
        closure_begin(builder->closure, left & -left);
        closure_add(builder->closure, state);
        add_moves_of_closure(builder);
        const Contexts contexts = builder->closure->met_assertion ? left & -left : left;
        left &= ~contexts;

        Move *moves = result->moves.items;
        const uint32_t first = starts[list_count], count = result->moves.count - first;
        if (count == 0)
            continue;
        uint32_t list = 0;
        while (list < list_count && (starts[list + 1] - starts[list] != count ||
                                     !same_moves(moves + starts[list], moves + first, count)))
            list++;
        for (uint32_t i = 0; i < count; i++)
            moves[starts[list] + i].contexts |= contexts;
        if (list == list_count)
            starts[++list_count] = result->moves.count;
        else
            result->moves.count = first;
    }
}

const PositionNfa *position_nfa_of(Arena *arena, const SymbolNfa *nfa, const Alphabet *alphabet)
{
    Builder builder = {arena, nfa, alphabet, NEW(arena, PositionNfa),
                       .first_arc = NEW_ARRAY(arena, uint32_t, nfa->states.count)};
    uint32_t arc_count = 0;
    for (uint32_t state = 0; state < nfa->states.count; state++) {
        builder.first_arc[state] = arc_count;
        arc_count += nfa->states.items[state].arc_count;
        if (arc_count >= MOST_POSITIONS)
            return NULL;
    }
    builder.position_of_arc = NEW_ARRAY(arena, uint32_t, arc_count);
    builder.closure = closure_new(arena, nfa);
    builder.save_lists = interner_new(arena);
    number_positions(&builder);
    add_saves(&builder, NONE);

    PositionNfa *result = builder.result;
    const Position **first_to_state = NEW_ARRAY(arena, const Position *, nfa->states.count);
    for (uint32_t i = 0; i < result->positions.count; i++) {
        Position *position = &result->positions.items[i];
        const Position *twin = first_to_state[position->state];
        position->first_move = twin ? twin->first_move : result->moves.count;
        if (!twin)
            add_moves(&builder, position->state);
        position->move_count = twin ? twin->move_count : result->moves.count - position->first_move;
        first_to_state[position->state] = position;
        if (result->moves.count + result->saves.count > MOST_MOVES ||
            builder.closure->work > MOST_WORK)
            return NULL;
    }
    return result;
}
