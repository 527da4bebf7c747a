/* A JFLAP 7 file, with Graphviz's positions. */
#ifndef BACKENDS_TEXT_JFLAP_H
#define BACKENDS_TEXT_JFLAP_H

#include "backends/graph/draw.h"

/* Takes an automaton, a transducer, a grammar, or a PDA or Turing machine that accepts by state.
 * Symbols and variables of the machine's own are renamed as JFLAP needs. What JFLAP cannot say
 * about the input is an error. */
void jflap_write(Text *text, Language language, const DrawOptions *options);

#endif
