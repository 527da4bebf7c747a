#include "backends/graph/sketch.h"

#include <string.h>
#include <unistr.h>

#include "backends/graph/labels.h"
#include "backends/graph/lettering.h"
#include "backends/graph/tree.h"

#define FONT "Helvetica"
#define INK "#27313f"
#define MARK_INK "#c2410c"
#define LEFT_TO_RIGHT_MARK "\u200E"

enum { WIDEST_TITLE = 80, LONGEST_RUN = 1000 };

typedef struct {
    Arena *arena;
    const DrawOptions *options;
    const Diagram *diagram;
    const char *prefix; /* of its nodes' names */
    Sketch sketch;
} Sketcher;

void sketch_set(void *object, const char *name, const char *value)
{
    agsafeset(object, (char *)name, (char *)value, (char *)"");
}

const char *sketch_get(void *object, const char *name)
{
    const char *value = agget(object, (char *)name);
    return value ? value : "";
}

/* As in dot, a name alone means true. */
static const char *value_of(const char *attribute)
{
    const char *equals = strchr(attribute, '=');
    return equals ? equals + 1 : "true";
}

const char *attribute_given(Names attributes, const char *name)
{
    for (uint32_t i = attributes.count; i-- > 0;) {
        const size_t size = strcspn(attributes.items[i], "=");
        if (size == strlen(name) && memcmp(attributes.items[i], name, size) == 0)
            return value_of(attributes.items[i]);
    }
    return NULL;
}

static void set_all(void *object, const Attribute *style)
{
    for (; style->name; style++)
        sketch_set(object, style->name, style->value);
}

void sketch_suggest(void *object, Names given, const Attribute *style)
{
    for (; style->name; style++)
        if (!attribute_given(given, style->name))
            sketch_set(object, style->name, style->value);
}

static void declare(Arena *arena, Agraph_t *graph, int kind, Names given, const Attribute *style)
{
    for (; style->name; style++)
        agattr(graph, kind, (char *)style->name, (char *)style->value);
    for (uint32_t i = 0; i < given.count; i++) {
        char *name = arena_string(arena, given.items[i], strcspn(given.items[i], "="));
        agattr(graph, kind, name, (char *)value_of(given.items[i]));
    }
}

/* Graphviz expands backslash sequences and entities in a label. */
static const char *literal(Arena *arena, const char *visible)
{
    return lettering_escaped(arena, visible, "\\&\"", (const char *[]){"\\\\", "&amp;", "&quot;"});
}

/* A literal that loses nothing: what a picture shows as an escape, or not at all, is an entity.
 * Graphviz reads no line of over 16 KiB, and breaks one only at a sign, so some are added. */
static const char *exact_literal(Arena *arena, const char *string)
{
    Text text = text_new(arena);
    const uint8_t *at = (const uint8_t *)string, *end = at + strlen(string);
    for (uint32_t count = 1; at < end; count++) {
        ucs4_t character;
        at += u8_mbtouc(&character, at, (size_t)(end - at));
        if (character == '\n')
            text_add(&text, "\\n");
        else if (lettering_needs_escape(character) || count % LONGEST_RUN == 0 ||
                 u8_strchr((const uint8_t *)"\\&\"\u200E\u200F", character))
            text_format(&text, "&#%u;", character);
        else
            text_add_code_point(&text, character);
    }
    return text_string(&text);
}

/* `line_end` is "\\n" for centred lines and "\\l" for lines that are flush left. */
static const char *label_of(Arena *arena, Names lines, const char *padding, const char *line_end)
{
    Text label = text_new(arena);
    for (uint32_t i = 0; i < lines.count; i++) {
        const char *line =
            lettering_isolated(arena, lines.items[i], LEFT_TO_RIGHT_MARK, LEFT_TO_RIGHT_MARK);
        const bool ended = i + 1 < lines.count || strcmp(line_end, "\\l") == 0;
        text_format(&label, "%s%s%s%s", padding, literal(arena, line), padding,
                    ended ? line_end : "");
    }
    return text_string(&label);
}

static const char *shown_title(Arena *arena, const char *title)
{
    return lettering_shown(arena, title ? title : "", WIDEST_TITLE);
}

size_t sketch_title_width(Arena *arena, const char *title)
{
    return lettering_width(shown_title(arena, title));
}

static const char *title_label(Arena *arena, const char *title)
{
    const char *line = shown_title(arena, title);
    return label_of(arena, (Names){&line, 1, 1}, "", "\\n");
}

/* Subgraphs are written and laid out in the order of their ids, and by default an id is the
 * address of the name. When it is refused one, libcgraph counts instead. */
static long map_name_to_id(void *state, int kind, char *name, IDTYPE *id, int create)
{
    return kind == AGRAPH && name ? 0 : AgIdDisc.map(state, kind, name, id, create);
}

static Agraph_t *open_root(Arena *arena, const DrawOptions *options, const char *direction)
{
    Agdisc_t *discipline = COPY_ARRAY(arena, Agdisc_t, &AgDefaultDisc, 1);
    discipline->id = COPY_ARRAY(arena, Agiddisc_t, &AgIdDisc, 1);
    discipline->id->map = map_name_to_id;
    Agraph_t *root = agopen((char *)"nerode", Agdirected, discipline);

    declare(arena, root, AGRAPH, options->graph_attributes,
            STYLE({"rankdir", direction}, {"nodesep", "0.35"}, {"ranksep", "0.35"}, {"pad", "0.15"},
                  {"fontname", FONT}, {"fontcolor", INK},
                  {"fontsize", format_string(arena, "%d", SKETCH_TITLE_POINTS)}));
    declare(arena, root, AGNODE, options->node_attributes,
            STYLE({"label", ""}, {"shape", "circle"}, {"style", "filled"}, {"fillcolor", "#eaf1fb"},
                  {"color", INK}, {"fontcolor", INK}, {"fontname", FONT}, {"fontsize", "14"},
                  {"margin", "0.02"}, {"width", "0.55"}));
    declare(arena, root, AGEDGE, options->edge_attributes,
            STYLE({"color", INK}, {"fontcolor", INK}, {"fontname", FONT}, {"fontsize", "13"},
                  {"arrowsize", "0.75"}));
    return root;
}

static Agnode_t *node_named(const Sketcher *sketcher, Agraph_t *graph, const char *kind,
                            uint32_t number)
{
    const char *name = format_string(sketcher->arena, "%s%s%u", sketcher->prefix, kind, number);
    return agnode(graph, (char *)name, 1);
}

static void shape_node(const Sketcher *sketcher, Agnode_t *object, const DiagramNode *node,
                       uint32_t circled_width)
{
    const Names given = sketcher->options->node_attributes;
    const DiagramShape shape = sketcher->diagram->shape;
    const bool circle = shape == DIAGRAM_MACHINE && circled_width != NONE;
    if (circle && circled_width > 3)
        sketch_suggest(object, given, STYLE({"width", circled_width == 4 ? "0.66" : "0.76"}));
    else if (shape == DIAGRAM_TREE)
        sketch_suggest(object, given,
                       STYLE({"shape", "box"}, {"style", "rounded,filled"}, {"margin", "0.09,0.03"},
                             {"width", "0.38"}, {"height", "0.38"}));
    else if (!circle)
        sketch_suggest(object, given,
                       STYLE({"shape", "box"}, {"style", "rounded,filled"}, {"margin", "0.12,0.07"},
                             {"height", "0.45"}));

    if (node->accepting && circle && !attribute_given(given, "shape"))
        sketch_set(object, "shape", "doublecircle");
    else if (node->accepting)
        sketch_set(object, "peripheries", "2");
}

static void add_nodes(Sketcher *sketcher)
{
    Arena *arena = sketcher->arena;
    const Diagram *diagram = sketcher->diagram;
    const Names given = sketcher->options->node_attributes;
    const uint32_t circled_width = circled_name_width(diagram);
    for (uint32_t i = 0; i < diagram->nodes.count; i++) {
        const DiagramNode *node = &diagram->nodes.items[i];
        Agnode_t *object = node_named(sketcher, sketcher->sketch.graph, "n", i);
        PUSH(arena, sketcher->sketch.nodes, object);

        const Names lines = node_label_lines(arena, node);
        const bool is_list = diagram->shape == DIAGRAM_GRAPH && strchr(node->label, '\n');
        sketch_suggest(object, given,
                       STYLE({"label", label_of(arena, lines, "", is_list ? "\\l" : "\\n")}));
        shape_node(sketcher, object, node, circled_width);
        if (node->accepting)
            sketch_suggest(object, given, STYLE({"fillcolor", "#dcf3e1"}));
        if (node->terminal)
            sketch_suggest(object, given, STYLE({"fillcolor", "#fdf3cf"}, {"style", "filled"}));
        if (node->marked)
            set_all(object, STYLE({"color", MARK_INK}, {"fillcolor", "#ffe6d0"}, {"penwidth", "2"},
                                  {"class", "marked"}));
    }
}

static void label_edge(const Sketcher *sketcher, Agedge_t *object, const DiagramEdge *edge)
{
    Arena *arena = sketcher->arena;
    const Names lines = edge_label_lines(arena, edge);
    const Names given = sketcher->options->edge_attributes;
    sketch_suggest(object, given, STYLE({"label", label_of(arena, lines, " ", "\\n")}));

    /* Whoever reads the DOT back needs the list of symbols as it is. */
    const char *exact = exact_literal(arena, edge->label);
    const bool changed =
        attribute_given(given, "label") || strcmp(label_of(arena, lines, "", "\\n"), exact) != 0;
    if (changed && sketcher->diagram->shape == DIAGRAM_MACHINE)
        sketch_set(object, "symbols", exact);
}

static void add_edges(Sketcher *sketcher)
{
    Sketch *sketch = &sketcher->sketch;
    for (uint32_t i = 0; i < sketcher->diagram->edges.count; i++) {
        const DiagramEdge *edge = &sketcher->diagram->edges.items[i];
        Agedge_t *object =
            agedge(sketch->graph, node_named(sketcher, sketch->graph, "n", edge->from),
                   node_named(sketcher, sketch->graph, "n", edge->to), NULL, 1);
        PUSH(sketcher->arena, sketch->edges, object);
        if (edge->label)
            label_edge(sketcher, object, edge);
        if (sketcher->diagram->shape == DIAGRAM_TREE)
            sketch_suggest(object, sketcher->options->edge_attributes, STYLE({"dir", "none"}));
        if (edge->marked)
            set_all(object, STYLE({"color", MARK_INK}, {"fontcolor", MARK_INK}, {"penwidth", "2"},
                                  {"class", "marked"}));
    }
}

static void add_start_arrows(Sketcher *sketcher)
{
    Sketch *sketch = &sketcher->sketch;
    for (uint32_t i = 0; i < sketcher->diagram->nodes.count; i++) {
        if (!sketcher->diagram->nodes.items[i].start)
            continue;
        Agnode_t *tail = node_named(sketcher, sketch->graph, "start", i);
        set_all(tail, STYLE({"shape", "point"}, {"style", "invis"}, {"width", "0.01"}));
        Agedge_t *arrow =
            agedge(sketch->graph, tail, node_named(sketcher, sketch->graph, "n", i), NULL, 1);
        sketch_set(arrow, "weight", "100");
        PUSH(sketcher->arena, sketch->nodes, tail);
        PUSH(sketcher->arena, sketch->edges, arrow);
    }
}

/* Children keep their order. Leaves that spell a word go down to one row, where it can be read. */
static void arrange_tree(Sketcher *sketcher)
{
    Arena *arena = sketcher->arena;
    const Diagram *tree = sketcher->diagram;
    const TreeRows rows = tree_rows(arena, tree);
    for (uint32_t i = 0; i < tree->nodes.count; i++)
        if (rows.leaving[i].count > 1)
            sketch_set(sketcher->sketch.nodes.items[i], "ordering", "out");
    for (uint32_t i = 0; rows.is_small && i < tree->edges.count; i++) {
        const DiagramEdge *edge = &tree->edges.items[i];
        if (tree->nodes.items[edge->to].terminal && rows.depth[edge->to] < rows.deepest)
            sketch_set(sketcher->sketch.edges.items[i], "minlen",
                       format_string(arena, "%u", rows.deepest - rows.depth[edge->from]));
    }
}

/* dot turns back the edges that lead against a search from the first node that it has. */
static void add_first_node(const Sketcher *sketcher, Agraph_t *graph)
{
    const Diagram *diagram = sketcher->diagram;
    for (uint32_t i = 0; i < diagram->nodes.count; i++)
        if (diagram->nodes.items[i].start) {
            node_named(sketcher, graph, "start", i);
            return;
        }
    if (diagram->nodes.count > 0)
        node_named(sketcher, graph, "n", 0);
}

static void add_diagram(Sketcher *sketcher)
{
    add_nodes(sketcher);
    add_edges(sketcher);
    add_start_arrows(sketcher);
    if (sketcher->diagram->shape == DIAGRAM_TREE && sketcher->diagram->nodes.count > 0)
        arrange_tree(sketcher);
}

Sketch sketch_alone(Arena *arena, Panel panel, const DrawOptions *options)
{
    const DiagramShape shape = panel.diagram->shape;
    Agraph_t *root = open_root(arena, options, shape == DIAGRAM_MACHINE ? "LR" : "TB");
    if (shape == DIAGRAM_TREE || shape == DIAGRAM_ROW)
        sketch_suggest(root, options->graph_attributes,
                       STYLE({"nodesep", "0.2"}, {"ranksep", "0.25"}));
    if (panel.title)
        sketch_suggest(root, options->graph_attributes,
                       STYLE({"label", title_label(arena, panel.title)}, {"labelloc", "t"}));
    Sketcher sketcher = {arena, options, panel.diagram, "", {.graph = root}};
    add_first_node(&sketcher, root);
    add_diagram(&sketcher);
    return sketcher.sketch;
}

const Sketch *sketch_together(Arena *arena, const Panel *panels, uint32_t count,
                              const DrawOptions *options)
{
    Agraph_t *root = open_root(arena, options, "LR");
    Sketcher *sketchers = NEW_ARRAY(arena, Sketcher, count);
    /* dot stacks the parts of a graph upwards in the order of their first nodes. */
    Agraph_t *order = agsubg(root, (char *)"bottom_to_top", 1);
    for (uint32_t i = count; i-- > 0;) {
        sketchers[i] = (Sketcher){arena, options, panels[i].diagram,
                                  .prefix = format_string(arena, "s%u_", i + 1)};
        add_first_node(&sketchers[i], order);
    }

    Sketch *sketches = NEW_ARRAY(arena, Sketch, count);
    for (uint32_t i = 0; i < count; i++) {
        Agraph_t *cluster = agsubg(root, (char *)format_string(arena, "cluster_%u", i + 1), 1);
        set_all(cluster, STYLE({"label", title_label(arena, panels[i].title)}, {"labeljust", "l"},
                               {"labelloc", "t"}, {"style", "rounded"}, {"color", "#b4bdca"}));
        sketchers[i].sketch.graph = cluster;
        add_diagram(&sketchers[i]);
        sketches[i] = sketchers[i].sketch;
    }
    return sketches;
}
