/* The parser of Cocke, Younger and Kasami. */
#ifndef RUNTIME_GRAMMAR_CYK_H
#define RUNTIME_GRAMMAR_CYK_H

#include "runtime/grammar/parse.h"

/* The rules must have the shapes of Chomsky normal form. */
Parse cyk_parse(Arena *arena, const Grammar *grammar, Word word, Trace *trace);

#endif
