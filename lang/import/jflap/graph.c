#include "lang/import/jflap/graph.h"

#include <string.h>

const XmlElement *jflap_machine_element(const XmlElement *structure)
{
    const XmlElement *wrapper = xml_child(structure, "automaton");
    return wrapper ? wrapper : structure;
}

static const char *trimmed(Arena *arena, const char *text)
{
    const Names words = names_split(arena, text, " \t\r\n");
    return words.count == 1 ? words.items[0] : text;
}

static void read_state(Arena *arena, JflapGraph *graph, Interner *ids, const XmlElement *element)
{
    const char *id = xml_attribute(element, "id"), *name = xml_attribute(element, "name");
    if (!id)
        context_fail(arena->context, STATUS_BAD_INPUT, element->at, "this state has no id");
    id = trimmed(arena, id);
    if (interner_add_name(ids, id) != graph->states.count)
        context_fail(arena->context, STATUS_BAD_INPUT, element->at, "two states have the id %s",
                     id);

    const uint32_t state = states_add(arena, &graph->states, xml_child(element, "final") != NULL);
    interner_add_fresh_name(graph->names, name && *name ? name : format_string(arena, "q%s", id));
    PUSH(arena, graph->elements, element);
    if (xml_child(element, "initial") && graph->states.starts.count > 0)
        context_fail(arena->context, STATUS_BAD_INPUT, element->at,
                     "a second state is marked initial");
    if (xml_child(element, "initial"))
        PUSH(arena, graph->states.starts, state);
}

static uint32_t read_end(Arena *arena, const Interner *ids, const XmlElement *transition,
                         const char *end)
{
    const char *id = trimmed(arena, xml_child_text(transition, end));
    const uint32_t state = interner_find_name(ids, id);
    if (state == NONE)
        context_fail(arena->context, STATUS_BAD_INPUT, transition->at,
                     "the <%s> of this transition is '%s', and no state has that id", end, id);
    return state;
}

JflapGraph jflap_graph(Arena *arena, const XmlElement *machine)
{
    JflapGraph graph = {.names = interner_new(arena)};
    graph.states.names = state_names_from(arena, graph.names);
    Interner *ids = interner_new(arena);
    for (uint32_t i = 0; i < machine->children.count; i++) {
        const XmlElement *child = machine->children.items[i];
        if (xml_is(child, "state") || xml_is(child, "block"))
            read_state(arena, &graph, ids, child);
    }
    if (graph.states.starts.count == 0)
        context_fail(arena->context, STATUS_BAD_INPUT, machine->at,
                     "the machine has no initial state; mark one in JFLAP");

    for (uint32_t i = 0; i < machine->children.count; i++) {
        const XmlElement *child = machine->children.items[i];
        if (xml_is(child, "transition"))
            PUSH(arena, graph.transitions,
                 (JflapTransition){read_end(arena, ids, child, "from"),
                                   read_end(arena, ids, child, "to"), child});
    }
    return graph;
}

uint32_t jflap_add_inner_state(Arena *arena, JflapGraph *graph, uint32_t from)
{
    interner_add_fresh_name(graph->names, interner_name(graph->names, from));
    return states_add(arena, &graph->states, false);
}

Word jflap_word(Arena *arena, const XmlElement *element, const char *child)
{
    const char *text = xml_child_text(element, child);
    return word_read(arena, text, strlen(text), false);
}
