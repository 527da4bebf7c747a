/* Has Graphviz do each job in a child process, and turns whatever happens there into a result, a
 * second try with a cheaper layout, or an error. */
#include "backends/graph/draw.h"

#include <string.h>

#include "backends/graph/layout.h"
#include "backends/graph/lettering.h"
#include "lang/base/child.h"

enum {
    OBJECTS_PER_SECOND = 2000, /* more nodes and edges than any engine lays out in a second */
    BYTES_PER_OBJECT = 500,    /* what libcgraph takes, outside our budget */
    MOST_FIGURE_OBJECTS = 1000,
};

typedef struct {
    Layouter layouter;
    const Panel *panels;
    uint32_t count;
    bool has_attributes; /* of the user's */
} Drawing;

static bool is_one_of(Arena *arena, const char *name, const char *list)
{
    return strstr(format_string(arena, " %s ", list), format_string(arena, " %s ", name)) != NULL;
}

/* Adds our own defaults to the user's attributes, which win. */
static Names with_defaults(Arena *arena, const char *defaults, Names given)
{
    Names all = names_split(arena, defaults, " ");
    for (uint32_t i = 0; i < given.count; i++)
        PUSH(arena, all, given.items[i]);
    return all;
}

static Drawing drawing_of(Arena *arena, const Panel *panels, uint32_t count,
                          const DrawOptions *given)
{
    DrawOptions *options = COPY_ARRAY(arena, DrawOptions, given, 1);
    if (!options->layout)
        options->layout = attribute_given(options->graph_attributes, "layout");
    /* Bitmaps are sharp, but are scaled down before they outgrow memory. */
    if (options->format &&
        is_one_of(arena, options->format, "png gif jpg jpeg jpe bmp tif tiff webp gd gd2 wbmp"))
        options->graph_attributes =
            with_defaults(arena, "dpi=144 size=80,30", options->graph_attributes);
    return (Drawing){{arena, NULL, options, EFFORT_MODERATE},
                     panels,
                     count,
                     given->graph_attributes.count > 0 || given->node_attributes.count > 0 ||
                         given->edge_attributes.count > 0};
}

/* ---- In the child */

static void start_graphviz(Drawing *drawing, const char *format)
{
    Layouter *layouter = &drawing->layouter;
    layouter->graphviz = graphviz_start(layouter->arena, format, layouter->options->layout);
}

static void write_laid_out(const Layouter *layouter, const Panel *panels, uint32_t count)
{
    graphviz_write_rendered(layouter->arena->context, layouter->graphviz,
                            layout_picture(layouter, panels, count), layouter->options->format);
}

static void write_picture(void *data)
{
    Drawing *drawing = data;
    start_graphviz(drawing, drawing->layouter.options->format);
    write_laid_out(&drawing->layouter, drawing->panels, drawing->count);
}

/* DOT is for other programs to lay out, so libgvc is only asked whether it has the engine. */
static void write_dot(void *data)
{
    Drawing *drawing = data;
    Arena *arena = drawing->layouter.arena;
    const DrawOptions *options = drawing->layouter.options;
    if (options->layout)
        start_graphviz(drawing, NULL);
    Agraph_t *graph =
        drawing->count == 1
            ? sketch_alone(arena, drawing->panels[0], options).graph
            : agroot(sketch_together(arena, drawing->panels, drawing->count, options)->graph);
    if (options->layout)
        sketch_set(graph, "layout", options->layout);
    graphviz_write_dot(arena->context, graph);
}

/* Each is followed by a NUL. */
static void write_figures(void *data)
{
    Drawing *drawing = data;
    Arena *arena = drawing->layouter.arena;
    start_graphviz(drawing, NULL);
    for (uint32_t i = 0; i < drawing->count; i++) {
        Layouter layouter = drawing->layouter;
        DrawOptions options = *layouter.options;
        options.format = "svg";
        options.graph_attributes = with_defaults(
            arena, format_string(arena, "bgcolor=transparent id=f%u", i), options.graph_attributes);
        options.node_attributes =
            with_defaults(arena, format_string(arena, "id=f%u-\\N", i), options.node_attributes);
        options.edge_attributes = with_defaults(arena, format_string(arena, "id=f%u-\\T-\\H", i),
                                                options.edge_attributes);
        layouter.options = &options;
        if (drawing->panels[i].diagram)
            write_laid_out(&layouter, &drawing->panels[i], 1);
        child_write("", 1);
    }
}

/* The nodes' positions, then the edges' bends. */
static void write_placement(void *data)
{
    Drawing *drawing = data;
    const Diagram *diagram = drawing->panels[0].diagram;
    start_graphviz(drawing, NULL);
    const Placement placement = layout_placement(&drawing->layouter, diagram);
    child_write(placement.nodes, diagram->nodes.count * sizeof(Position));
    child_write(placement.bends, diagram->edges.count * sizeof(Position));
}

/* ---- In the parent */

static uint64_t object_count(const Panel *panels, uint32_t count)
{
    uint64_t total = 0;
    for (uint32_t i = 0; i < count; i++)
        total += (uint64_t)panels[i].diagram->nodes.count + panels[i].diagram->edges.count;
    return total;
}

static _Noreturn void fail_too_large(const Drawing *drawing)
{
    Context *context = drawing->layouter.arena->context;
    context_fail(context, STATUS_LIMIT, NOWHERE,
                 "a picture of %llu nodes and edges is too large to lay out in the limit of %u s; "
                 "--max-layout-time moves it, and DOT (draw -T dot) needs no layout",
                 (unsigned long long)object_count(drawing->panels, drawing->count),
                 context->limits.layout_seconds);
}

static const char *first_message(Arena *arena, const ChildResult *result)
{
    const Names lines = lettering_lines(arena, text_string(&result->messages));
    return lines.count > 0 && *lines.items[0] ? lines.items[0]
                                              : "Graphviz crashed, perhaps for want of memory";
}

static void pass_on_refusal(Context *context, const ChildResult *result)
{
    if (result->end != CHILD_REFUSED || result->messages.count == 0)
        return;
    const Names lines = lettering_lines(result->messages.arena, text_string(&result->messages));
    context_report(context, SEVERITY_ERROR, NOWHERE, "%s", LAST(lines));
    context_unwind(context, STATUS_BAD_INPUT);
}

/* Graphviz's warnings are of use only to someone who has set its attributes. */
static void pass_on_warnings(const Drawing *drawing, const ChildResult *result)
{
    Arena *arena = drawing->layouter.arena;
    if (result->messages.count > 0 && drawing->has_attributes)
        context_report(arena->context, SEVERITY_WARNING, NOWHERE, "Graphviz says: %s",
                       first_message(arena, result));
}

static Text finished_output(const Drawing *drawing, const ChildResult *result)
{
    Arena *arena = drawing->layouter.arena;
    pass_on_refusal(arena->context, result);
    if (result->end == CHILD_TIMED_OUT)
        fail_too_large(drawing);
    if (result->end != CHILD_DONE)
        context_fail(arena->context, STATUS_LIMIT, NOWHERE,
                     "this cannot be drawn: %s; another --layout may do",
                     first_message(arena, result));
    pass_on_warnings(drawing, result);
    return result->output;
}

static LayoutEffort greatest_effort(const Drawing *drawing, LayoutEffort at_most)
{
    LayoutEffort greatest = EFFORT_TRIVIAL;
    for (uint32_t i = 0; i < drawing->count; i++) {
        const LayoutEffort effort =
            diagram_effort(drawing->layouter.arena->context, drawing->panels[i].diagram);
        greatest = effort <= at_most ? MAX(greatest, effort) : greatest;
    }
    return greatest;
}

/* Where dot might be slow, it leaves part of the time for a second try without it. */
static Text laid_out_output(Drawing *drawing, Work *work)
{
    Arena *arena = drawing->layouter.arena;
    const uint32_t seconds = arena->context->limits.layout_seconds;
    if (seconds == 0 ||
        object_count(drawing->panels, drawing->count) > (uint64_t)seconds * OBJECTS_PER_SECOND)
        fail_too_large(drawing);

    const bool may_choose = !drawing->layouter.options->layout;
    const bool is_risky = may_choose && greatest_effort(drawing, EFFORT_MODERATE) > EFFORT_TRIVIAL;
    const uint32_t spare = is_risky ? seconds / 3 : 0;
    ChildResult result = child_run(arena, work, drawing, seconds - spare);
    bool cheap = may_choose && greatest_effort(drawing, EFFORT_EXCESSIVE) == EFFORT_EXCESSIVE;
    if (result.end != CHILD_DONE && result.end != CHILD_REFUSED && spare > 0) {
        drawing->layouter.most_for_dot = EFFORT_TRIVIAL;
        result = child_run(arena, work, drawing, spare);
        cheap = true;
    }
    if (cheap && result.end == CHILD_DONE)
        context_report(arena->context, SEVERITY_NOTE, NOWHERE,
                       "this is too large for dot's layout, so it has sfdp's; --layout dot "
                       "and --max-layout-time insist on dot");
    return finished_output(drawing, &result);
}

static Text dot_output(Drawing *drawing)
{
    Arena *arena = drawing->layouter.arena;
    const uint64_t count = object_count(drawing->panels, drawing->count);
    if (count * BYTES_PER_OBJECT > arena->context->limits.memory)
        context_fail(arena->context, STATUS_LIMIT, NOWHERE,
                     "a graph of %llu nodes and edges needs more than the limit on memory; "
                     "--max-memory moves it",
                     (unsigned long long)count);
    const ChildResult result = child_run(arena, write_dot, drawing, 0);
    return finished_output(drawing, &result);
}

/* Before Graphviz 10 a PDF holds the time. Blanks in its place keep the file's offsets right. */
static void blank_creation_date(Text *pdf)
{
    static const char key[] = "/CreationDate (";
    for (uint32_t at = pdf->count; at-- > 0;)
        if (strncmp(pdf->items + at, key, strlen(key)) == 0) {
            memset(pdf->items + at, ' ', strcspn(pdf->items + at, "\n"));
            return;
        }
}

void graph_render(Text *output, const Panel *panels, uint32_t count, const DrawOptions *options)
{
    Arena *scratch = arena_new(output->arena->context);
    Drawing drawing = drawing_of(scratch, panels, count, options);
    Text bytes = is_one_of(scratch, options->format, "dot gv")
                     ? dot_output(&drawing)
                     : laid_out_output(&drawing, write_picture);
    if (strncmp(options->format, "pdf", strlen("pdf")) == 0)
        blank_creation_date(&bytes);
    text_add_bytes(output, bytes.items, bytes.count);
    arena_free(scratch);
}

Names graph_render_figures(Arena *arena, const Diagram *const *diagrams, uint32_t count,
                           const DrawOptions *options)
{
    Panel *panels = NEW_ARRAY(arena, Panel, count);
    for (uint32_t i = 0; i < count; i++)
        if (diagrams[i] && object_count(&(Panel){NULL, diagrams[i]}, 1) <= MOST_FIGURE_OBJECTS)
            panels[i].diagram = diagrams[i];
    Drawing drawing = drawing_of(arena, panels, count, options);
    const ChildResult result =
        child_run(arena, write_figures, &drawing, MAX(arena->context->limits.layout_seconds, 1));
    pass_on_refusal(arena->context, &result);
    if (result.end == CHILD_DONE)
        pass_on_warnings(&drawing, &result);
    else
        context_report(arena->context, SEVERITY_WARNING, NOWHERE, "some pictures are left out: %s",
                       result.end == CHILD_TIMED_OUT
                           ? "the time for layout ran out; --max-layout-time moves the limit"
                           : first_message(arena, &result));

    Names figures = {0};
    for (size_t at = 0; figures.count < count;) {
        const char *svg = at < result.output.count ? result.output.items + at : "";
        at += strlen(svg) + 1;
        PUSH(arena, figures, *svg && at <= result.output.count ? svg : NULL);
    }
    return figures;
}

Placement graph_placement(Arena *arena, const Diagram *diagram, const DrawOptions *options)
{
    const Panel panel = {NULL, diagram};
    Drawing drawing = drawing_of(arena, &panel, 1, options);
    const Text bytes = laid_out_output(&drawing, write_placement);
    const Position *all = COPY_ARRAY(arena, Position, bytes.items, bytes.count / sizeof(Position));
    return (Placement){all, all + diagram->nodes.count};
}
