/* A TikZ `automata` picture, with Graphviz's positions. */
#ifndef BACKENDS_TEXT_TIKZ_H
#define BACKENDS_TEXT_TIKZ_H

#include "backends/graph/draw.h"

void tikz_write(Text *text, const Diagram *diagram, const DrawOptions *options);

#endif
