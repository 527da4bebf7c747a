/* JFLAP's finite automata and PDAs, whose transitions may read several symbols. */
#include <string.h>

#include "lang/import/jflap/graph.h"
#include "lang/import/jflap/kinds.h"

/* One symbol of a transition that may read several. */
typedef struct {
    Edge edge;
    bool is_first;
    const XmlElement *element;
} Step;

typedef VECTOR(Step) Steps;

static void warn_of_likely_slips(Arena *arena, const XmlElement *transition, const char *child)
{
    const char *text = xml_child_text(transition, child), *meant = NULL;
    if (strstr(text, "λ") || strstr(text, "ε"))
        meant = "for the empty word, leave it empty";
    else if (strchr(text, ',') && text[1])
        meant = "for a choice of symbols, draw a transition for each";
    else if (strchr(text, ' '))
        meant = "the blank counts too";
    if (meant)
        context_report(arena->context, SEVERITY_WARNING, xml_child(transition, child)->at,
                       "as in JFLAP, this is the text \"%s\" itself; %s", text, meant);
}

/* The stack starts as Z, so a z that nothing pushes is never there to pop. */
static void warn_of_stack_slips(Arena *arena, const JflapGraph *graph)
{
    const XmlElement *pops_z = NULL;
    bool pops_bottom = false;
    for (uint32_t i = 0; i < graph->transitions.count; i++) {
        const XmlElement *transition = graph->transitions.items[i].element;
        warn_of_likely_slips(arena, transition, "pop");
        warn_of_likely_slips(arena, transition, "push");
        pops_bottom |= strchr(xml_child_text(transition, "pop"), 'Z') != NULL;
        if (!pops_z && strchr(xml_child_text(transition, "pop"), 'z'))
            pops_z = xml_child(transition, "pop");
    }
    if (pops_z && !pops_bottom)
        context_report(
            arena->context, SEVERITY_WARNING, pops_z->at,
            "as in JFLAP, the stack starts as a capital Z, and this z is another symbol");
}

static SymbolRanges ranges_read(Arena *arena, const XmlElement *transition, bool has_classes)
{
    const Word read = jflap_word(arena, transition, "read");
    const Symbol *at = read.items;
    SymbolRanges ranges = {0};
    if (read.count == 0) {
        PUSH(arena, ranges, RANGE_EPSILON);
    } else if (has_classes && read.count == 5 && at[0] == '[' && at[2] == '-' && at[4] == ']' &&
               at[1] <= at[3]) {
        PUSH(arena, ranges, (SymbolRange){at[1], at[3]});
    } else {
        warn_of_likely_slips(arena, transition, "read");
        for (uint32_t i = 0; i < read.count; i++)
            PUSH(arena, ranges, (SymbolRange){at[i], at[i]});
    }
    return ranges;
}

static Steps steps_of(Arena *arena, JflapGraph *graph, bool has_classes)
{
    Steps steps = {0};
    for (uint32_t t = 0; t < graph->transitions.count; t++) {
        const JflapTransition transition = graph->transitions.items[t];
        const SymbolRanges ranges = ranges_read(arena, transition.element, has_classes);
        for (uint32_t i = 0, from = transition.from; i < ranges.count; i++) {
            const uint32_t to = i + 1 == ranges.count
                                    ? transition.to
                                    : jflap_add_inner_state(arena, graph, transition.from);
            PUSH(arena, steps, (Step){{from, to, ranges.items[i]}, i == 0, transition.element});
            from = to;
        }
    }
    return steps;
}

static SymbolSet alphabet_of(Arena *arena, Steps steps)
{
    SymbolRanges ranges = {0};
    for (uint32_t i = 0; i < steps.count; i++)
        if (!edge_is_epsilon(&steps.items[i].edge))
            PUSH(arena, ranges, steps.items[i].edge.on);
    return symbol_set_from(arena, ranges.items, ranges.count);
}

Language jflap_read_automaton(Arena *arena, const XmlElement *structure)
{
    JflapGraph graph = jflap_graph(arena, jflap_machine_element(structure));
    const Steps steps = steps_of(arena, &graph, true);
    Automaton *automaton = NEW(arena, Automaton);
    automaton->states = graph.states;
    for (uint32_t i = 0; i < steps.count; i++) {
        const Edge edge = steps.items[i].edge;
        automaton_add_edges(arena, automaton, edge.from, edge.to,
                            edge_is_epsilon(&edge)
                                ? (SymbolSet){&edge.on, 1}
                                : symbol_set_intersection(arena, (SymbolSet){&edge.on, 1},
                                                          symbol_set_all(arena->context)));
    }
    return LANGUAGE_AUTOMATON(automaton_finish(arena, automaton));
}

Language jflap_read_pda(Arena *arena, const XmlElement *structure)
{
    const XmlElement *machine = jflap_machine_element(structure);
    JflapGraph graph = jflap_graph(arena, machine);
    const Steps steps = steps_of(arena, &graph, false);
    warn_of_stack_slips(arena, &graph);
    Pda *pda = NEW(arena, Pda);
    *pda = (Pda){.states = graph.states,
                 .alphabet = alphabet_of(arena, steps),
                 .stack_count = 1,
                 .bottom = 'Z',
                 .acceptance = PDA_BY_STACK};
    for (const Step *step = steps.items; step && step < steps.items + steps.count; step++) {
        PdaMove move = {.from = step->edge.from, .to = step->edge.to, .on = step->edge.on};
        /* The pop comes first and the push last. An inner state gets an extra Z on the
         * stack, so that the stack is never empty half way through a transition. */
        const bool is_last = step->edge.to < graph.elements.count;
        Word guard = {0};
        PUSH(arena, guard, 'Z');
        move.pop[0] = step->is_first ? jflap_word(arena, step->element, "pop") : guard;
        move.push[0] = is_last ? jflap_word(arena, step->element, "push") : guard;
        PUSH(arena, pda->moves, move);
    }
    for (uint32_t state = 0; state < graph.states.count; state++)
        if (states_accepts(&graph.states, state))
            pda->acceptance = PDA_BY_STATE;
    context_report(arena->context, SEVERITY_NOTE, NOWHERE,
                   "%s does not say how it accepts; taking %s", machine->at.source->name,
                   pda->acceptance == PDA_BY_STATE ? "final state"
                                                   : "empty stack, as no state is final");
    return LANGUAGE_PDA(pda);
}
