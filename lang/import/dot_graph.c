/* libcgraph parses the text in a child process, since it keeps global state, takes memory outside
 * the budget and crashes when it gets none. The child answers with a list of strings. */
#include "lang/import/dot_graph.h"

#include <cgraph.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lang/base/child.h"
#include "lang/base/interner.h"
#include "lang/base/source_file.h"

/* Each record of the answer starts with one of these. */
enum { NODE_RECORD = 'n', EDGE_RECORD = 'e' };
enum { LONGEST_REASON = 200 };

typedef struct {
    Arena *arena;
    const Source *source;
} Question;

/* ---- In the child */

/* libcgraph passes no data to a discipline. This is never set in the parent. */
static struct {
    Context *context;
    uint64_t count, written_at_most;
} edges;

/* {a b c} -> {x y z} is an edge for each pair, so a short file can ask for any number. */
static long count_and_map(void *state, int kind, char *name, IDTYPE *id, int create)
{
    if (kind == AGEDGE && create && ++edges.count > edges.written_at_most)
        context_check_rules(edges.context, edges.count);
    return AgIdDisc.map(state, kind, name, id, create);
}

static Agraph_t *parse(Arena *arena, const Source *source)
{
    edges.context = arena->context;
    edges.written_at_most = source->size;
    Agdisc_t *discipline = COPY_ARRAY(arena, Agdisc_t, &AgDefaultDisc, 1);
    discipline->id = COPY_ARRAY(arena, Agiddisc_t, &AgIdDisc, 1);
    discipline->id->map = count_and_map;
    agseterrf(child_say_fragment);
    FILE *stream = fmemopen((void *)source->text, (size_t)source->size + 1, "r");
    if (!stream)
        context_fail_for_memory(arena->context);
    return agread(stream, discipline);
}

static const char *attribute(void *object, const char *name)
{
    const char *value = agget(object, (char *)name);
    return value ? value : "";
}

static void add_string(Text *answer, const char *string)
{
    text_add_bytes(answer, string, strlen(string) + 1);
}

static void add_label(Text *answer, const char *label)
{
    text_add_char(answer, (char)(*label && aghtmlstr((char *)label)));
    add_string(answer, label);
}

static void add_node(Text *answer, Agnode_t *node)
{
    text_add_char(answer, NODE_RECORD);
    add_string(answer, agnameof(node));
    add_string(answer, attribute(node, "shape"));
    add_string(answer, attribute(node, "style"));
    add_string(answer, attribute(node, "peripheries"));
    add_label(answer, attribute(node, "label"));
}

static void add_edge(Text *answer, Agedge_t *edge)
{
    text_add_char(answer, EDGE_RECORD);
    add_string(answer, agnameof(agtail(edge)));
    add_string(answer, agnameof(aghead(edge)));
    add_string(answer, attribute(edge, "style"));
    add_string(answer, attribute(edge, "dir"));
    add_label(answer, attribute(edge, *attribute(edge, "symbols") ? "symbols"
                                      : *attribute(edge, "label") ? "label"
                                                                  : "xlabel"));
}

static void write_answer(void *data)
{
    const Question *question = data;
    Context *context = question->arena->context;
    Agraph_t *graph = parse(question->arena, question->source);
    if (!graph || agerrors() > 0)
        context_unwind(context, STATUS_BAD_INPUT);
    if (!agisdirected(graph))
        context_fail(context, STATUS_BAD_INPUT, NOWHERE,
                     "Error: a state diagram is a digraph, not a graph");

    Text answer = text_new(question->arena);
    for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node))
        add_node(&answer, node);
    for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node))
        for (Agedge_t *edge = agfstout(graph, node); edge; edge = agnxtout(graph, edge))
            add_edge(&answer, edge);
    child_write(text_string(&answer), answer.count);
}

/* ---- In the parent */

static const char *take_string(const char **answer)
{
    const char *string = *answer;
    *answer += strlen(string) + 1;
    return string;
}

static DotLabel take_label(const char **answer)
{
    const bool is_html = *(*answer)++;
    return (DotLabel){take_string(answer), is_html};
}

static DotGraph read_answer(Arena *arena, const char *answer)
{
    DotGraph graph = {0};
    Interner *names = interner_new(arena);
    while (*answer == NODE_RECORD) {
        answer++;
        DotNode node = {.name = take_string(&answer)};
        node.shape = take_string(&answer);
        node.style = take_string(&answer);
        node.peripheries = take_string(&answer);
        node.label = take_label(&answer);
        if (interner_add_name(names, node.name) == graph.nodes.count)
            PUSH(arena, graph.nodes, node);
    }
    while (*answer++ == EDGE_RECORD) {
        DotEdge edge = {.tail = interner_find_name(names, take_string(&answer))};
        edge.head = interner_find_name(names, take_string(&answer));
        edge.style = take_string(&answer);
        edge.dir = take_string(&answer);
        edge.label = take_label(&answer);
        PUSH(arena, graph.edges, edge);
    }
    return graph;
}

static _Noreturn void fail_to_parse(Arena *arena, const Source *source, const char *messages)
{
    const char *error = strstr(messages, "Error: ");
    error = error ? error + strlen("Error: ") : "expected a digraph";
    const char *reason =
        arena_string(arena, error, MIN(strcspn(error, "\n"), (size_t)LONGEST_REASON));

    const char *number = strstr(reason, "line ");
    Location line = {source, 0, 0};
    unsigned long remaining = number ? strtoul(number + strlen("line "), NULL, 10) : 0;
    for (uint32_t next = 0; remaining > 0 && source_next_line(source, &next, &line);)
        remaining--;
    context_fail(arena->context, STATUS_BAD_INPUT, line, "bad DOT: %s", reason);
}

DotGraph dot_graph_read(Arena *arena, const Source *source)
{
    Context *context = arena->context;
    const Location top = {source, 0, 0};
    const uint32_t seconds = MAX(context->limits.layout_seconds, 1);
    const ChildResult result = child_run(arena, write_answer, &(Question){arena, source}, seconds);
    const char *messages = text_string(&result.messages), *last_line = strrchr(messages, '\n');
    switch (result.end) {
    case CHILD_DONE: break;
    case CHILD_REFUSED: fail_to_parse(arena, source, messages);
    case CHILD_AT_LIMIT:
        context_fail(context, STATUS_LIMIT, top, "%s", last_line ? last_line + 1 : messages);
    case CHILD_CRASHED:
        context_fail(context, STATUS_LIMIT, top,
                     "Graphviz crashed on this file, perhaps for want of memory");
    case CHILD_TIMED_OUT:
        context_fail(
            context, STATUS_LIMIT, top,
            "Graphviz did not read this within its limit of %u s; --max-layout-time moves it",
            seconds);
    }
    return read_answer(arena, text_string(&result.output));
}
