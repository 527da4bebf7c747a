/* The alphabet of a machine, and the steps that its labels are read by. */
#include <ctype.h>
#include <string.h>

#include "lang/front/nrd/machine.h"
#include "lang/ir/label.h"

/* ---- Alphabets */

static void push_set(Arena *arena, SymbolRanges *ranges, SymbolSet set)
{
    for (uint32_t i = 0; i < set.count; i++)
        PUSH(arena, *ranges, set.ranges[i]);
}

static SymbolSet atom_symbols(Reading *reading, const Atom *atom)
{
    if (atom->kind == ATOM_CLASS)
        return nrd_class(reading, *atom);
    const char *text = atom->text;
    if (atom->kind == ATOM_BARE && atom->size == 3 && text[1] == '-')
        nrd_warning(reading, atom->at, "'%s' is one word symbol; the range is written [%s]", text,
                    text);
    const Symbol symbol = nrd_symbol(reading, *atom);
    return symbol == SYMBOL_INVALID ? (SymbolSet){0}
                                    : symbol_set_range(reading->scratch, symbol, symbol);
}

/* A declared Λ or λ is a symbol. So that there is always a way to write the empty word, a quoted
 * 'ε' does not take that spelling. */
static void claim_epsilon(Machine *machine, const Atom *atom, SymbolSet symbols)
{
    Reading *reading = machine->reading;
    const bool is_usual = strcmp(atom->text, "ε") == 0 || strcmp(atom->text, "eps") == 0;
    if (is_usual && atom->kind != ATOM_BARE)
        return;
    if (is_usual)
        nrd_warning(reading, atom->at,
                    "declaring %s makes it a symbol, so in this block it is not the empty word",
                    atom->text);
    machine->claimed = symbol_set_union(reading->scratch, machine->claimed, symbols);
}

SymbolSet machine_declared_symbols(Machine *machine, SettingKind kind)
{
    Reading *reading = machine->reading;
    SymbolRanges ranges = {0};
    for (uint32_t line = 0; line < reading->block.settings[kind].count; line++) {
        const Atoms atoms = reading->block.settings[kind].items[line].atoms;
        for (uint32_t i = 0; i < atoms.count; i++) {
            if (atoms.items[i].kind == ATOM_COMMA)
                continue;
            const SymbolSet symbols = atom_symbols(reading, &atoms.items[i]);
            push_set(reading->scratch, &ranges, symbols);
            if (text_is_epsilon(atoms.items[i].text))
                claim_epsilon(machine, &atoms.items[i], symbols);
        }
    }
    return symbol_set_from(reading->arena, ranges.items, ranges.count);
}

Machine machine_new(Reading *reading)
{
    Machine machine = {.reading = reading, .names = interner_new(reading->arena)};
    machine.states.names = state_names_from(reading->arena, machine.names);
    machine.has_alphabet = reading->block.settings[SETTING_ALPHABET].count > 0;
    machine.alphabet = machine_declared_symbols(&machine, SETTING_ALPHABET);
    return machine;
}

SymbolSet machine_alphabet(Machine *machine)
{
    return machine->has_alphabet
               ? machine->alphabet
               : symbol_set_from(machine->reading->arena, machine->used.items, machine->used.count);
}

static const char *alphabet_advice(Machine *machine, Symbol stranger)
{
    Reading *reading = machine->reading;
    const SymbolSet alphabet = machine->alphabet;
    if (!symbol_is_word(stranger))
        return "";
    Interner *words = interner_new(reading->scratch);
    for (uint32_t i = 0; i < alphabet.count; i++)
        for (Symbol word = MAX(alphabet.ranges[i].first, (Symbol)SYMBOL_FIRST_WORD);
             word <= alphabet.ranges[i].last; word++)
            interner_add_name(words, symbol_word_name(reading->arena->context, word));
    return interner_count(words) == 0
               ? "; a move reads one symbol, and commas go between several"
               : nrd_suggestion(reading, symbol_word_name(reading->arena->context, stranger),
                                words);
}

void machine_use(Machine *machine, SymbolSet symbols, Location at)
{
    Reading *reading = machine->reading;
    if (!machine->has_alphabet)
        push_set(reading->scratch, &machine->used, symbols);
    for (uint32_t i = 0; machine->has_alphabet && i < symbols.count; i++) {
        if (symbol_set_covers(machine->alphabet, symbols.ranges[i]))
            continue;
        const Symbol stranger =
            symbol_set_difference(reading->scratch, symbols, machine->alphabet).ranges[0].first;
        nrd_error(reading, at, "'%s' is not in the alphabet {%s}%s",
                  label_symbol(reading->scratch, stranger),
                  label_set(reading->scratch, machine->alphabet),
                  alphabet_advice(machine, stranger));
        return;
    }
}

bool machine_is_epsilon(const Machine *machine, const Atom *atom)
{
    if (atom->kind != ATOM_BARE)
        return atom->size == 0;
    return text_is_epsilon(atom->text) &&
           (machine->claimed.count == 0 ||
            !symbol_set_has(machine->claimed,
                            symbol_named(machine->reading->arena->context, atom->text)));
}

/* ---- Labels */

Label label_open(Machine *machine, Atoms atoms, Location at, const char *form)
{
    return (Label){machine, atoms.items, atoms.items + atoms.count, at, form, false};
}

bool label_sees(const Label *label, AtomKind kind)
{
    return label->next < label->end && label->next->kind == kind;
}

bool label_accept(Label *label, AtomKind kind)
{
    const bool seen = label_sees(label, kind);
    label->next += seen;
    return seen;
}

void label_fail(Label *label, const char *wanted)
{
    const Location end = {label->at.source, label->at.offset + label->at.length, 0};
    if (!label->failed)
        nrd_error(label->machine->reading, label->next < label->end ? label->next->at : end,
                  "expected %s; %s", wanted, label->form);
    label->failed = true;
    label->next = label->end;
}

void label_expect(Label *label, AtomKind separator)
{
    if (!label_accept(label, separator))
        label_fail(label, separator == ATOM_COMMA ? "','" : "'/'");
}

bool label_close(Label *label)
{
    if (label->next < label->end)
        label_fail(label, "the end of the label");
    return !label->failed;
}

const Atom *label_atom(Label *label)
{
    if (label->next < label->end && !label_sees(label, ATOM_COMMA))
        return label->next++;
    label_fail(label,
               label_sees(label, ATOM_COMMA) ? "a symbol, and a comma is written ','" : "a symbol");
    return NULL;
}

Atoms label_field(Label *label)
{
    Atoms field = {0};
    for (const Atom *atom = label_atom(label); atom;) {
        PUSH(label->machine->reading->scratch, field, *atom);
        const bool ends = label->next == label->end || label_sees(label, ATOM_COMMA) ||
                          label_sees(label, ATOM_SLASH);
        atom = ends ? NULL : label->next++;
    }
    return field;
}

static SymbolSet input_symbols(Machine *machine, const Atom *atom)
{
    Reading *reading = machine->reading;
    const SymbolSet symbols = atom_symbols(reading, atom);
    if (machine->has_alphabet)
        return atom->kind == ATOM_CLASS && atom->text[1] == '^'
                   ? symbol_set_intersection(reading->scratch, symbols, machine->alphabet)
                   : symbols;
    if (atom->kind == ATOM_BARE &&
        (label_is_empty_word(atom->text, atom->size) || strcmp(atom->text, "∈") == 0))
        nrd_warning(reading, atom->at, "'%s' is read as a symbol; the empty word is ε", atom->text);
    if (atom->kind == ATOM_BARE && strcmp(atom->text, "∅") == 0)
        nrd_warning(reading, atom->at, "'∅' is read as a symbol; for no move, leave the line out");
    return symbols;
}

SymbolSet label_input(Label *label, bool allows_epsilon)
{
    static const SymbolRange epsilon = {SYMBOL_EPSILON, SYMBOL_EPSILON};
    const Atom *atom = label_atom(label);
    if (!atom)
        return (SymbolSet){0};
    if (!machine_is_epsilon(label->machine, atom)) {
        const SymbolSet symbols = input_symbols(label->machine, atom);
        machine_use(label->machine, symbols, atom->at);
        return symbols;
    }
    if (!allows_epsilon) {
        label->next--;
        label_fail(label, "a symbol, as this kind of machine has no moves on ε");
    }
    return (SymbolSet){&epsilon, allows_epsilon};
}

SymbolRanges label_inputs(Label *label, bool allows_epsilon)
{
    SymbolRanges ranges = {0};
    do
        push_set(label->machine->reading->scratch, &ranges, label_input(label, allows_epsilon));
    while (label_accept(label, ATOM_COMMA));
    return ranges;
}

bool label_is_direction(const char *text, Direction *direction)
{
    const int letter = toupper((unsigned char)text[0]);
    *direction = letter == 'L' ? MOVE_LEFT : letter == 'R' ? MOVE_RIGHT : MOVE_STAY;
    return letter != '\0' && strchr("LRSN", letter) && text[1] == '\0';
}

Direction label_direction(Label *label)
{
    Direction direction = MOVE_STAY;
    if (label_sees(label, ATOM_BARE) && label_is_direction(label->next->text, &direction))
        label->next++;
    else
        label_fail(label, "a direction, L, R or S");
    return direction;
}
