/* A make rule that says which files the outputs were made from. */
#ifndef BACKENDS_TEXT_DEPENDENCIES_H
#define BACKENDS_TEXT_DEPENDENCIES_H

#include "lang/base/text.h"

/* With `phony`, each input but the first gets an empty rule, so that deleting it is no error. */
void dependencies_write(Text *text, Names outputs, Names inputs, bool phony);

#endif
