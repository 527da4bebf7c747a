/* Users' text as LaTeX that sets it as typed. */
#ifndef BACKENDS_TEXT_LATEX_H
#define BACKENDS_TEXT_LATEX_H

#include "lang/base/text.h"

/* `visible` is valid UTF-8. The signs of formal languages work under pdflatex; other scripts are
 * passed through, for an engine that has their fonts. */
void latex_add_escaped(Text *text, const char *visible);

#endif
