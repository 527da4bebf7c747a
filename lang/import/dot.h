/* A state diagram in DOT, as people draw one and as nerode does. */
#ifndef LANG_IMPORT_DOT_H
#define LANG_IMPORT_DOT_H

#include "lang/ir/automaton.h"

const Automaton *dot_read(Arena *arena, const Source *source);

#endif
