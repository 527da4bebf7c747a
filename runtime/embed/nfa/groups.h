#ifndef P_NFA_GROUPS_H
#define P_NFA_GROUPS_H

#include "runtime/embed/nfa/supplied.h"

#ifndef P_GENERATED
void P_nfa_fill_slots(const unsigned char *bytes, size_t n, size_t *slots);
#endif

/* Sets the groups of a match that is known to be there. */
P_NEVER_INLINE void P_simulate_groups(const unsigned char *bytes, size_t n, P_span match,
                                      P_span *groups)
{
    size_t slots[2 * P_GROUPS], i;
    for (i = 2; i < 2 * P_GROUPS; i++)
        slots[i] = SIZE_MAX;
    slots[0] = match.start;
    slots[1] = match.end;
    P_nfa_fill_slots(bytes, n, slots);
    for (i = 0; i < P_GROUPS; i++) {
        groups[i].start = slots[2 * i];
        groups[i].end = slots[2 * i + 1];
    }
}

#endif
