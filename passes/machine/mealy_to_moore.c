/* From a Mealy machine to a Moore machine: a state for each old state and output that enters it.
 * The start has the empty output, so both machines give the same. */
#include "lang/ir/label.h"
#include "passes/machine/build.h"
#include "passes/machine/passes.h"
#include "runtime/machine/move_index.h"

typedef struct {
    Arena *arena, *scratch;
    const Transducer *mealy;
    StateMaker states;
    Interner *pairs; /* by new state: the old state, then the output */
    VECTOR(Word) outputs;
    Indices key;
} Builder;

static uint32_t state_for(Builder *builder, uint32_t old_state, Word output)
{
    Arena *scratch = builder->scratch;
    builder->key.count = 0;
    PUSH(scratch, builder->key, old_state);
    for (uint32_t i = 0; i < output.count; i++)
        PUSH(scratch, builder->key, output.items[i]);
    const uint32_t state =
        interner_add(builder->pairs, builder->key.items, builder->key.count * sizeof(uint32_t));
    if (state < builder->outputs.count)
        return state;

    const char *name = states_name(scratch, &builder->mealy->states, old_state);
    const char *label = label_word(scratch, output);
    state_maker_add(&builder->states,
                    output.count == 0 ? name
                                      : format_string(scratch, "%s_%s", name,
                                                      name_part(scratch, label, 'n', state)),
                    format_string(scratch, "%s, entered with the output %s", name, label));
    PUSH(builder->arena, builder->outputs, output);
    builder->states.states->accepting.items[state] =
        states_accepts(&builder->mealy->states, old_state);
    return state;
}

const Transducer *mealy_to_moore(Arena *arena, const Transducer *mealy, Trace *trace)
{
    Arena *scratch = arena_new(arena->context);
    Transducer *moore = NEW(arena, Transducer);
    moore->alphabet = mealy->alphabet;
    Builder builder = {.arena = arena,
                       .scratch = scratch,
                       .mealy = mealy,
                       .states = state_maker_new(arena, &moore->states, NULL, trace),
                       .pairs = interner_new(scratch)};
    const MoveIndex index = move_index_of(scratch, language_transducer(mealy));
    const uint32_t start = state_for(&builder, mealy->states.starts.items[0], (Word){0});
    PUSH(arena, moore->states.starts, start);

    for (uint32_t state = 0; state < moore->states.count; state++) {
        const MoveSpan span =
            move_index_from(&index, *(const uint32_t *)builder.pairs->keys.items[state].key);
        for (const IndexedMove *entry = span.begin; entry < span.end; entry++) {
            const TransducerMove *move = &mealy->moves.items[entry->move];
            const uint32_t to = state_for(&builder, move->to, move->output);
            context_check_rules(arena->context, (uint64_t)moore->moves.count + 1);
            PUSH(arena, moore->moves, (TransducerMove){state, to, move->on, {0}});
        }
    }
    moore->state_outputs = builder.outputs.items;
    arena_free(scratch);
    return moore;
}
