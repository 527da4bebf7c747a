#include "backends/graph/graphviz.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "backends/graph/lettering.h"
#include "lang/base/child.h"
#include "lang/base/names.h"

/* No macro gives the version before Graphviz 14, so the functions' types tell it. */
typedef char **ListsPlugins(GVC_t *, const char *, int *);
typedef char **ListedPlugins(GVC_t *, const char *, int *, char *);
typedef int RenderedData(GVC_t *, graph_t *, const char *, char **, unsigned *);

/* Three open a window, and VRML leaves an image for each node in the current folder. */
static bool is_one_file(const char *format)
{
    return strcmp(format, "x11") != 0 && strcmp(format, "xlib") != 0 &&
           strcmp(format, "gtk") != 0 && strcmp(format, "vrml") != 0;
}

static Names plugin_names(Arena *arena, GVC_t *graphviz, const char *kind)
{
    void (*volatile const list)(void) = (void (*)(void))gvPluginList;
    int count = 0;
    char **found = _Generic(&gvPluginList, ListsPlugins *
                            : true, default
                            : false)
                       ? ((ListsPlugins *)list)(graphviz, kind, &count)
                       : ((ListedPlugins *)list)(graphviz, kind, &count, NULL);
    Names names = {0};
    for (int i = 0; found && i < count; i++)
        if (is_one_file(found[i]))
            PUSH(arena, names, found[i]);
    return names;
}

/* As in dot, a name may go on to choose among the plugins that have it: png:cairo. */
static void require_plugin(Arena *arena, Names known, const char *what, const char *wanted)
{
    const char *name = arena_string(arena, wanted, strcspn(wanted, ":"));
    for (uint32_t i = 0; i < known.count; i++)
        if (strcmp(known.items[i], name) == 0)
            return;
    Text list = text_new(arena);
    text_add_joined(&list, known, " ");
    const char *suggestion = name_suggestion(arena, name, known);
    context_fail(arena->context, STATUS_BAD_INPUT, NOWHERE, "Graphviz has no %s '%s'%s%s has: %s",
                 what, lettering_visible(arena, name), suggestion, *suggestion ? " It" : "; it",
                 text_string(&list));
}

GVC_t *graphviz_start(Arena *arena, const char *format, const char *engine)
{
    agseterrf(child_say_fragment);
    /* From Graphviz 10 on, this is the date that a PDF gets. */
    setenv("SOURCE_DATE_EPOCH", "0", 0);
    GVC_t *graphviz = gvContext();
    if (format)
        require_plugin(arena, plugin_names(arena, graphviz, "device"), "file format", format);
    if (engine)
        require_plugin(arena, plugin_names(arena, graphviz, "layout"), "layout engine", engine);
    return graphviz;
}

/* gvLayout may report an error and still give 0. The attribute would override its argument. */
void graphviz_lay_out(Context *context, GVC_t *graphviz, Agraph_t *graph, const char *engine)
{
    sketch_set(graph, "layout", engine);
    if (gvLayout(graphviz, graph, engine) != 0 || agerrors() > 0)
        context_unwind(context, STATUS_LIMIT);
}

void graphviz_write_rendered(Context *context, GVC_t *graphviz, Agraph_t *graph, const char *format)
{
    unsigned size_up_to_12 = 0;
    size_t size_from_13 = 0;
    char *bytes = NULL;
    const int failed = gvRenderData(graphviz, graph, format, &bytes,
                                    _Generic(&gvRenderData, RenderedData *
                                             : &size_up_to_12, default
                                             : &size_from_13));
    if (failed || agerrors() > 0)
        context_unwind(context, STATUS_LIMIT);
    /* Only an image map with no links is rightly empty. */
    if (size_up_to_12 + size_from_13 == 0 && !strstr(format, "map"))
        context_fail(context, STATUS_BAD_INPUT, NOWHERE,
                     "Graphviz wrote nothing in the format '%s'", format);
    child_write(bytes, size_up_to_12 + size_from_13);
    gvFreeRenderData(bytes);
}

void graphviz_write_dot(Context *context, Agraph_t *graph)
{
    char *bytes = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&bytes, &size);
    if (!stream || agwrite(graph, stream) != 0 || fclose(stream) != 0)
        context_fail(context, STATUS_LIMIT, NOWHERE, "out of memory");
    child_write(bytes, size);
    free(bytes);
}
