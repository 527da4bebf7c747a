/* A machine, a grammar or a set of dominoes as one number, which does not depend on how its states
 * are numbered, its variables named or its moves and rules ordered. */
#ifndef TESTS_SUPPORT_FINGERPRINT_H
#define TESTS_SUPPORT_FINGERPRINT_H

#include "lang/ir/language.h"

uint64_t fingerprint(Arena *arena, Language language);

#endif
