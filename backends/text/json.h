/* Languages as JSON. */
#ifndef BACKENDS_TEXT_JSON_H
#define BACKENDS_TEXT_JSON_H

#include "lang/ir/language.h"

/* Of any kind but a regex or a lexer. */
void json_write(Text *text, const char *name, Language language);

#endif
