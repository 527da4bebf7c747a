/* From a Moore machine to a Mealy machine: each move gives the output of the state that it enters.
 * What the Moore machine writes before it has read anything has no move to go with. */
#include "lang/ir/label.h"
#include "passes/machine/passes.h"

const Transducer *moore_to_mealy(Arena *arena, const Transducer *moore, Trace *trace)
{
    Transducer *mealy = NEW(arena, Transducer);
    mealy->states = moore->states;
    mealy->alphabet = moore->alphabet;
    if (transducer_first_output(moore).count > 0)
        trace_note(trace,
                   "A Mealy machine writes only as it reads, so the first output, %s, is dropped.",
                   label_word(arena, transducer_first_output(moore)));
    TraceTable *table =
        trace_table_with(trace, "Each move gets the output of its target", "Moore", "Mealy", NULL);
    for (uint32_t i = 0; i < moore->moves.count; i++) {
        TransducerMove move = moore->moves.items[i];
        move.output = transducer_move_output(moore, &move);
        PUSH(arena, mealy->moves, move);
        if (trace_row(table)) {
            trace_cell(table, "%s", machine_move_line(arena, language_transducer(moore), i));
            trace_cell(table, "%s", machine_move_line(arena, language_transducer(mealy), i));
        }
    }
    return mealy;
}
