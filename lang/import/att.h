/* AT&T text: OpenFst's acceptors in three columns, and foma's in four. */
#ifndef LANG_IMPORT_ATT_H
#define LANG_IMPORT_ATT_H

#include "lang/ir/automaton.h"

const Automaton *att_read(Arena *arena, const Source *source);

#endif
