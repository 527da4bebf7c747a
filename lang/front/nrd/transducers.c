/* Mealy and Moore machines. A bare word is one output symbol; blanks or "text" make several. */
#include "lang/front/nrd/machine.h"
#include "lang/ir/label.h"

typedef struct {
    TransducerMove move;
    Location at;
} WrittenMove;

typedef VECTOR(WrittenMove) WrittenMoves;

static void read_moves(Machine *machine, const Arrow *arrow, WrittenMoves *moves)
{
    const bool is_mealy = machine->reading->block.kind == KIND_MEALY;
    Label label = label_open(machine, arrow->label, arrow->at,
                             is_mealy ? "a Mealy move is  input / output,  as in  a / x"
                                      : "a Moore move has only its input, and a state's output is "
                                        "a line such as  output p : x");
    TransducerMove move = {.from = machine_state(machine, arrow->from),
                           .to = machine_state(machine, arrow->to)};
    do {
        const SymbolRanges on = label_inputs(&label, false);
        if (is_mealy) {
            label_expect(&label, ATOM_SLASH);
            move.output = machine_read_word(machine, label_field(&label), NULL);
        }
        for (uint32_t i = 0; i < on.count; i++) {
            move.on = on.items[i];
            PUSH(machine->reading->scratch, *moves, (WrittenMove){move, arrow->at});
        }
    } while (label_accept(&label, ATOM_COMMA));
    label_close(&label);
}

static int compare_moves(const void *left, const void *right)
{
    const WrittenMove *a = left, *b = right;
    if (a->move.from != b->move.from)
        return ORDER(a->move.from, b->move.from);
    if (a->move.on.first != b->move.on.first)
        return ORDER(a->move.on.first, b->move.on.first);
    return ORDER(a->at.offset, b->at.offset);
}

static void check_determinism(Machine *machine, WrittenMoves moves)
{
    Reading *reading = machine->reading;
    sort_items(moves.items, moves.count, sizeof *moves.items, compare_moves);
    for (uint32_t i = 1; i < moves.count; i++) {
        const WrittenMove *a = &moves.items[i - 1], *b = &moves.items[i];
        if (a->move.from != b->move.from || b->move.on.first > a->move.on.last)
            continue;
        const bool in_order = a->at.offset < b->at.offset;
        nrd_error(reading, in_order ? b->at : a->at,
                  "'%s' has two moves on %s, and %s must be deterministic",
                  interner_name(machine->names, a->move.from),
                  label_symbol(reading->scratch, b->move.on.first),
                  kind_phrase(reading->block.kind));
        context_report(reading->arena->context, SEVERITY_NOTE, in_order ? a->at : b->at,
                       "the other move is here");
    }
}

static const Word *read_state_outputs(Machine *machine)
{
    Reading *reading = machine->reading;
    const Setting *lines = reading->block.settings[SETTING_OUTPUT].items;
    Word *outputs = NEW_ARRAY(reading->arena, Word, machine->states.count);
    bool *given = NEW_ARRAY(reading->scratch, bool, machine->states.count);
    for (uint32_t line = 0; line < reading->block.settings[SETTING_OUTPUT].count; line++) {
        Label label = label_open(machine, lines[line].atoms, lines[line].text,
                                 "a state's output is written  output p : x");
        const Word output = machine_read_word(machine, label_field(&label), NULL);
        label_close(&label);
        for (uint32_t i = 0; i < lines[line].states.count; i++) {
            const Mention *mention = lines[line].states.items[i];
            const uint32_t state = machine_state(machine, mention);
            if (state == NONE && !reading->block.damaged)
                nrd_error(reading, mention->at, "no move enters or leaves the state '%s'%s",
                          mention->name, nrd_suggestion(reading, mention->name, machine->names));
            if (state == NONE)
                continue;
            if (given[state])
                nrd_error(reading, mention->at, "'%s' already has an output", mention->name);
            given[state] = true;
            outputs[state] = output;
        }
    }
    for (uint32_t state = 0; state < machine->states.count && !reading->block.damaged; state++)
        if (!given[state])
            nrd_error(reading, reading->name.at,
                      "the state '%s' has no output; for none, write  output %s : ε",
                      interner_name(machine->names, state), interner_name(machine->names, state));
    return outputs;
}

const Transducer *nrd_build_transducer(Reading *reading)
{
    Machine machine = machine_new(reading);
    machine_list_states(&machine);
    WrittenMoves moves = {0};
    for (uint32_t i = 0; i < reading->block.arrows.count; i++)
        read_moves(&machine, &reading->block.arrows.items[i], &moves);

    Transducer *transducer = NEW(reading->arena, Transducer);
    for (uint32_t i = 0; i < moves.count; i++)
        PUSH(reading->arena, transducer->moves, moves.items[i].move);
    check_determinism(&machine, moves);
    if (reading->block.kind == KIND_MOORE)
        transducer->state_outputs = read_state_outputs(&machine);
    for (uint32_t state = 0; state < machine.states.count; state++)
        machine.states.accepting.items[state] = true;
    transducer->states = machine.states;
    transducer->alphabet = machine_alphabet(&machine);
    return transducer;
}
