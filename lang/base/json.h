/* JSON strings. They are also safe inside an HTML script element. */
#ifndef LANG_BASE_JSON_H
#define LANG_BASE_JSON_H

#include "lang/base/text.h"

/* With its quotes. A byte that is not UTF-8 is written as the code point of the same number. */
void json_add_bytes(Text *text, const char *bytes, size_t size);
void json_add_string(Text *text, const char *string);
/* ["a", "b"] */
void json_add_names(Text *text, Names names);

#endif
