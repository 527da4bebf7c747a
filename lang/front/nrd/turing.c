/* Turing machines. Besides  a / b R  a move may be written as books have it:  a → b, R  or
 * a / bR  or, to leave the cell as it is,  a / R. One tape may read a class or a list. */
#include "lang/front/nrd/machine.h"
#include "lang/ir/label.h"

enum { MOST_TAPES = 64, UNCHANGED = SYMBOL_EPSILON };

static Symbol tape_symbol(Label *label, const Atom *atom)
{
    if (!machine_is_epsilon(label->machine, atom))
        return nrd_symbol(label->machine->reading, *atom);
    label->next = atom;
    label_fail(label, "a tape symbol, as a cell is never empty: it holds the blank");
    return SYMBOL_INVALID;
}

static SymbolRanges read_scanned(Label *label, bool allows_several)
{
    Reading *reading = label->machine->reading;
    SymbolRanges ranges = {0};
    do {
        const Atom *atom = label_atom(label);
        if (atom && atom->kind == ATOM_CLASS && allows_several) {
            const SymbolSet set = nrd_class(reading, *atom);
            for (uint32_t i = 0; i < set.count; i++)
                PUSH(reading->scratch, ranges, set.ranges[i]);
        } else if (atom) {
            const Symbol symbol = tape_symbol(label, atom);
            label->failed |= symbol == SYMBOL_INVALID;
            PUSH(reading->scratch, ranges, (SymbolRange){symbol, symbol});
        }
    } while (allows_several && label_accept(label, ATOM_COMMA));
    return ranges;
}

/* Whether a direction comes next, perhaps after a separator, and ends this tape's action. */
static bool direction_follows(Label label)
{
    Direction direction;
    if (!label_accept(&label, ATOM_COMMA))
        label_accept(&label, ATOM_SLASH);
    return label_accept(&label, ATOM_BARE) && label_is_direction(label.next[-1].text, &direction) &&
           !label_sees(&label, ATOM_SLASH);
}

static TapeAction read_effect(Label *label)
{
    TapeAction action = {.write = UNCHANGED};
    const Atom *atom = label_atom(label);
    if (!atom)
        return action;
    const bool is_last = label->next == label->end || label_sees(label, ATOM_COMMA);
    if (is_last && !direction_follows(*label) && atom->kind == ATOM_BARE && atom->size <= 2 &&
        label_is_direction(atom->text + atom->size - 1, &action.direction)) {
        action.write = atom->size == 2 ? (Symbol)atom->text[0] : UNCHANGED;
        return action;
    }
    action.write = tape_symbol(label, atom);
    if (direction_follows(*label) && !label_accept(label, ATOM_COMMA))
        label_accept(label, ATOM_SLASH);
    action.direction = label_direction(label);
    return action;
}

static void add_move(Reading *reading, Turing *turing, TuringMove move, Symbol first_read)
{
    TapeAction *actions = COPY_ARRAY(reading->arena, TapeAction, move.actions, turing->tape_count);
    actions[0].read = first_read;
    for (uint32_t tape = 0; tape < turing->tape_count; tape++)
        if (actions[tape].write == UNCHANGED)
            actions[tape].write = actions[tape].read;
    move.actions = actions;
    context_check_rules(reading->arena->context, (uint64_t)turing->moves.count + 1);
    PUSH(reading->arena, turing->moves, move);
}

static void read_move(Machine *machine, Turing *turing, const Arrow *arrow)
{
    Label label = label_open(
        machine, arrow->label, arrow->at,
        turing->tape_count == 1 ? "with one tape a move is  read / write direction,  as in  a / b R"
                                : "a move has a part for each tape, as in  a / b R, _ / a S");
    TapeAction actions[MOST_TAPES];
    const SymbolRanges first_reads = read_scanned(&label, turing->tape_count == 1);
    for (uint32_t tape = 0; tape < turing->tape_count; tape++) {
        if (tape > 0)
            label_expect(&label, ATOM_COMMA);
        const SymbolRanges reads = tape > 0 ? read_scanned(&label, false) : first_reads;
        label_expect(&label, ATOM_SLASH);
        actions[tape] = read_effect(&label);
        actions[tape].read = reads.count > 0 ? reads.items[0].first : SYMBOL_INVALID;
    }
    if (!label_close(&label))
        return;
    const TuringMove move = {machine_state(machine, arrow->from), machine_state(machine, arrow->to),
                             actions};
    for (uint32_t i = 0; i < first_reads.count; i++) {
        PUSH(machine->reading->scratch, machine->used, first_reads.items[i]);
        for (Symbol read = first_reads.items[i].first; read <= first_reads.items[i].last; read++)
            add_move(machine->reading, turing, move, read);
    }
}

static void warn_of_other_blank(Reading *reading, SymbolSet scanned)
{
    static const Symbol blanks[] = {0x25A1, 0x2294, 0x2423, 0x25FB, 0x2610, 0x394, 'B'};
    for (size_t i = 0; i < COUNT_OF(blanks) && !symbol_set_has(scanned, '_'); i++) {
        if (symbol_set_has(scanned, blanks[i])) {
            const char *name = label_symbol(reading->scratch, blanks[i]);
            nrd_warning(reading, reading->name.at,
                        "no move reads the blank, which is _; if %s is meant, add  blank %s", name,
                        name);
            return;
        }
    }
}

static SymbolSet input_alphabet(Machine *machine, const Turing *turing)
{
    Arena *arena = machine->reading->arena;
    const SymbolSet alphabet = machine_alphabet(machine);
    SymbolRange reserved[] = {{turing->blank, turing->blank},
                              {TAPE_LEFT_MARK, TAPE_LEFT_MARK},
                              {TAPE_RIGHT_MARK, TAPE_RIGHT_MARK}};
    if (machine->has_alphabet)
        return alphabet;
    return symbol_set_difference(
        arena, alphabet, symbol_set_from(arena, reserved, turing->shape == TAPE_BOUNDED ? 3 : 1));
}

const Turing *nrd_build_turing(Reading *reading)
{
    static const char *const acceptances[] = {"state", "halting", NULL};
    Machine machine = machine_new(reading);
    machine_list_states(&machine);
    Turing *turing = NEW(reading->arena, Turing);
    turing->tape_count = setting_count(reading, SETTING_TAPES, MOST_TAPES);
    turing->shape = (TapeShape)setting_choice(reading, SETTING_TAPE, tape_shape_names);
    turing->accepts_by_halting = setting_choice(reading, SETTING_ACCEPTANCE, acceptances) == 1;
    const Atom *blank = setting_value(reading, SETTING_BLANK);
    turing->blank = blank ? nrd_symbol(reading, *blank) : '_';
    if (blank && text_is_epsilon(blank->text))
        machine_declared_symbols(&machine, SETTING_BLANK);

    for (uint32_t i = 0; i < reading->block.arrows.count; i++)
        read_move(&machine, turing, &reading->block.arrows.items[i]);
    turing->states = machine.states;
    turing->runs_any_tape = !machine.has_alphabet;
    turing->alphabet = input_alphabet(&machine, turing);
    if (!blank && !machine.has_alphabet && turing->shape != TAPE_BOUNDED)
        warn_of_other_blank(reading, machine_alphabet(&machine));
    return turing;
}
