/* The textbook's transition table of a two-way automaton, a transducer, a PDA or a Turing machine.
 */
#ifndef BACKENDS_TEXT_MACHINE_TABLE_H
#define BACKENDS_TEXT_MACHINE_TABLE_H

#include "lang/ir/language.h"

void machine_table_write(Text *text, Language machine);

#endif
