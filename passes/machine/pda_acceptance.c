/* Changing how a PDA accepts.
 *
 * Two devices do it all. A floor is a new symbol under the stack: finding it on top shows that the
 * old stack is empty, and until it is popped the new one is not. A drain is a state that pops
 * everything. */
#include "lang/ir/label.h"
#include "passes/machine/build.h"
#include "passes/machine/passes.h"

typedef struct {
    Arena *arena;
    const Pda *old;
    Pda *pda;
    Interner *symbols;
    StateMaker states;
} Conversion;

static Pda *copy_of(Arena *arena, const Pda *old, PdaAcceptance acceptance)
{
    Pda *pda = COPY_ARRAY(arena, Pda, old, 1);
    pda->states = states_copy(arena, &old->states);
    pda->moves.items = COPY_ARRAY(arena, PdaMove, old->moves.items, old->moves.count);
    pda->moves.capacity = old->moves.count;
    pda->acceptance = acceptance;
    return pda;
}

static void add_start(Conversion *conversion)
{
    const Pda *old = conversion->old;
    Pda *pda = conversion->pda;
    if (old->bottom == SYMBOL_EPSILON)
        return;
    const uint32_t start =
        state_maker_add(&conversion->states, "begin", "puts the old bottom symbol on the new one");
    PdaMove move = {.from = start, .to = old->states.starts.items[0], .on = RANGE_EPSILON};
    for (uint32_t stack = 0; stack < pda->stack_count; stack++)
        move.push[stack] = word_of(conversion->arena, old->bottom);
    pda_add_move(conversion->arena, pda, move);
    pda->states.starts.items[0] = start;
}

static uint32_t add_drain(Conversion *conversion)
{
    const uint32_t drain = state_maker_add(&conversion->states, "drain",
                                           "the old machine has accepted; pops everything");
    for (uint32_t stack = 0; stack < conversion->pda->stack_count; stack++) {
        for (uint32_t i = 0; i < interner_count(conversion->symbols); i++) {
            PdaMove move = {.from = drain, .to = drain, .on = RANGE_EPSILON};
            move.pop[stack] = word_of(conversion->arena, symbol_numbered(conversion->symbols, i));
            pda_add_move(conversion->arena, conversion->pda, move);
        }
    }
    return drain;
}

/* Wherever the old machine could accept, the new one may go to its one final state. */
static void add_ending(Conversion *conversion)
{
    const Pda *old = conversion->old;
    Pda *pda = conversion->pda;
    const bool drains = old->acceptance == PDA_BY_STATE;
    PdaMove move = {.on = RANGE_EPSILON};
    move.to = drains ? add_drain(conversion)
                     : state_maker_add(&conversion->states, "done",
                                       "the old machine has accepted, with its stack empty");
    for (uint32_t stack = 0; stack < pda->stack_count && !drains; stack++)
        move.pop[stack] = word_of(conversion->arena, pda->bottom);
    for (move.from = 0; move.from < old->states.count; move.from++)
        if (pda_accepts(old, move.from, true))
            pda_add_move(conversion->arena, pda, move);
    states_accept_only(&pda->states, pda->acceptance == PDA_BY_STACK ? NONE : move.to);
}

static const Pda *convert(Arena *arena, const Pda *old, PdaAcceptance acceptance, Trace *trace)
{
    Pda *pda = copy_of(arena, old, acceptance);
    Conversion conversion = {arena, old, pda, pda_number_symbols(arena, old), {0}};
    const bool needs_floor = acceptance != PDA_BY_BOTH;
    if (needs_floor) {
        pda->bottom = fresh_symbol(arena, conversion.symbols, old->alphabet, "Z X Y W $");
        trace_note(trace,
                   "The new symbol %s lies under the old stack. It is on top exactly when the old "
                   "stack is empty, and only the new moves pop it.",
                   label_symbol(arena, pda->bottom));
    }
    conversion.states = state_maker_new(arena, &pda->states, &old->states, trace);
    if (needs_floor)
        add_start(&conversion);
    add_ending(&conversion);
    return pda;
}

static const Pda *accept_by(Arena *arena, const Pda *old, PdaAcceptance acceptance, Trace *trace)
{
    if (old->acceptance == acceptance) {
        trace_note(trace, "The machine already accepts that way.");
        return old;
    }
    if (old->acceptance != PDA_BY_STACK || acceptance != PDA_BY_BOTH)
        return convert(arena, old, acceptance, trace);
    trace_note(trace, "Every state becomes accepting, so the stack alone still decides.");
    Pda *pda = copy_of(arena, old, acceptance);
    for (uint32_t state = 0; state < pda->states.count; state++)
        pda->states.accepting.items[state] = true;
    return pda;
}

const Pda *pda_with_floor(Arena *arena, const Pda *pda, Trace *trace)
{
    return convert(arena, pda, PDA_BY_STACK, trace);
}

const Pda *pda_accept_by_state(Arena *arena, const Pda *pda, Trace *trace)
{
    return accept_by(arena, pda, PDA_BY_STATE, trace);
}

const Pda *pda_accept_by_stack(Arena *arena, const Pda *pda, Trace *trace)
{
    return accept_by(arena, pda, PDA_BY_STACK, trace);
}

const Pda *pda_accept_by_both(Arena *arena, const Pda *pda, Trace *trace)
{
    return accept_by(arena, pda, PDA_BY_BOTH, trace);
}
