/* What `info` prints. */
#ifndef BACKENDS_TEXT_FACTS_H
#define BACKENDS_TEXT_FACTS_H

#include "passes/facts.h"

void facts_write_text(Text *text, const Facts *facts);
void facts_write_json(Text *text, const Facts *facts);

#endif
