/* Changing how a Turing machine accepts. Wherever the old machine halts for want of a move, the
 * new one goes to a new state: one that accepts, or one that never halts. Falling off the tape
 * rejects either way. */
#include "passes/machine/build.h"
#include "passes/machine/passes.h"
#include "passes/machine/tape_symbols.h"

typedef struct {
    Arena *arena;
    const Turing *old;
    Turing *turing;
    const Word *symbols; /* by tape */
    Interner *covered;   /* each state with the symbols that some move of it reads */
    uint32_t *key;
    TapeAction *actions;
} Conversion;

static bool cover(Conversion *conversion, uint32_t state, const TapeAction *actions)
{
    const uint32_t tape_count = conversion->old->tape_count;
    const uint32_t known = interner_count(conversion->covered);
    conversion->key[tape_count] = state;
    for (uint32_t tape = 0; tape < tape_count; tape++)
        conversion->key[tape] = actions[tape].read;
    return interner_add(conversion->covered, conversion->key,
                        (tape_count + 1) * sizeof(uint32_t)) == known;
}

/* Gives `from` a move to `to` on all symbols that it has none for. */
static void fill_gaps(Conversion *conversion, uint32_t from, uint32_t to, Direction direction)
{
    const uint32_t tape_count = conversion->old->tape_count;
    for (uint64_t combination = 0;; combination++) {
        uint64_t rest = combination;
        for (uint32_t tape = tape_count; tape-- > 0;) {
            const Word symbols = conversion->symbols[tape];
            const Symbol symbol = symbols.items[rest % symbols.count];
            conversion->actions[tape] = (TapeAction){symbol, symbol, direction};
            rest /= symbols.count;
        }
        if (rest > 0)
            return;
        if (cover(conversion, from, conversion->actions))
            turing_add_move(conversion->arena, conversion->turing, from, to, conversion->actions);
    }
}

static const Turing *convert(Arena *arena, const Turing *old, bool by_halting, Trace *trace)
{
    if (old->accepts_by_halting == by_halting) {
        trace_note(trace, "The machine already accepts that way.");
        return old;
    }
    Arena *scratch = arena_new(arena->context);
    Turing *turing = turing_new_like(arena, old);
    turing->accepts_by_halting = by_halting;
    Conversion conversion = {arena,
                             old,
                             turing,
                             turing_tape_symbols(scratch, old),
                             interner_new(scratch),
                             NEW_ARRAY(scratch, uint32_t, (size_t)old->tape_count + 1),
                             NEW_ARRAY(scratch, TapeAction, old->tape_count)};
    for (uint32_t i = 0; i < old->moves.count; i++) {
        const TuringMove *move = &old->moves.items[i];
        cover(&conversion, move->from, move->actions);
        if (!turing_accepts_in(old, move->from))
            PUSH(arena, turing->moves, *move);
    }

    /* Running off a left end rejects in finite time, so it is better than standing still. */
    const bool falls = old->shape != TAPE_TWO_WAY;
    StateMaker states = state_maker_new(arena, &turing->states, &old->states, trace);
    const uint32_t end =
        !by_halting ? state_maker_add(&states, "halt", "the old machine has halted")
        : falls     ? state_maker_add(&states, "fall",
                                      "the old machine has rejected; runs off the left end")
                    : state_maker_add(&states, "loop", "the old machine has rejected; never halts");
    states_accept_only(&turing->states, by_halting ? NONE : end);
    for (uint32_t state = 0; state < old->states.count; state++)
        if (!turing_accepts_in(old, state))
            fill_gaps(&conversion, state, end, MOVE_STAY);
    if (by_halting)
        fill_gaps(&conversion, end, end, falls ? MOVE_LEFT : MOVE_STAY);
    arena_free(scratch);
    return turing;
}

const Turing *turing_accept_by_state(Arena *arena, const Turing *turing, Trace *trace)
{
    return convert(arena, turing, false, trace);
}

const Turing *turing_accept_by_halting(Arena *arena, const Turing *turing, Trace *trace)
{
    return convert(arena, turing, true, trace);
}
