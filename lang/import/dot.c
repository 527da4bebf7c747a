#include "lang/import/dot.h"

#include <cgraph.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lang/base/source_file.h"
#include "lang/import/dot_label.h"

typedef struct {
    Arena *arena;
    const Source *source;
    Agraph_t *graph;
    Interner *nodes; /* cgraph's nodes, numbered as the states are */
    Interner *names;
    Automaton *automaton;
} Reader;

static const char *attribute(void *object, const char *name)
{
    const char *value = agget(object, (char *)name);
    return value ? value : "";
}

static const char *shown_text(Arena *arena, void *object, const char *name, const char *node_name)
{
    const char *label = attribute(object, name);
    return dot_label_text(arena, label, *label && aghtmlstr((char *)label), node_name);
}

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

static _Noreturn void fail_to_parse(const Reader *reader)
{
    char *message = aglasterr();
    char reason[200] = "expected a digraph";
    if (message)
        snprintf(reason, sizeof reason, "%.*s", (int)strcspn(message, "\n"), message);
    free(message);

    const char *number = strstr(reason, "line ");
    Location line = {reader->source, 0, 0};
    unsigned long remaining = number ? strtoul(number + strlen("line "), NULL, 10) : 0;
    for (uint32_t next = 0; remaining > 0 && source_next_line(reader->source, &next, &line);)
        remaining--;
    context_fail(reader->arena->context, STATUS_BAD_INPUT, line, "bad DOT: %s", reason);
}

/* A node that is there only to point at the start: unseen, or bare text with bare arrows. */
static bool is_start_mark(const Reader *reader, Agnode_t *node)
{
    const char *shape = attribute(node, "shape");
    const bool unseen = strcmp(shape, "point") == 0 || strstr(attribute(node, "style"), "invis");
    const bool bare = strcmp(shape, "none") == 0 || strncmp(shape, "plain", strlen("plain")) == 0 ||
                      !*agnameof(node);
    if (agfstin(reader->graph, node) || !(unseen || bare))
        return false;
    for (Agedge_t *edge = agfstout(reader->graph, node); edge && !unseen;
         edge = agnxtout(reader->graph, edge))
        if (*attribute(edge, "label") && strcmp(attribute(edge, "label"), "start") != 0)
            return false;
    return true;
}

static void add_state(Reader *reader, Agnode_t *node)
{
    const bool accepting = strncmp(attribute(node, "shape"), "double", strlen("double")) == 0 ||
                           strtol(attribute(node, "peripheries"), NULL, 10) > 1;
    states_add(reader->arena, &reader->automaton->states, accepting);
    interner_add(reader->nodes, &node, sizeof node);
    const char *shown = shown_text(reader->arena, node, "label", agnameof(node));
    interner_add_fresh_name(reader->names, *shown ? shown : agnameof(node));
}

static uint32_t state_of(const Reader *reader, Agnode_t *node)
{
    return interner_find(reader->nodes, &node, sizeof node);
}

static void add_edge(Reader *reader, Agedge_t *edge)
{
    Arena *arena = reader->arena;
    const uint32_t from = state_of(reader, agtail(edge)), to = state_of(reader, aghead(edge));
    if (from == NONE) {
        PUSH(arena, reader->automaton->states.starts, to);
        return;
    }
    if (strstr(attribute(edge, "style"), "invis"))
        return;
    const char *name = *attribute(edge, "symbols") ? "symbols"
                       : *attribute(edge, "label") ? "label"
                                                   : "xlabel";
    SymbolSet symbols;
    const char *fault = dot_label_symbols(arena, shown_text(arena, edge, name, ""), &symbols);
    if (fault) {
        const char *tail = format_string(arena, "%s", agnameof(agtail(edge))),
                   *head = agnameof(aghead(edge));
        context_fail(arena->context, STATUS_BAD_INPUT, arrow_between(reader, tail, head),
                     "the edge %s -> %s: %s", tail, head, fault);
    }
    const char *direction = attribute(edge, "dir");
    if (strcmp(direction, "back") != 0)
        automaton_add_edges(arena, reader->automaton, from, to, symbols);
    if (strcmp(direction, "back") == 0 || strcmp(direction, "both") == 0)
        automaton_add_edges(arena, reader->automaton, to, from, symbols);
}

static void close_graph(void *graph)
{
    agclose(graph);
}

const Automaton *dot_read(Arena *arena, const Source *source)
{
    Reader reader = {
        arena, source, NULL, interner_new(arena), interner_new(arena), NEW(arena, Automaton)};
    const agerrlevel_t level = agseterr(AGMAX);
    agreadline(1);
    reader.graph = agmemread(source->text);
    agseterr(level);
    if (!reader.graph)
        fail_to_parse(&reader);
    Deferred closing;
    context_defer(arena->context, &closing, close_graph, reader.graph);
    const Location top = {source, 0, 0};
    if (!agisdirected(reader.graph))
        context_fail(arena->context, STATUS_BAD_INPUT, top,
                     "a state diagram is a digraph, not a graph");

    for (Agnode_t *node = agfstnode(reader.graph); node; node = agnxtnode(reader.graph, node))
        if (!is_start_mark(&reader, node))
            add_state(&reader, node);
    for (Agnode_t *node = agfstnode(reader.graph); node; node = agnxtnode(reader.graph, node))
        for (Agedge_t *edge = agfstout(reader.graph, node); edge;
             edge = agnxtout(reader.graph, edge))
            add_edge(&reader, edge);
    if (reader.automaton->states.starts.count == 0)
        context_fail(
            arena->context, STATUS_BAD_INPUT, top,
            "no state is the start; point at one, as in: start [shape=point]; start -> q0");
    if (!memchr(reader.automaton->states.accepting.items, true, reader.automaton->states.count))
        context_report(
            arena->context, SEVERITY_WARNING, top,
            "no state accepts, so the language is empty; mark one, as in: q1 [shape=doublecircle]");
    context_undefer(arena->context);

    reader.automaton->states.names = state_names_from(arena, reader.names);
    return automaton_finish(arena, reader.automaton);
}
