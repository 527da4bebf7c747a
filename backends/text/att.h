/* An automaton as AT&T text. */
#ifndef BACKENDS_TEXT_ATT_H
#define BACKENDS_TEXT_ATT_H

#include "lang/ir/automaton.h"

/* In OpenFst's three columns, or foma's four. Three columns cannot say the symbol 0, which means
 * ε there, so an automaton that has it gets four. */
void att_write(Text *text, const Automaton *automaton, bool four_columns);

#endif
