/* Regexes and classes inside a larger text. Each function reports its first error, if any, and
 * still gives a result, so that the caller can go on to the next. */
#ifndef LANG_FRONT_REGEX_PATTERN_H
#define LANG_FRONT_REGEX_PATTERN_H

#include "lang/front/regex/unicode.h"
#include "lang/ir/regex.h"

/* What the patterns of one file have in common. */
typedef struct {
    UnicodeSets *unicode;
    /* For (?&Name). It gives NULL once it has reported why not. Without it there are no names. */
    const Regex *(*resolve)(void *data, const char *name, Location at);
    void *data;
} PatternScope;

typedef struct {
    Location text;  /* without the slashes */
    Location flags; /* the letters after the closing slash */
    bool textbook;
    bool slashed; /* it stands between slashes, so \/ is a slash even inside \Q…\E */
} Pattern;

const Regex *pattern_read(Arena *arena, const PatternScope *scope, Pattern pattern);

/* [a-z], with its brackets. */
SymbolSet pattern_read_class(Arena *arena, const PatternScope *scope, Location text);

#endif
