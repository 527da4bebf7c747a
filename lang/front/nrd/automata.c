/* Finite automata, one-way and two-way, written with arrows. */
#include "lang/front/nrd/machine.h"

const Automaton *nrd_build_automaton(Reading *reading)
{
    Machine machine = machine_new(reading);
    machine_list_states(&machine);
    Automaton *automaton = NEW(reading->arena, Automaton);
    for (uint32_t i = 0; i < reading->block.arrows.count; i++) {
        const Arrow *arrow = &reading->block.arrows.items[i];
        Label label =
            label_open(&machine, arrow->label, arrow->at,
                       "an automaton's label is symbols with commas between, as in  a, b");
        const SymbolRanges on = label_inputs(&label, true);
        label_close(&label);
        automaton_add_edges(reading->arena, automaton, machine_state(&machine, arrow->from),
                            machine_state(&machine, arrow->to), (SymbolSet){on.items, on.count});
    }
    automaton->states = machine.states;
    automaton->alphabet = machine_alphabet(&machine);
    return automaton_finish(reading->arena, automaton);
}

const TwoWay *nrd_build_twoway(Reading *reading)
{
    Machine machine = machine_new(reading);
    machine_list_states(&machine);
    TwoWay *twoway = NEW(reading->arena, TwoWay);
    for (uint32_t i = 0; i < reading->block.arrows.count; i++) {
        const Arrow *arrow = &reading->block.arrows.items[i];
        Label label = label_open(&machine, arrow->label, arrow->at,
                                 "a two-way move is  read / direction,  as in  a / R");
        TwoWayMove move = {.from = machine_state(&machine, arrow->from),
                           .to = machine_state(&machine, arrow->to)};
        do {
            const SymbolRanges on = label_inputs(&label, false);
            label_expect(&label, ATOM_SLASH);
            move.direction = label_direction(&label);
            for (uint32_t range = 0; range < on.count; range++) {
                move.on = on.items[range];
                PUSH(reading->arena, twoway->moves, move);
            }
        } while (label_accept(&label, ATOM_COMMA));
        label_close(&label);
    }
    twoway->states = machine.states;
    twoway->alphabet = machine_alphabet(&machine);
    return twoway;
}
