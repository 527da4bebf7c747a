/* JFLAP's Mealy and Moore machines. A label of several characters is a word symbol. */
#include "lang/import/jflap/graph.h"
#include "lang/import/jflap/kinds.h"

/* The automaton of the words that a machine can read. Gives the first transition that makes it
 * nondeterministic, or NULL. */
static const XmlElement *read_inputs(Arena *arena, JflapGraph *graph, Automaton *inputs)
{
    const XmlElement *choice = NULL;
    Interner *taken = interner_new(arena);
    bool has_words = false;
    for (uint32_t i = 0; i < graph->transitions.count; i++) {
        const JflapTransition transition = graph->transitions.items[i];
        const char *label = xml_child_text(transition.element, "read");
        const char *fault = symbol_name_fault(arena->context, label);
        if (fault)
            context_fail(arena->context, STATUS_BAD_INPUT, transition.element->at, "%s", fault);
        const Symbol symbol = *label ? symbol_named(arena->context, label) : SYMBOL_EPSILON;
        automaton_add_edge(arena, inputs, transition.from, transition.to,
                           (SymbolRange){symbol, symbol});

        const uint32_t key[2] = {transition.from, symbol};
        if (!choice && (interner_add(taken, key, sizeof key) != i || !*label))
            choice = transition.element;
        if (symbol_is_word(symbol) && !has_words)
            context_report(
                arena->context, SEVERITY_WARNING, xml_child(transition.element, "read")->at,
                "'%s' is taken as one symbol, so write blanks between the symbols of input", label);
        has_words |= symbol_is_word(symbol);
    }
    for (uint32_t state = 0; state < graph->states.count; state++)
        graph->states.accepting.items[state] = true;
    inputs->states = graph->states;
    return choice;
}

static Language read_transducer(Arena *arena, const XmlElement *structure, bool is_moore)
{
    JflapGraph graph = jflap_graph(arena, jflap_machine_element(structure));
    Automaton *inputs = NEW(arena, Automaton);
    const XmlElement *choice = read_inputs(arena, &graph, inputs);
    if (choice) {
        context_report(arena->context, SEVERITY_WARNING, choice->at,
                       "this transition makes the machine nondeterministic, so a word has no one "
                       "output; it is read as the automaton of its inputs, without the outputs");
        return LANGUAGE_AUTOMATON(automaton_finish(arena, inputs));
    }

    Transducer *transducer = NEW(arena, Transducer);
    for (uint32_t i = 0; i < inputs->edges.count; i++) {
        const Edge edge = inputs->edges.items[i];
        const Word output = is_moore
                                ? (Word){0}
                                : jflap_word(arena, graph.transitions.items[i].element, "transout");
        PUSH(arena, transducer->moves, (TransducerMove){edge.from, edge.to, edge.on, output});
    }
    transducer->states = graph.states;
    transducer->alphabet = automaton_finish(arena, inputs)->alphabet;
    if (is_moore) {
        Word *outputs = NEW_ARRAY(arena, Word, graph.states.count);
        for (uint32_t state = 0; state < graph.states.count; state++)
            outputs[state] = jflap_word(arena, graph.elements.items[state], "output");
        transducer->state_outputs = outputs;
    }
    return language_transducer(transducer);
}

Language jflap_read_mealy(Arena *arena, const XmlElement *structure)
{
    return read_transducer(arena, structure, false);
}

Language jflap_read_moore(Arena *arena, const XmlElement *structure)
{
    return read_transducer(arena, structure, true);
}
