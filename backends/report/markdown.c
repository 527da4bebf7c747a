/* A report in CommonMark, with pipe tables. */
#include <string.h>

#include "backends/graph/lettering.h"
#include "backends/report/outline.h"

enum { SHORTEST_FENCE = 3, SHORTEST_DELIMITER = 3 };

/* The dollar is here because many note takers read it as the start of a formula. */
static const char *escaped(Arena *arena, const char *visible)
{
    static const char *const replacements[] = {"\\\\", "\\`", "\\*", "\\_",  "\\[",  "\\]",  "\\|",
                                               "\\~",  "\\$", "\\#", "&lt;", "&gt;", "&amp;"};
    return lettering_escaped(arena, visible, "\\`*_[]|~$#<>&", replacements);
}

/* A paragraph must not start like a list, a rule or indented code. */
static void add_paragraph(Text *text, Arena *arena, const char *visible)
{
    const char *line = escaped(arena, visible + strspn(visible, " "));
    const int digits = (int)strspn(line, "0123456789");
    const bool misleading = line[digits] && strchr(digits > 0 ? ".)" : "-+=", line[digits]);
    text_format(text, "\n%.*s%s%s\n", digits, line, misleading ? "\\" : "", line + digits);
}

static void add_table(Text *text, Arena *arena, Rows rows)
{
    const uint32_t column_count = rows.items[0].count;
    uint32_t *widths = indices_filled(arena, column_count, SHORTEST_DELIMITER);
    for (uint32_t row = 0; row < rows.count; row++)
        for (uint32_t column = 0; column < column_count; column++) {
            const char **cell = &rows.items[row].items[column];
            *cell = escaped(arena, *cell);
            widths[column] = MAX(widths[column], (uint32_t)lettering_width(*cell));
        }

    text_add_char(text, '\n');
    for (uint32_t row = 0; row < rows.count; row++) {
        for (uint32_t column = 0; column < column_count; column++) {
            const char *cell = rows.items[row].items[column];
            text_format(text, "| %s", cell);
            text_add_repeated(text, " ", widths[column] - lettering_width(cell) + 1);
        }
        text_add(text, "|\n");
        for (uint32_t column = 0; row == 0 && column < column_count; column++) {
            text_add(text, "| ");
            text_add_repeated(text, "-", widths[column]);
            text_add(text, column + 1 < column_count ? " " : " |\n");
        }
    }
}

/* The fence is longer than any run of backticks inside. */
static void add_fenced(Text *text, Names lines)
{
    size_t fence = SHORTEST_FENCE;
    for (uint32_t i = 0; i < lines.count; i++)
        for (const char *run = lines.items[i]; (run = strchr(run, '`')); run += strspn(run, "`"))
            fence = MAX(fence, strspn(run, "`") + 1);
    text_add_char(text, '\n');
    text_add_repeated(text, "`", fence);
    text_add(text, "text\n");
    text_add_joined(text, lines, "\n");
    text_add_char(text, '\n');
    text_add_repeated(text, "`", fence);
    text_add_char(text, '\n');
}

static void add_block(Text *text, Arena *arena, const Block *block)
{
    if (block->kind == BLOCK_HEADING)
        text_format(text, "\n### %s\n", escaped(arena, block->text));
    else if (*block->text)
        add_paragraph(text, arena, block->text);
    if (block->kind == BLOCK_TABLE)
        add_table(text, arena, block->rows);
    if (block->lines.count > 0)
        add_fenced(text, block->lines);
    if (block->left_out)
        add_paragraph(text, arena, block->left_out);
}

void report_write_markdown(Text *text, const Report *report)
{
    Arena *scratch = arena_new(text->arena->context);
    text_format(text, "# %s\n", escaped(scratch, lettering_visible(scratch, report->title)));
    const Parts parts = outline_of_report(scratch, report);
    for (uint32_t i = 0; i < parts.count; i++) {
        const Part *part = &parts.items[i];
        text_format(text, "\n## %s\n", escaped(scratch, part->title));
        if (part->summary)
            text_format(text, "\n*%s*\n", escaped(scratch, part->summary));
        for (uint32_t block = 0; block < part->blocks.count; block++)
            add_block(text, scratch, &part->blocks.items[block]);
    }
    arena_free(scratch);
}
