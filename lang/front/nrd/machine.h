/* What the builders of machines share: the states, the alphabet, and a cursor in a label. */
#ifndef LANG_FRONT_NRD_MACHINE_H
#define LANG_FRONT_NRD_MACHINE_H

#include "lang/front/nrd/spellings.h"
#include "lang/front/nrd/syntax.h"

typedef struct {
    Reading *reading;
    States states;
    Interner *names;
    bool has_alphabet;
    SymbolSet alphabet; /* as declared */
    SymbolSet claimed;  /* spellings of ε that a declaration has made symbols */
    SymbolRanges used;  /* input symbols, where none are declared */
} Machine;

/* ---- roster.c */

/* Numbers the states: as declared; or the starts, those that moves leave, and then the rest. */
void machine_list_states(Machine *machine);
uint32_t machine_add_state(Machine *machine, const Mention *mention);

static inline uint32_t machine_state(const Machine *machine, const Mention *mention)
{
    return interner_find_name(machine->names, mention->name);
}

/* ---- labels.c */

/* With its alphabet, and no states yet. */
Machine machine_new(Reading *reading);
/* The symbols that all the lines of a setting list. */
SymbolSet machine_declared_symbols(Machine *machine, SettingKind kind);
/* Declared, or else used. */
SymbolSet machine_alphabet(Machine *machine);
/* Notes symbols as input, which is an error if they are outside a declared alphabet. */
void machine_use(Machine *machine, SymbolSet symbols, Location at);
bool machine_is_epsilon(const Machine *machine, const Atom *atom);

typedef struct {
    Machine *machine;
    const Atom *next, *end;
    Location at;
    const char *form; /* how a label is written, for errors */
    bool failed;      /* only the first error in a label is reported */
} Label;

Label label_open(Machine *machine, Atoms atoms, Location at, const char *form);
bool label_sees(const Label *label, AtomKind kind);
bool label_accept(Label *label, AtomKind kind);
/* Reports that `wanted` is not next, and skips the rest. */
void label_fail(Label *label, const char *wanted);
void label_expect(Label *label, AtomKind separator);
/* Whether the label was read to its end without an error. */
bool label_close(Label *label);
/* NULL after an error. */
const Atom *label_atom(Label *label);
/* The atoms up to the next separator: one at least, unless it fails. */
Atoms label_field(Label *label);
/* One input symbol, class or, if allowed, ε, which gives a set of RANGE_EPSILON alone. */
SymbolSet label_input(Label *label, bool allows_epsilon);
/* Several of them, with commas between. */
SymbolRanges label_inputs(Label *label, bool allows_epsilon);
bool label_is_direction(const char *text, Direction *direction);
Direction label_direction(Label *label);

/* ---- rows.c */

/* A row of symbols. Bare text is split at the longest of `words`, and otherwise into characters;
 * with no `words`, each bare atom is one symbol. */
Word machine_read_word(Machine *machine, Atoms field, const Spellings *words);
Spellings machine_word_spellings(Machine *machine, SymbolSet symbols);

#endif
