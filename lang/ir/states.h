/* The states of any machine. They are numbered from 0; names are built only when asked for. */
#ifndef LANG_IR_STATES_H
#define LANG_IR_STATES_H

#include "lang/base/interner.h"
#include "lang/base/text.h"

/* Names are distinct within a machine. */
typedef struct StateNames StateNames;
struct StateNames {
    void (*write)(Text *text, const StateNames *names, uint32_t state);
    /* The states of the pass's input that `state` stands for. NULL if there are none. */
    Indices (*origins)(Arena *arena, const StateNames *names, uint32_t state);
    const void *data;
};

typedef struct {
    uint32_t count;
    Indices starts; /* only an automaton may have more than one */
    Flags accepting;
    const StateNames *names; /* NULL names them q0, q1... */
} States;

uint32_t states_add(Arena *arena, States *states, bool accepting);
/* A copy that may be changed. It shares the names. */
States states_copy(Arena *arena, const States *states);
bool states_is_start(const States *states, uint32_t state);

static inline bool states_accepts(const States *states, uint32_t state)
{
    return states->accepting.items[state];
}

void states_add_name(Text *text, const States *states, uint32_t state);
const char *states_name(Arena *arena, const States *states, uint32_t state);
/* {A,B}, in natural order, or ∅. */
void states_add_set_name(Text *text, const States *states, const uint32_t *members, uint32_t count);

/* Names state i by entry i of a table, which may go on growing. */
const StateNames *state_names_from(Arena *arena, const Interner *table);
/* All the names in a new table, to add fresh names to. */
Interner *states_name_table(Arena *arena, const States *states);

/* What is wrong, or NULL. */
const char *states_verify(const States *states);

#endif
