#include "lang/import/dot.h"

#include <stdlib.h>
#include <string.h>

#include "lang/import/dot_graph.h"
#include "lang/import/dot_label.h"

typedef struct {
    Arena *arena, *scratch;
    const Source *source;
    DotGraph graph;
    uint32_t *state_of; /* by node; NONE for one that only points at a start */
    Automaton *automaton;
} Reader;

/* cgraph keeps no places, so an error points at the first arrow between the two names. */
static Location arrow_between(const Reader *reader, const char *tail, const char *head)
{
    const char *text = reader->source->text;
    for (const char *arrow = text; (arrow = strstr(arrow, "->")); arrow++) {
        const char *before = arrow, *after = arrow + 2 + strspn(arrow + 2, " \t\"");
        while (before > text && strchr(" \t\"", before[-1]))
            before--;
        if ((size_t)(before - text) >= strlen(tail) &&
            strncmp(before - strlen(tail), tail, strlen(tail)) == 0 &&
            strncmp(after, head, strlen(head)) == 0)
            return (Location){reader->source, (uint32_t)(arrow - text), 2};
    }
    return (Location){reader->source, 0, 0};
}

static bool is_unseen(const DotNode *node)
{
    return strcmp(node->shape, "point") == 0 || strstr(node->style, "invis");
}

/* By node: it is there only to point at the start, being unseen, or bare text with bare arrows. */
static const bool *find_start_marks(const Reader *reader)
{
    const DotNode *nodes = reader->graph.nodes.items;
    bool *marks = NEW_ARRAY(reader->scratch, bool, reader->graph.nodes.count);
    for (uint32_t i = 0; i < reader->graph.nodes.count; i++)
        marks[i] = is_unseen(&nodes[i]) || strcmp(nodes[i].shape, "none") == 0 ||
                   text_starts_with(nodes[i].shape, "plain") || !*nodes[i].name;
    for (uint32_t i = 0; i < reader->graph.edges.count; i++) {
        const DotEdge *edge = &reader->graph.edges.items[i];
        marks[edge->head] = false;
        if (*edge->label.text && strcmp(edge->label.text, "start") != 0 &&
            !is_unseen(&nodes[edge->tail]))
            marks[edge->tail] = false;
    }
    return marks;
}

static void add_states(Reader *reader)
{
    States *states = &reader->automaton->states;
    Interner *names = interner_new(reader->arena);
    states->names = state_names_from(reader->arena, names);
    const bool *marks = find_start_marks(reader);
    reader->state_of = indices_filled(reader->scratch, reader->graph.nodes.count, NONE);
    for (uint32_t i = 0; i < reader->graph.nodes.count; i++) {
        const DotNode *node = &reader->graph.nodes.items[i];
        if (marks[i])
            continue;
        reader->state_of[i] = states_add(reader->arena, states,
                                         text_starts_with(node->shape, "double") ||
                                             strtol(node->peripheries, NULL, 10) > 1);
        const char *shown = dot_label_text(reader->scratch, node->label, node->name);
        interner_add_fresh_name(names, *shown ? shown : node->name);
    }
}

static void add_edge(Reader *reader, const DotEdge *edge)
{
    Arena *arena = reader->arena;
    const uint32_t from = reader->state_of[edge->tail], to = reader->state_of[edge->head];
    if (from == NONE) {
        PUSH(arena, reader->automaton->states.starts, to);
        return;
    }
    if (strstr(edge->style, "invis"))
        return;
    SymbolSet symbols;
    const char *fault = dot_label_symbols(
        reader->scratch, dot_label_text(reader->scratch, edge->label, ""), &symbols);
    if (fault) {
        const char *tail = reader->graph.nodes.items[edge->tail].name,
                   *head = reader->graph.nodes.items[edge->head].name;
        context_fail(arena->context, STATUS_BAD_INPUT, arrow_between(reader, tail, head),
                     "the edge %s -> %s: %s", tail, head, fault);
    }
    if (strcmp(edge->dir, "back") != 0)
        automaton_add_edges(arena, reader->automaton, from, to, symbols);
    if (strcmp(edge->dir, "back") == 0 || strcmp(edge->dir, "both") == 0)
        automaton_add_edges(arena, reader->automaton, to, from, symbols);
}

const Automaton *dot_read(Arena *arena, const Source *source)
{
    Arena *scratch = arena_new(arena->context);
    Reader reader = {
        arena, scratch, source, dot_graph_read(scratch, source), NULL, NEW(arena, Automaton)};
    add_states(&reader);
    for (uint32_t i = 0; i < reader.graph.edges.count; i++)
        add_edge(&reader, &reader.graph.edges.items[i]);
    arena_free(scratch);

    const States *states = &reader.automaton->states;
    const Location top = {source, 0, 0};
    if (states->starts.count == 0)
        context_fail(
            arena->context, STATUS_BAD_INPUT, top,
            "no state is the start; point at one, as in: start [shape=point]; start -> q0");
    if (!memchr(states->accepting.items, true, states->count))
        context_report(
            arena->context, SEVERITY_WARNING, top,
            "no state accepts, so the language is empty; mark one, as in: q1 [shape=doublecircle]");
    return automaton_finish(arena, reader.automaton);
}
