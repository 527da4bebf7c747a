/* From a PDA to a Turing machine with a tape for the input and one for each stack.
 *
 * Between steps every head rests on a blank: just before the unread input, or just above the top
 * of its stack. So a move of one tape need not list what the others might hold. */
#include "lang/ir/label.h"
#include "passes/machine/build.h"
#include "passes/machine/passes.h"
#include "runtime/machine/pda_steps.h"

enum { INPUT, STACKS, MOST_TAPES = STACKS + PDA_MOST_STACKS };

typedef struct {
    Arena *arena;
    const Pda *pda;
    Turing *turing;
    StateMaker states;
    uint32_t *counters;
    Indices owners; /* by state: the state of the PDA that it is named for */
    Interner *looks;
    Indices look_states;
} Builder;

static void rest_heads(const Builder *builder, TapeAction *actions)
{
    const Symbol blank = builder->turing->blank;
    for (uint32_t tape = 0; tape < MOST_TAPES; tape++)
        actions[tape] = (TapeAction){blank, blank, MOVE_STAY};
}

static void add_move(Builder *builder, uint32_t from, uint32_t to, uint32_t tape, TapeAction action)
{
    TapeAction actions[MOST_TAPES];
    rest_heads(builder, actions);
    actions[tape] = action;
    turing_add_move(builder->arena, builder->turing, from, to, actions);
}

static uint32_t add_inner_state(Builder *builder, uint32_t owner, const char *meaning)
{
    PUSH(builder->arena, builder->owners, owner);
    return state_maker_add_inner(&builder->states, owner, builder->counters, meaning);
}

/* The state in which the head of `tape` has gone from its rest to the next symbol. */
static uint32_t look_from(Builder *builder, uint32_t state, uint32_t tape)
{
    const uint32_t key[] = {state, tape};
    const uint32_t look = interner_add(builder->looks, key, sizeof key);
    if (look < builder->look_states.count)
        return builder->look_states.items[look];
    const char *meaning = NULL;
    if (legend_has_room(builder->states.legend))
        meaning = format_string(builder->arena, "%s, looking at the %s of tape %u",
                                interner_name(builder->states.names, state),
                                tape == INPUT ? "next symbol" : "top", tape + 1);
    const uint32_t target = add_inner_state(builder, builder->owners.items[state], meaning);
    PUSH(builder->arena, builder->look_states, target);
    const Symbol blank = builder->turing->blank;
    add_move(builder, state, target, tape,
             (TapeAction){blank, blank, tape == INPUT ? MOVE_RIGHT : MOVE_LEFT});
    return target;
}

static void add_step(Builder *builder, const PdaStep *step)
{
    const Symbol blank = builder->turing->blank;
    const uint32_t tape = step->kind == STEP_READ ? INPUT : STACKS + step->stack;
    if (step->kind == STEP_NOTHING) {
        add_move(builder, step->from, step->to, tape, (TapeAction){blank, blank, MOVE_STAY});
    } else if (step->kind == STEP_PUSH) {
        add_move(builder, step->from, step->to, tape,
                 (TapeAction){blank, step->on.first, MOVE_RIGHT});
    } else {
        const uint32_t look = look_from(builder, step->from, tape);
        for (Symbol symbol = step->on.first; symbol <= step->on.last; symbol++)
            add_move(builder, look, step->to, tape, (TapeAction){symbol, blank, MOVE_STAY});
    }
}

static void add_start(Builder *builder)
{
    const Pda *pda = builder->pda;
    const uint32_t start = state_maker_add(&builder->states, "begin", "puts the heads to rest");
    builder->turing->states.starts.items[0] = start;
    TapeAction actions[MOST_TAPES];
    rest_heads(builder, actions);
    for (uint32_t tape = STACKS; tape < MOST_TAPES && pda->bottom != SYMBOL_EPSILON; tape++)
        actions[tape] = (TapeAction){builder->turing->blank, pda->bottom, MOVE_RIGHT};
    Word firsts = symbol_set_members(builder->arena, pda->alphabet);
    PUSH(builder->arena, firsts, builder->turing->blank);
    for (uint32_t i = 0; i < firsts.count; i++) {
        actions[INPUT] = (TapeAction){firsts.items[i], firsts.items[i], MOVE_LEFT};
        turing_add_move(builder->arena, builder->turing, start, pda->states.starts.items[0],
                        actions);
    }
}

static void add_ending(Builder *builder)
{
    const Pda *pda = builder->pda;
    const uint32_t check = state_maker_add(&builder->states, "last",
                                           pda->acceptance == PDA_BY_STATE
                                               ? "checks that no input is left"
                                               : "checks that the input and the stack are empty");
    const uint32_t done = state_maker_add(&builder->states, "done", "the automaton has accepted");
    states_accept_only(&builder->turing->states, done);

    TapeAction actions[MOST_TAPES];
    rest_heads(builder, actions);
    turing_add_move(builder->arena, builder->turing, check, done, actions);
    actions[INPUT].direction = MOVE_RIGHT;
    for (uint32_t tape = STACKS; tape < MOST_TAPES && pda->acceptance != PDA_BY_STATE; tape++)
        actions[tape].direction = MOVE_LEFT;
    for (uint32_t state = 0; state < pda->states.count; state++)
        if (pda_accepts(pda, state, true))
            turing_add_move(builder->arena, builder->turing, state, check, actions);
}

const Turing *pda_to_turing(Arena *arena, const Pda *pda, Trace *trace)
{
    Turing *turing = NEW(arena, Turing);
    turing->alphabet = pda->alphabet;
    turing->tape_count = STACKS + pda->stack_count;
    turing->blank = fresh_symbol(arena, pda_number_symbols(arena, pda), pda->alphabet, "_ B blank");
    trace_note(trace,
               "Tape 1 holds the unread input, and each further tape a stack with its top on the "
               "right. Between steps the heads rest on the blank %s next to them.",
               label_symbol(arena, turing->blank));

    Builder builder = {.arena = arena,
                       .pda = pda,
                       .turing = turing,
                       .states = state_maker_new(arena, &turing->states, &pda->states, trace),
                       .counters = NEW_ARRAY(arena, uint32_t, pda->states.count),
                       .looks = interner_new(arena)};
    for (uint32_t state = 0; state < pda->states.count; state++)
        PUSH(arena, builder.owners, state);
    const PdaSteps steps = pda_steps_of(arena, pda);
    for (uint32_t i = 0; i < steps.steps.count; i++) {
        const PdaStep *step = &steps.steps.items[i];
        if (step->to >= pda->states.count)
            add_inner_state(
                &builder, pda->moves.items[step->move].from,
                legend_has_room(builder.states.legend) ? pda_step_meaning(arena, pda, step) : NULL);
    }
    for (uint32_t i = 0; i < steps.steps.count; i++)
        add_step(&builder, &steps.steps.items[i]);
    add_start(&builder);
    add_ending(&builder);
    return turing;
}
