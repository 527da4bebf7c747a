/* An automaton over the numbers of its symbol classes, so that \p{L} is one edge and not 650. */
#ifndef LANG_IR_CLASS_AUTOMATON_H
#define LANG_IR_CLASS_AUTOMATON_H

#include "lang/ir/automaton.h"
#include "lang/ir/symbol_classes.h"

typedef struct {
    SymbolClasses classes;
    const Automaton *automaton; /* the same states; each symbol is a class's number */
} ClassAutomaton;

/* The classes also keep each of the `extra` sets apart from the other symbols. */
ClassAutomaton class_automaton_of(Arena *arena, const Automaton *automaton, const SymbolSet *extra,
                                  uint32_t extra_count);

/* Appends, in the form that edges_normalize gives, the edges on symbols for one state's edges on
 * classes. Those must be deterministic. */
void class_edges_spell_out(Arena *arena, const SymbolClasses *classes, Edges on_classes,
                           Edges *on_symbols);

#endif
