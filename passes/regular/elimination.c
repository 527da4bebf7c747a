/* A new start and a new final state are joined to the automaton, and the other states are taken
 * out one by one: each path p → q → r becomes an arc from p to r. The next to go is the one that
 * adds least to the length of all the terms, which is Delgado and Morais's weight. */
#include "passes/regular/elimination.h"

#include "lang/base/digraph.h"
#include "lang/base/heap.h"
#include "lang/ir/regex_text.h"
#include "runtime/regular/working.h"

enum { MOST_STATES_DRAWN = 12, DEPTH_PER_NESTING = 2 };

/* The arcs on one side of a state. Those of eliminated states stay listed, but do not count. */
typedef struct {
    Indices arcs;
    uint32_t count;
    uint64_t cost;
} Side;

typedef struct {
    Side in, out;
    Term loop;
    bool gone;
    uint32_t version; /* of its newest entry in the heap */
} Vertex;

typedef struct {
    double weight;
    uint64_t size; /* breaks ties, so that a chain is joined in halves and not link by link */
    uint32_t state, version;
} Candidate;

typedef struct {
    Arena *scratch;
    Terms *terms;
    const Automaton *automaton;
    uint32_t start, final;
    Vertex *vertices;
    Interner *arcs;
    Indices labels; /* by arc */
    VECTOR(Candidate) candidates;
    Indices heap;
    uint64_t size, most_size; /* the arcs that are left, and the cost of their terms */
    bool too_large;
    Interner *names; /* when tracing a small machine, by vertex */
    TraceTable *steps;
} Graph;

static Arc arc_of(const Graph *graph, uint32_t arc)
{
    return *(const Arc *)graph->arcs->keys.items[arc].key;
}

static uint64_t cost_of(const Graph *graph, Term term)
{
    return term_shape(graph->terms, term).cost;
}

static Term *label_between(Graph *graph, uint32_t from, uint32_t to)
{
    if (from == to)
        return &graph->vertices[from].loop;
    const uint32_t arc = interner_add(graph->arcs, &(Arc){from, to}, sizeof(Arc));
    if (arc == graph->labels.count) {
        PUSH(graph->scratch, graph->labels, TERM_NOTHING);
        PUSH(graph->scratch, graph->vertices[from].out.arcs, arc);
        PUSH(graph->scratch, graph->vertices[to].in.arcs, arc);
        graph->size++;
        graph->vertices[from].out.count++;
        graph->vertices[to].in.count++;
    }
    return &graph->labels.items[arc];
}

static Term add_path(Graph *graph, uint32_t from, uint32_t to, Term path)
{
    Term *label = label_between(graph, from, to);
    const uint64_t old_cost = cost_of(graph, *label);
    *label = term_union(graph->terms, *label, path);
    const TermShape shape = term_shape(graph->terms, *label);
    if (from != to) {
        graph->vertices[from].out.cost += shape.cost - old_cost;
        graph->vertices[to].in.cost += shape.cost - old_cost;
    }
    graph->size += shape.cost - old_cost;
    graph->too_large |= graph->size > graph->most_size ||
                        shape.depth / DEPTH_PER_NESTING > graph->scratch->context->limits.nesting;
    return *label;
}

static void add_edges(Graph *graph, Edges edges)
{
    edges.items = COPY_ARRAY(graph->scratch, Edge, edges.items, edges.count);
    edges_sort_by_target(edges);
    SymbolRanges ranges = {0};
    for (uint32_t i = 0; i < edges.count; i++) {
        const Edge *edge = &edges.items[i];
        if (edge_is_epsilon(edge))
            add_path(graph, edge->from, edge->to, TERM_EMPTY);
        else
            PUSH(graph->scratch, ranges, edge->on);
        if (ranges.count > 0 && (i + 1 == edges.count || edge[1].to != edge->to)) {
            add_path(graph, edge->from, edge->to,
                     term_symbols(graph->terms, (SymbolSet){ranges.items, ranges.count}));
            ranges.count = 0;
        }
    }
}

static void build_graph(Graph *graph)
{
    const States *states = &graph->automaton->states;
    for (uint32_t i = 0; i < states->starts.count; i++)
        add_path(graph, graph->start, states->starts.items[i], TERM_EMPTY);
    for (uint32_t state = 0; state < states->count; state++) {
        add_edges(graph, automaton_edges_from(graph->automaton, state));
        if (states_accepts(states, state))
            add_path(graph, state, graph->final, TERM_EMPTY);
    }
}

static bool is_lighter(void *data, uint32_t one, uint32_t other)
{
    const Candidate *candidates = data, *left = &candidates[one], *right = &candidates[other];
    if (left->weight != right->weight)
        return left->weight < right->weight;
    return left->size != right->size ? left->size < right->size : left->state < right->state;
}

static void weigh(Graph *graph, uint32_t state)
{
    Vertex *vertex = &graph->vertices[state];
    if (state >= graph->start || vertex->gone)
        return;
    const double in = vertex->in.count, out = vertex->out.count;
    const Candidate candidate = {(double)vertex->in.cost * (out - 1) +
                                     (double)vertex->out.cost * (in - 1) +
                                     (double)cost_of(graph, vertex->loop) * (in * out - 1),
                                 vertex->in.cost + vertex->out.cost, state, ++vertex->version};
    PUSH(graph->scratch, graph->candidates, candidate);
    heap_push(graph->scratch, &graph->heap, graph->candidates.count - 1, is_lighter,
              graph->candidates.items);
}

static uint32_t take_lightest(Graph *graph)
{
    for (Candidate *candidates = graph->candidates.items;;) {
        const Candidate top = candidates[heap_pop(&graph->heap, is_lighter, candidates)];
        if (!graph->vertices[top.state].gone && graph->vertices[top.state].version == top.version)
            return top.state;
    }
}

static const char *term_text(Arena *arena, const Graph *graph, Term term)
{
    const RegexNode *node = term_to_regex(graph->scratch, graph->terms, term);
    return working_clip(arena, regex_node_text(arena, &(Regex){0}, node));
}

static const char *vertex_name(Arena *arena, const Graph *graph, uint32_t vertex)
{
    if (graph->names)
        return format_string(arena, "%s", working_clip(arena, interner_name(graph->names, vertex)));
    if (vertex >= graph->start)
        return vertex == graph->start ? "(start)" : "(final)";
    return working_name(arena, &graph->automaton->states, vertex);
}

static void show_graph(Trace *trace, const Graph *graph, const char *caption)
{
    Arena *arena = trace->arena;
    Diagram *diagram = diagram_new(arena, DIAGRAM_MACHINE);
    uint32_t *node_of = NEW_ARRAY(graph->scratch, uint32_t, graph->final + 1);
    for (uint32_t i = 0; i <= graph->final; i++) {
        if (graph->vertices[i].gone)
            continue;
        node_of[i] = diagram_add_node(arena, diagram,
                                      (DiagramNode){.label = vertex_name(arena, graph, i),
                                                    .start = i == graph->start,
                                                    .accepting = i == graph->final});
        if (graph->vertices[i].loop != TERM_NOTHING)
            PUSH(arena, diagram->edges,
                 (DiagramEdge){node_of[i], node_of[i],
                               term_text(arena, graph, graph->vertices[i].loop), false});
    }
    for (uint32_t i = 0; i < graph->labels.count; i++) {
        const Arc arc = arc_of(graph, i);
        if (!graph->vertices[arc.from].gone && !graph->vertices[arc.to].gone)
            PUSH(arena, diagram->edges,
                 (DiagramEdge){node_of[arc.from], node_of[arc.to],
                               term_text(arena, graph, graph->labels.items[i]), false});
    }
    trace_diagram(trace, caption, diagram);
}

static void start_steps(Trace *trace, Graph *graph, const char *caption)
{
    static const char *const titles[] = {"from", "through", "to", "path", "the edge is now"};
    graph->steps = trace_table(trace, caption);
    for (size_t i = 0; i < COUNT_OF(titles); i++)
        trace_column(graph->steps, "%s", titles[i]);
}

static void show_path(const Graph *graph, Arc arc, uint32_t through, Term path, Term label)
{
    trace_cell(graph->steps, "%s", vertex_name(graph->scratch, graph, arc.from));
    trace_cell(graph->steps, "%s", vertex_name(graph->scratch, graph, through));
    trace_cell(graph->steps, "%s", vertex_name(graph->scratch, graph, arc.to));
    trace_cell(graph->steps, "%s", term_text(graph->scratch, graph, path));
    trace_cell(graph->steps, "%s", term_text(graph->scratch, graph, label));
}

/* Keeps only the arcs of a side that lead to states still there, and takes them off those. */
static void detach(Graph *graph, Side *side, bool incoming)
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < side->arcs.count; i++) {
        const uint32_t arc = side->arcs.items[i];
        Vertex *other =
            &graph->vertices[incoming ? arc_of(graph, arc).from : arc_of(graph, arc).to];
        if (other->gone)
            continue;
        Side *facing = incoming ? &other->out : &other->in;
        graph->size -= 1 + cost_of(graph, graph->labels.items[arc]);
        facing->count--;
        facing->cost -= cost_of(graph, graph->labels.items[arc]);
        side->arcs.items[kept++] = arc;
    }
    side->arcs.count = kept;
}

static void eliminate(Graph *graph, uint32_t state)
{
    Vertex *vertex = &graph->vertices[state];
    vertex->gone = true;
    graph->size -= cost_of(graph, vertex->loop);
    detach(graph, &vertex->in, true);
    detach(graph, &vertex->out, false);
    const Indices in = vertex->in.arcs, out = vertex->out.arcs;
    const Term loops = term_repeat(graph->terms, vertex->loop, 0, REPEAT_UNBOUNDED);
    for (uint32_t i = 0; i < in.count && !graph->too_large; i++) {
        const Term way_in = term_concat(graph->terms, graph->labels.items[in.items[i]], loops);
        for (uint32_t j = 0; j < out.count && !graph->too_large; j++) {
            const Arc arc = {arc_of(graph, in.items[i]).from, arc_of(graph, out.items[j]).to};
            const Term path = term_concat(graph->terms, way_in, graph->labels.items[out.items[j]]);
            const Term label = add_path(graph, arc.from, arc.to, path);
            if (trace_row(graph->steps))
                show_path(graph, arc, state, path, label);
        }
    }
    for (uint32_t i = 0; i < in.count; i++)
        weigh(graph, arc_of(graph, in.items[i]).from);
    for (uint32_t i = 0; i < out.count; i++)
        weigh(graph, arc_of(graph, out.items[i]).to);
}

static void show_beginning(Trace *trace, Graph *graph)
{
    const States *states = &graph->automaton->states;
    if (states->count > MOST_STATES_DRAWN) {
        trace_note(trace, "The graphs are left out: they are drawn for up to %d states.",
                   MOST_STATES_DRAWN);
        start_steps(trace, graph, "The paths through each state, as it is eliminated");
        return;
    }
    graph->names = states_name_table(graph->scratch, states);
    interner_add_fresh_name(graph->names, "start");
    interner_add_fresh_name(graph->names, "final");
    show_graph(trace, graph, "The expression graph, with a new start and a new final state");
}

Term eliminate_states(Terms *terms, const Automaton *automaton, Indices *order,
                      uint32_t most_growth, Trace *trace)
{
    const uint32_t count = automaton->states.count;
    Arena *scratch = arena_new(terms->arena->context);
    Graph graph = {scratch,
                   terms,
                   automaton,
                   count,
                   count + 1,
                   NEW_ARRAY(scratch, Vertex, count + 2),
                   interner_new(scratch),
                   .most_size = UINT64_MAX};
    build_graph(&graph);
    graph.most_size = graph.size + most_growth;
    for (uint32_t state = 0; state < count; state++)
        weigh(&graph, state);
    if (trace)
        show_beginning(trace, &graph);

    for (uint32_t step = 0; step < count && !graph.too_large; step++) {
        if (step == order->count)
            PUSH(terms->arena, *order, take_lightest(&graph));
        const char *name = graph.names ? vertex_name(scratch, &graph, order->items[step]) : NULL;
        if (name)
            start_steps(trace, &graph, format_string(scratch, "Eliminating %s", name));
        eliminate(&graph, order->items[step]);
        if (name)
            show_graph(trace, &graph, format_string(scratch, "Without %s", name));
        context_progress(scratch->context, "states eliminated", step);
    }
    const Term term = graph.too_large ? NONE : *label_between(&graph, graph.start, graph.final);
    arena_free(scratch);
    return term;
}
