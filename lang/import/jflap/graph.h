/* The states and transitions of any JFLAP machine, before their labels mean anything. */
#ifndef LANG_IMPORT_JFLAP_GRAPH_H
#define LANG_IMPORT_JFLAP_GRAPH_H

#include "lang/import/jflap/xml.h"
#include "lang/ir/states.h"
#include "lang/ir/symbol.h"

typedef struct {
    uint32_t from, to;
    const XmlElement *element;
} JflapTransition;

typedef struct {
    States states;
    Interner *names;
    VECTOR(const XmlElement *) elements; /* by state */
    VECTOR(JflapTransition) transitions;
} JflapGraph;

/* The element that holds a structure's states. */
const XmlElement *jflap_machine_element(const XmlElement *structure);
JflapGraph jflap_graph(Arena *arena, const XmlElement *machine);

/* A new state on the way out of `from`, for a transition that reads several symbols. */
uint32_t jflap_add_inner_state(Arena *arena, JflapGraph *graph, uint32_t from);

/* The characters of a child of `element`; none if it is missing. */
Word jflap_word(Arena *arena, const XmlElement *element, const char *child);

#endif
