/* Names for the states that a pass makes, from the names of the states that they stand for.
 *
 * A name is built when it is first asked for, and gets a prime if it is taken. So a machine of a
 * million states costs nothing to name until it is printed, and its names are still distinct. */
#ifndef LANG_IR_DERIVED_NAMES_H
#define LANG_IR_DERIVED_NAMES_H

#include "lang/ir/states.h"

/* All that a Naming points to must last as long as the machine. */
typedef struct Naming Naming;
struct Naming {
    const States *source; /* the pass's input */
    const States *second; /* its other input, or NULL */
    Indices (*origins)(Arena *arena, const Naming *naming, uint32_t state);
    /* NULL keeps the name of a single origin, and names several as a set. */
    void (*describe)(Text *text, const Naming *naming, uint32_t state);
    const char *added; /* without `describe`, the name of a state that has no origin */
    const void *data;
};

/* Call it once `states` has all its states. */
void states_derive_names(Arena *arena, States *states, Naming naming);

/* Each state keeps the name of state origin[state] of `source`, or is called `added` where that
 * is NONE. With a null `origin` the states keep their numbers, and any more are the added ones. */
void states_keep_names(Arena *arena, States *states, const States *source, const uint32_t *origin,
                       const char *added);

/* The `origins` of a Naming whose data is such an array. */
Indices naming_single_origin(Arena *arena, const Naming *naming, uint32_t state);

/* A `describe` that gives q0, q1... */
void naming_by_number(Text *text, const Naming *naming, uint32_t state);
/* A `describe` for the states of `source`, then those of `second`, then the added ones. */
void naming_side_by_side(Text *text, const Naming *naming, uint32_t state);

#endif
