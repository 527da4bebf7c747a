/* A report for the terminal. */
#include "backends/graph/lettering.h"
#include "backends/report/outline.h"
#include "lang/base/columns.h"

#define INDENT "  "
#define TITLE_STYLE "\033[1;34m"
#define HEADING_STYLE "\033[1m"
#define CAPTION_STYLE "\033[36m"
#define FAINT_STYLE "\033[2m"
#define END_STYLE "\033[0m"

enum { COLUMN_GAP = 3 };

typedef struct {
    Text *text;
    Arena *scratch;
    bool colour;
} Printer;

static void add_line(const Printer *printer, const char *style, const char *line)
{
    if (printer->colour)
        text_format(printer->text, "%s%s" END_STYLE "\n", style, line);
    else
        text_format(printer->text, "%s\n", line);
}

static void add_underlined(const Printer *printer, const char *style, const char *line,
                           const char *stroke)
{
    Text rule = text_new(printer->scratch);
    text_add_repeated(&rule, stroke, lettering_width(line));
    add_line(printer, style, line);
    add_line(printer, FAINT_STYLE, text_string(&rule));
}

static void add_table(const Printer *printer, const Block *table)
{
    Text aligned = text_new(printer->scratch);
    text_add_columns(&aligned, table->rows.items, table->rows.count, INDENT, COLUMN_GAP);
    const Names lines = lettering_lines(printer->scratch, text_string(&aligned));
    size_t width = 0;
    for (uint32_t i = 0; i < lines.count; i++)
        width = MAX(width, lettering_width(lines.items[i]));

    if (table->has_header) {
        Text rule = text_new(printer->scratch);
        text_add(&rule, INDENT);
        text_add_repeated(&rule, "-", width - lettering_width(INDENT));
        add_line(printer, HEADING_STYLE, lines.items[0]);
        add_line(printer, FAINT_STYLE, text_string(&rule));
    }
    for (uint32_t i = 1; i < lines.count; i++)
        text_format(printer->text, "%s\n", lines.items[i]);
}

static void add_block(const Printer *printer, const Block *block)
{
    if (block->kind == BLOCK_HEADING)
        add_underlined(printer, HEADING_STYLE, block->text, "-");
    else if (block->kind == BLOCK_NOTE)
        text_format(printer->text, "%s\n", block->text);
    else if (*block->text)
        add_line(printer, CAPTION_STYLE, block->text);

    if (block->kind == BLOCK_TABLE)
        add_table(printer, block);
    for (uint32_t i = 0; i < block->lines.count; i++) {
        const char *line = block->lines.items[i];
        text_format(printer->text, "%s%s\n", *line ? INDENT : "", line);
    }
    if (block->left_out)
        add_line(printer, FAINT_STYLE,
                 format_string(printer->scratch, INDENT "%s", block->left_out));
}

/* Notes stay with the heading or the note before them; a blank line parts all else. */
static void add_blocks(const Printer *printer, Blocks blocks)
{
    for (uint32_t i = 0; i < blocks.count; i++) {
        const Block *block = &blocks.items[i];
        if (i > 0 && block[-1].kind != BLOCK_HEADING &&
            (block[-1].kind != BLOCK_NOTE || block->kind != BLOCK_NOTE))
            text_add_char(printer->text, '\n');
        add_block(printer, block);
    }
}

void trace_write_text(Text *text, const Trace *trace, bool colour)
{
    const Printer printer = {text, arena_new(text->arena->context), colour};
    add_blocks(&printer, outline_of_trace(printer.scratch, trace));
    arena_free(printer.scratch);
}

void report_write_text(Text *text, const Report *report, bool colour)
{
    const Printer printer = {text, arena_new(text->arena->context), colour};
    const Parts parts = outline_of_report(printer.scratch, report);
    for (uint32_t i = 0; i < parts.count; i++) {
        const Part *part = &parts.items[i];
        const char *title = part->title;
        if (part->summary)
            title = format_string(printer.scratch, "%s: %s", title, part->summary);
        text_add(text, i > 0 ? "\n" : "");
        add_underlined(&printer, TITLE_STYLE, title, "=");
        text_add_char(text, '\n');
        add_blocks(&printer, part->blocks);
    }
    arena_free(printer.scratch);
}
