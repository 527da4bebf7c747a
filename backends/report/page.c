/* A report as one page of HTML that needs nothing else. It reads without its scripts, which add
 * the stepping and the lighting of states. */
#include <string.h>

#include "backends/graph/lettering.h"
#include "backends/report/outline.h"
#include "backends/report/page_data.h"
#include "lang/base/embedded.h"
#include "lang/base/version.h"

enum {
    MOST_FIGURES = 120,
    MOST_DRAWN_STATES = 400,
    MOST_STATES_ON_THE_WAY = 20000,
    WIDEST_TITLE = 200,
    WIDEST_UNWRAPPED_CELL = 20
};

typedef VECTOR(const Block *) Figures;

typedef struct {
    Text *text;
    Arena *arena;
    const Report *report;
    Figures figures;      /* the result of stage i is figure i */
    const Block *stepped; /* see find_stepped; it counts as the result of one more stage */
    Names drawings;       /* by figure: its SVG, or NULL */
} Page;

static const char *plain(Arena *arena, const char *visible)
{
    return lettering_escaped(arena, visible, "&<>\"",
                             (const char *[]){"&amp;", "&lt;", "&gt;", "&quot;"});
}

static const char *html(Arena *arena, const char *visible)
{
    return lettering_isolated(arena, plain(arena, visible), "<bdi>", "</bdi>");
}

/* Grammars and regexes are read from their text; on the way to a result that is all they get. */
static bool wants_drawing(const Block *block)
{
    return block->kind == BLOCK_FIGURE && (block->diagram || language_states(*block->language));
}

typedef struct {
    Arena *arena;
    Language language;
    const Diagram *diagram;
} Depiction;

static void depict(void *data)
{
    Depiction *depiction = data;
    depiction->diagram = diagram_of(depiction->arena, depiction->language, NULL);
}

/* NULL if it is too large. The tree of a short regex or the DFA of a lexer may be. */
static const Diagram *diagram_to_draw(Arena *arena, const Block *block)
{
    if (!block->language)
        return block->diagram;
    Depiction depiction = {arena, *block->language, NULL};
    const States *states = language_states(depiction.language);
    if (!states || states->count <= MOST_DRAWN_STATES)
        context_within_states(arena->context, MOST_STATES_ON_THE_WAY, depict, &depiction);
    return depiction.diagram;
}

/* A run that has no states is stepped on its parse tree, or else down its last table. */
static const Block *find_stepped(const Report *report, Parts parts)
{
    if (!report->run || language_states(LAST(report->stages).language))
        return NULL;
    const Blocks blocks = parts.items[report->stages.count].blocks;
    const Diagram *tree = report->run->tree;
    for (uint32_t i = blocks.count; i-- > 0;)
        if (tree ? blocks.items[i].diagram == tree : blocks.items[i].rows.count > 1)
            return &blocks.items[i];
    return NULL;
}

/* The stages' results go first, in case time runs out. */
static void draw_figures(Page *page, Parts parts)
{
    Arena *arena = page->arena;
    const uint32_t stage_count = page->report->stages.count;
    for (uint32_t i = 0; i < stage_count; i++)
        PUSH(arena, page->figures, &LAST(parts.items[i].blocks));
    if (page->stepped)
        PUSH(arena, page->figures, page->stepped);
    for (uint32_t i = parts.count; i-- > 0;) {
        const Blocks blocks = parts.items[i].blocks;
        for (uint32_t j = 0; j + (i < stage_count) < blocks.count; j++)
            if (wants_drawing(&blocks.items[j]) && &blocks.items[j] != page->stepped &&
                page->figures.count < MOST_FIGURES)
                PUSH(arena, page->figures, &blocks.items[j]);
    }
    const Diagram **diagrams = NEW_ARRAY(arena, const Diagram *, page->figures.count);
    for (uint32_t i = 0; i < page->figures.count; i++)
        diagrams[i] = diagram_to_draw(arena, page->figures.items[i]);
    page->drawings =
        graph_render_figures(arena, diagrams, page->figures.count, &page->report->drawing);
}

static const char *drawing_of(const Page *page, const Block *block)
{
    for (uint32_t i = 0; i < page->figures.count; i++)
        if (page->figures.items[i] == block)
            return page->drawings.items[i];
    return NULL;
}

/* Leaves out the XML prologue, and the comments and titles, which hold only our own node names. */
static void add_drawing(const Page *page, const char *svg, const char *caption)
{
    text_format(page->text,
                "<div class=\"drawing\" role=\"img\" tabindex=\"0\" aria-label=\"%s\">\n",
                plain(page->arena, caption));
    const Names lines = names_split(page->arena, strstr(svg, "<svg"), "\n");
    for (uint32_t i = 0; i < lines.count; i++) {
        const char *line = lines.items[i];
        if (strncmp(line, "<!--", strlen("<!--")) != 0 &&
            strncmp(line, "<title>", strlen("<title>")) != 0)
            text_format(page->text, "%s\n", line);
    }
    text_add(page->text, "</div>\n");
}

static void add_listing(const Page *page, Names lines, bool folded)
{
    text_add(page->text, folded ? "<details><summary>As text</summary>\n" : "");
    text_add(page->text, "<pre tabindex=\"0\">");
    for (uint32_t i = 0; i < lines.count; i++)
        text_format(page->text, "%s\n", html(page->arena, lines.items[i]));
    text_add(page->text, folded ? "</pre></details>\n" : "</pre>\n");
}

static void add_left_out(const Page *page, const char *sentence)
{
    if (sentence)
        text_format(page->text, "<p class=\"aside\">%s</p>\n", sentence);
}

static bool has_stepper(const Page *page, const Block *block, uint32_t stage)
{
    if (block == page->stepped)
        return block->kind == BLOCK_TABLE || drawing_of(page, block);
    return stage != NONE &&
           (page_can_replay(page->report, stage) || page_can_simulate(*block->language));
}

static void add_stepper(const Page *page, const Block *block, uint32_t stage)
{
    if (has_stepper(page, block, stage))
        text_add(page->text, embedded_file("backends/report/page/stepper.html")->text);
}

/* Here and below, `stage` is the one that the block is the result of, or NONE. */
static void open_figure(const Page *page, const Block *block, uint32_t stage)
{
    if (stage == NONE)
        text_add(page->text, "<figure>\n");
    else
        text_format(page->text, "<figure class=\"result\" id=\"result-%u\">\n", stage + 1);
    if (*block->text)
        text_format(page->text, "<figcaption>%s</figcaption>\n", html(page->arena, block->text));
}

static void add_figure(const Page *page, const Block *block, uint32_t stage)
{
    Text *text = page->text;
    const char *svg = drawing_of(page, block);
    const bool text_first = !wants_drawing(block);
    open_figure(page, block, stage);
    if (text_first && block->lines.count > 0)
        add_listing(page, block->lines, false);
    if (svg)
        add_drawing(page, svg, block->text);
    else if (!text_first)
        add_left_out(page, "Left out: the picture, as there is too much to lay out.");
    add_stepper(page, block, stage);
    if (!text_first && block->lines.count > 0 && (!svg || stage != NONE))
        add_listing(page, block->lines, svg != NULL);
    if (text_first || !svg || stage != NONE)
        add_left_out(page, block->left_out);
    text_add(text, "</figure>\n");
}

static void finish_row(const Page *page, Names cells, const char *tag)
{
    for (uint32_t i = 0; i < cells.count; i++) {
        const bool is_long = lettering_width(cells.items[i]) > WIDEST_UNWRAPPED_CELL;
        text_format(page->text, "<%s%s>%s</%s>", tag, is_long ? " class=\"long\"" : "",
                    html(page->arena, cells.items[i]), tag);
    }
    text_add(page->text, "</tr>\n");
}

static void add_table(const Page *page, const Block *block, uint32_t stage)
{
    Text *text = page->text;
    open_figure(page, block, stage);
    add_stepper(page, block, stage);
    text_add(text, "<div class=\"table\" tabindex=\"0\"><table>\n");
    if (block->has_header) {
        text_add(text, "<thead><tr>");
        finish_row(page, block->rows.items[0], "th");
        text_add(text, "</thead>\n");
    }
    for (uint32_t i = 1; i < block->rows.count; i++) {
        /* A row that is stepped is lit like a state, and so has a state's id. */
        text_add(text, stage == NONE
                           ? "<tr>"
                           : format_string(page->arena, "<tr id=\"f%u-n%u\">", stage, i - 1));
        finish_row(page, block->rows.items[i], "td");
    }
    text_add(text, "</table></div>\n");
    add_left_out(page, block->left_out);
    text_add(text, "</figure>\n");
}

static void add_part(const Page *page, const Part *part, uint32_t index)
{
    Text *text = page->text;
    const bool is_stage = index < page->report->stages.count;
    text_format(text, "<section id=\"part-%u\"%s>\n<h2>%s</h2>\n", index + 1,
                is_stage ? " class=\"stage\"" : "", html(page->arena, part->title));
    if (part->summary)
        text_format(text, "<p class=\"summary\">%s</p>\n", html(page->arena, part->summary));
    for (uint32_t i = 0; i < part->blocks.count; i++) {
        const Block *block = &part->blocks.items[i];
        const char *words = html(page->arena, block->text);
        const uint32_t stage = is_stage ? (i + 1 == part->blocks.count ? index : NONE)
                               : block == page->stepped ? page->report->stages.count
                                                        : NONE;
        switch (block->kind) {
        case BLOCK_HEADING: text_format(text, "<h3>%s</h3>\n", words); break;
        case BLOCK_NOTE: text_format(text, "<p>%s</p>\n", words); break;
        case BLOCK_TABLE: add_table(page, block, stage); break;
        case BLOCK_FIGURE: add_figure(page, block, stage); break;
        }
    }
    text_add(text, "</section>\n");
}

static void add_head(const Page *page, Parts parts)
{
    Arena *arena = page->arena;
    const char *title = lettering_shown(arena, page->report->title, WIDEST_TITLE);
    text_format(page->text,
                "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                "<meta name=\"generator\" content=\"nerode " NERODE_VERSION "\">\n"
                "<link rel=\"icon\" href=\"data:,\">\n"
                "<title>%s</title>\n<style>\n%s</style>\n</head>\n<body>\n"
                "<header>\n<h1>%s</h1>\n<nav aria-label=\"Contents\">\n",
                plain(arena, title), embedded_file("backends/report/page/style.css")->text,
                html(arena, title));
    for (uint32_t i = 0; parts.count > 1 && i < parts.count; i++)
        text_format(page->text, "<a href=\"#part-%u\">%s</a>\n", i + 1,
                    html(arena, parts.items[i].title));
    text_add(page->text, "</nav>\n</header>\n");
}

static void add_scripts(const Page *page)
{
    static const char *const scripts[] = {"shared", "runs", "stepper", "origins"};
    const bool steps = page->stepped && has_stepper(page, page->stepped, NONE);
    text_add(page->text, "<script type=\"application/json\" id=\"data\">\n");
    page_data_write(page->text, page->report, page->drawings, steps ? page->stepped : NULL);
    text_add(page->text, "\n</script>\n<script>\n");
    for (size_t i = 0; i < COUNT_OF(scripts); i++) {
        const char *path = format_string(page->arena, "backends/report/page/%s.js", scripts[i]);
        text_format(page->text, "%s\n", embedded_file(path)->text);
    }
    text_add(page->text, "</script>\n");
}

void report_write_page(Text *text, const Report *report)
{
    Page page = {text, arena_new(text->arena->context), .report = report};
    const Parts parts = outline_of_report(page.arena, report);
    page.stepped = find_stepped(report, parts);
    draw_figures(&page, parts);

    add_head(&page, parts);
    text_add(text, "<main>\n");
    for (uint32_t i = 0; i < parts.count; i++)
        add_part(&page, &parts.items[i], i);
    text_add(text, "</main>\n");
    add_scripts(&page);
    text_add(text, "</body>\n</html>\n");
    arena_free(page.arena);
}
