/* The pictures of a grammar itself. */
#include "passes/grammar/questions.h"
#include "runtime/grammar/sets.h"

typedef struct {
    Arena *arena, *scratch;
    Diagram *diagram;
    Digraph uses, corners;
    const uint32_t *cycle;           /* by variable: its component among the left corners */
    uint32_t *node;                  /* by variable, or NONE for an auxiliary one */
    uint32_t *seen, *seen_as_corner; /* by variable: the last one whose search met it */
    Indices found;
} Dependencies;

/* Every variable on a left side depends on every one on the right. */
static Digraph general_uses(Arena *arena, const Grammar *grammar)
{
    Arcs arcs = {0};
    for (uint32_t r = 0; r < grammar->rules.count; r++) {
        const Rule *rule = &grammar->rules.items[r];
        for (uint32_t l = 0; l < rule->left.count; l++)
            for (uint32_t i = 0; i < rule->right.count; i++)
                if (!grammar_is_terminal(rule->left.items[l]) &&
                    !grammar_is_terminal(rule->right.items[i]))
                    PUSH(arena, arcs, (Arc){rule->left.items[l], rule->right.items[i]});
    }
    return digraph_of(arena, grammar_variable_count(grammar), arcs);
}

/* Finds what `variable` leads to, going on only through auxiliary variables. */
static void follow(Dependencies *graph, const Digraph *arcs, uint32_t *seen, uint32_t variable)
{
    graph->found.count = 0;
    PUSH(graph->scratch, graph->found, variable);
    for (uint32_t done = 0; done < graph->found.count; done++) {
        if (done > 0 && graph->node[graph->found.items[done]] != NONE)
            continue;
        const Indices next = digraph_next(arcs, graph->found.items[done]);
        for (uint32_t i = 0; i < next.count; i++) {
            if (seen[next.items[i]] != variable)
                PUSH(graph->scratch, graph->found, next.items[i]);
            seen[next.items[i]] = variable;
        }
    }
}

static void add_dependencies(Dependencies *graph, uint32_t variable)
{
    follow(graph, &graph->corners, graph->seen_as_corner, variable);
    follow(graph, &graph->uses, graph->seen, variable);
    for (uint32_t i = 1; i < graph->found.count; i++) {
        const uint32_t used = graph->found.items[i];
        if (graph->node[used] == NONE)
            continue;
        const bool recursive =
            graph->seen_as_corner[used] == variable && graph->cycle[used] == graph->cycle[variable];
        graph->diagram->nodes.items[graph->node[variable]].marked |= recursive;
        PUSH(graph->arena, graph->diagram->edges,
             (DiagramEdge){graph->node[variable], graph->node[used], NULL, recursive});
    }
}

const Diagram *grammar_dependency_diagram(Arena *arena, const Grammar *grammar)
{
    Arena *scratch = arena_new(arena->context);
    const uint32_t count = grammar_variable_count(grammar);
    Dependencies graph = {.arena = arena,
                          .scratch = scratch,
                          .diagram = diagram_new(arena, DIAGRAM_GRAPH),
                          .uses = general_uses(scratch, grammar),
                          .corners = digraph_of(scratch, count, (Arcs){0}),
                          .node = indices_filled(scratch, count, NONE),
                          .seen = indices_filled(scratch, count, NONE),
                          .seen_as_corner = indices_filled(scratch, count, NONE)};
    if (grammar_is_context_free(grammar)) {
        const VariableSet nullable = grammar_nullable(scratch, grammar);
        graph.corners = grammar_left_corners(scratch, grammar, &nullable);
    }
    graph.cycle = digraph_components(scratch, &graph.corners).of;
    for (uint32_t variable = 0; variable < count; variable++)
        if (variable == grammar->start || !grammar->auxiliary.items[variable])
            graph.node[variable] =
                diagram_add_node(arena, graph.diagram,
                                 (DiagramNode){.label = interner_name(grammar->variables, variable),
                                               .start = variable == grammar->start});
    for (uint32_t variable = 0; variable < count; variable++)
        if (graph.node[variable] != NONE)
            add_dependencies(&graph, variable);
    arena_free(scratch);
    return graph.diagram;
}

typedef struct {
    Arena *arena, *scratch;
    const Grammar *grammar;
    Diagram *diagram;
    Interner *forms; /* form i is node i */
    Phrase next;
} FormGraph;

static uint32_t leftmost_variable(Phrase form)
{
    uint32_t at = 0;
    while (at < form.count && grammar_is_terminal(form.items[at]))
        at++;
    return at;
}

static uint32_t node_of_form(FormGraph *graph, Phrase form)
{
    const uint32_t node = interner_add(graph->forms, form.items, form.count * sizeof *form.items);
    context_check_states(graph->arena->context, node);
    if (node == graph->diagram->nodes.count)
        diagram_add_node(
            graph->arena, graph->diagram,
            (DiagramNode){.label = grammar_phrase_label(graph->arena, graph->grammar, form),
                          .start = node == 0,
                          .accepting = leftmost_variable(form) == form.count});
    return node;
}

static void add_successors(FormGraph *graph, const Digraph *rules_of, uint32_t node)
{
    const InternedKey key = graph->forms->keys.items[node];
    const Phrase form = {(GrammarSymbol *)key.key, key.size / sizeof(GrammarSymbol), 0};
    const uint32_t at = leftmost_variable(form);
    const Indices rules = at < form.count ? digraph_next(rules_of, form.items[at]) : (Indices){0};
    for (uint32_t r = 0; r < rules.count; r++) {
        graph->next.count = 0;
        phrase_append(graph->scratch, &graph->next, phrase_before(form, at));
        phrase_append(graph->scratch, &graph->next, grammar_right(graph->grammar, rules.items[r]));
        phrase_append(graph->scratch, &graph->next, phrase_after(form, at + 1));
        const uint32_t to = node_of_form(graph, graph->next);
        PUSH(graph->arena, graph->diagram->edges, (DiagramEdge){.from = node, .to = to});
    }
}

const Diagram *grammar_forms_diagram(Arena *arena, const Grammar *grammar, uint32_t depth)
{
    Arena *scratch = arena_new(arena->context);
    const Digraph rules_of = grammar_rules_by_variable(scratch, grammar);
    FormGraph graph = {
        arena, scratch, grammar, diagram_new(arena, DIAGRAM_GRAPH), interner_new(scratch), {0}};
    node_of_form(&graph, PHRASE_OF(grammar->start));
    for (uint32_t level = 0, node = 0; level < depth && node < graph.diagram->nodes.count; level++)
        for (const uint32_t end = graph.diagram->nodes.count; node < end; node++)
            add_successors(&graph, &rules_of, node);
    arena_free(scratch);
    return graph.diagram;
}
