#ifndef P_FIND_SUPPLIED_H
#define P_FIND_SUPPLIED_H

#include "runtime/embed/compiler.h"

#ifndef P_GENERATED
/* What the planner writes before any scanner. */
typedef struct {
    size_t start, end;
} P_span;

/* No match has fewer bytes from the place that is scanned for. */
#define P_FIND_LEAST 12u

/* Looks closely at a place with `room` bytes after it, at least P_FIND_LEAST. Gives 0 to pass it
 * over, or else how many bytes it vouches for. */
size_t P_find_confirm(const unsigned char *p, size_t room);
int P_find_sieve(const unsigned char *p);
#endif

#endif
