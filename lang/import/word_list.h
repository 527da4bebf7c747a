/* A list of words, one to a line. An empty line is the empty word. */
#ifndef LANG_IMPORT_WORD_LIST_H
#define LANG_IMPORT_WORD_LIST_H

#include "lang/ir/automaton.h"

/* Gives their trie, with its states numbered breadth first. */
const Automaton *word_list_read(Arena *arena, const Source *source);

#endif
