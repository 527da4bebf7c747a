/* The minimal Mealy or Moore machine. Read an input symbol together with its output as one letter,
 * and a transducer is a DFA in which every state accepts; a Moore state's output is the letter of
 * a loop. Minimizing that DFA merges exactly the states that no input tells apart. */
#include "lang/ir/label.h"
#include "passes/machine/build.h"
#include "passes/machine/passes.h"
#include "passes/machine/questions.h"
#include "passes/regular/passes.h"

enum { MOST_STATES_COMPARED = 12 };

typedef struct {
    Interner *outputs, *letters;
} Letters;

static SymbolRange letter_for(const Letters *letters, uint32_t class, Word output)
{
    const uint32_t key[] = {
        class, interner_add(letters->outputs, output.items, output.count * sizeof(Symbol))};
    return range_of(interner_add(letters->letters, key, sizeof key));
}

static const Automaton *as_automaton(Arena *arena, Arena *scratch, const Transducer *transducer)
{
    const SymbolClasses classes = machine_symbol_classes(scratch, language_transducer(transducer));
    const Letters letters = {interner_new(scratch), interner_new(scratch)};
    Automaton *dfa = NEW(arena, Automaton);
    dfa->states = states_copy(arena, &transducer->states);
    for (uint32_t state = 0; state < dfa->states.count; state++) {
        dfa->states.accepting.items[state] = true;
        if (transducer->state_outputs)
            automaton_add_edge(arena, dfa, state, state,
                               letter_for(&letters, NONE, transducer->state_outputs[state]));
    }
    for (uint32_t i = 0; i < transducer->moves.count; i++) {
        const TransducerMove *move = &transducer->moves.items[i];
        const Indices read = symbol_classes_in(scratch, &classes, (SymbolSet){&move->on, 1});
        for (uint32_t j = 0; j < read.count; j++)
            automaton_add_edge(arena, dfa, move->from, move->to,
                               letter_for(&letters, read.items[j], move->output));
    }
    return automaton_finish(arena, dfa);
}

static Transducer starting_in(Arena *arena, const Transducer *transducer, uint32_t state)
{
    Transducer moved = *transducer;
    moved.states.starts = (Indices){COPY_ARRAY(arena, uint32_t, &state, 1), 1, 1};
    return moved;
}

static void record_pairs(Arena *scratch, const Transducer *old, const uint32_t *merged,
                         Trace *trace)
{
    TraceTable *table = trace_table_with(trace, "The shortest input that tells two states apart",
                                         "pair", "input", NULL);
    for (uint32_t a = 0; a < old->states.count; a++) {
        for (uint32_t b = a + 1; b < old->states.count; b++) {
            if (merged[a] == NONE || merged[b] == NONE || !trace_row(table))
                continue;
            const Transducer first = starting_in(scratch, old, a),
                             second = starting_in(scratch, old, b);
            const Difference difference = transducer_difference_word(scratch, &first, &second);
            trace_cell(table, "%s, %s", states_name(scratch, &old->states, a),
                       states_name(scratch, &old->states, b));
            trace_cell(table, "%s",
                       difference.found ? label_word(scratch, difference.word)
                                        : "none: they merge");
        }
    }
}

static void record(Arena *scratch, const Transducer *old, const Transducer *minimal,
                   const uint32_t *merged, Trace *trace)
{
    if (old->states.count > 1 && old->states.count <= MOST_STATES_COMPARED)
        record_pairs(scratch, old, merged, trace);
    TraceTable *table =
        trace_table_with(trace, "What becomes of each state", "state", "becomes", NULL);
    for (uint32_t state = 0; state < old->states.count; state++) {
        if (!trace_row(table))
            continue;
        trace_cell(table, "%s", states_name(scratch, &old->states, state));
        trace_cell(table, "%s",
                   merged[state] == NONE ? "nothing: it is unreachable"
                                         : states_name(scratch, &minimal->states, merged[state]));
    }
}

const Transducer *transducer_minimize(Arena *arena, const Transducer *old, Trace *trace)
{
    Arena *scratch = arena_new(arena->context);
    const States *states =
        &automaton_minimize(arena, as_automaton(arena, scratch, old), NULL)->states;
    Transducer *minimal = NEW(arena, Transducer);
    minimal->states = *states;
    minimal->alphabet = old->alphabet;

    uint32_t *merged = indices_filled(scratch, old->states.count, NONE);
    uint32_t *model = NEW_ARRAY(scratch, uint32_t, states->count);
    Word *outputs = old->state_outputs ? NEW_ARRAY(arena, Word, states->count) : NULL;
    for (uint32_t state = 0; state < states->count; state++) {
        const Indices members = states->names->origins(scratch, states->names, state);
        for (uint32_t i = 0; i < members.count; i++)
            merged[members.items[i]] = state;
        model[state] = members.items[0];
        if (outputs)
            outputs[state] = old->state_outputs[model[state]];
    }
    minimal->state_outputs = outputs;
    for (uint32_t i = 0; i < old->moves.count; i++) {
        const TransducerMove *move = &old->moves.items[i];
        if (merged[move->from] != NONE && model[merged[move->from]] == move->from)
            PUSH(arena, minimal->moves,
                 (TransducerMove){merged[move->from], merged[move->to], move->on, move->output});
    }
    if (trace)
        record(scratch, old, minimal, merged, trace);
    arena_free(scratch);
    return minimal;
}
