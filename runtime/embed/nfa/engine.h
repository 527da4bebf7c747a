#ifndef P_GENERATED
/* What either engine has. */
#include "runtime/embed/nfa/supplied.h"

void P_nfa_begin(P_nfa_word *live);
int P_nfa_step(P_nfa_word *live, unsigned symbol_class, unsigned context);
int P_nfa_pattern(const P_nfa_word *live, unsigned context);
int P_nfa_any(const P_nfa_word *live, const uint8_t *flags, unsigned flag);
#endif
