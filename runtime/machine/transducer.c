/* Running a Mealy or Moore machine. A rejected word keeps the output up to where it failed. */
#include "runtime/machine/transducer.h"

#include "runtime/machine/history.h"
#include "runtime/machine/simulators.h"

typedef struct {
    const Transducer *transducer;
    MoveIndex index;
} Simulator;

const TransducerMove *transducer_find_move(const Transducer *transducer, const MoveIndex *index,
                                           uint32_t state, Symbol symbol)
{
    const MoveSpan span = move_index_reading(index, state, symbol);
    return span.begin < span.end ? &transducer->moves.items[span.begin->move] : NULL;
}

static void emit(Arena *arena, Run *run, Word output)
{
    for (uint32_t i = 0; i < output.count; i++)
        PUSH(arena, run->output, output.items[i]);
}

/* The one store is the end of the output so far. */
static void add_store(Arena *arena, Configuration *configuration, Word output, uint32_t written)
{
    Store store = {0};
    if (written > HISTORY_MOST_CELLS)
        PUSH(arena, store.cells, ELLIPSIS);
    for (uint32_t i = written - MIN(written, HISTORY_MOST_CELLS); i < written; i++)
        PUSH(arena, store.cells, output.items[i]);
    store.head = store.cells.count;
    PUSH(arena, configuration->stores, store);
}

static void replay(Arena *arena, const Transducer *transducer, const History *history, Run *run)
{
    uint32_t written = transducer_first_output(transducer).count;
    add_store(arena, run_add_configuration(arena, run, transducer->states.starts.items[0], NONE, 0),
              run->output, written);
    for (uint32_t i = 0; i < history->moves.count; i++) {
        const uint32_t number = history->moves.items[i];
        const TransducerMove *move = &transducer->moves.items[number];
        written += transducer_move_output(transducer, move).count;
        add_store(arena, run_add_configuration(arena, run, move->to, number, i + 1), run->output,
                  written);
    }
}

static Run run_word(Arena *arena, void *data, Word word, Trace *trace)
{
    const Simulator *simulator = data;
    const Transducer *transducer = simulator->transducer;
    History *history = history_new(arena, trace, transducer->moves.count);
    Run run = {.verdict = VERDICT_ACCEPT, .has_output = true};
    uint32_t state = transducer->states.starts.items[0];

    emit(arena, &run, transducer_first_output(transducer));
    for (uint32_t position = 0; position < word.count; position++, run.steps++) {
        const TransducerMove *move =
            transducer_find_move(transducer, &simulator->index, state, word.items[position]);
        if (!move) {
            run.verdict = VERDICT_REJECT;
            run.reason = format_string(arena, "%s has no move on %s",
                                       states_name(arena, &transducer->states, state),
                                       place_label(arena, word, position));
            break;
        }
        history_add(history, (uint32_t)(move - transducer->moves.items));
        emit(arena, &run, transducer_move_output(transducer, move));
        state = move->to;
    }
    if (history) {
        replay(arena, transducer, history, &run);
        history_record(arena, history, language_transducer(transducer), word, &run, trace);
    }
    return run;
}

Runner transducer_runner(Arena *arena, const Transducer *transducer)
{
    Simulator *simulator = NEW(arena, Simulator);
    *simulator = (Simulator){transducer, move_index_of(arena, language_transducer(transducer))};
    return (Runner){run_word, simulator};
}
