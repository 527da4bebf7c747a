#include "backends/report/outline.h"

#include "backends/graph/lettering.h"
#include "backends/report/listing.h"

enum { MOST_COLUMNS = 64, MOST_CELL_WIDTH = 240, MOST_NOTE_WIDTH = 4000 };

static Names shown_row(Arena *arena, Names cells, uint32_t column_count)
{
    Names row = {0};
    for (uint32_t i = 0; i < column_count; i++)
        PUSH(arena, row,
             i < cells.count ? lettering_shown(arena, cells.items[i], MOST_CELL_WIDTH) : "");
    return row;
}

static void fill_table(Arena *arena, Block *block, const TraceTable *table)
{
    uint32_t column_count = MAX(table->header.count, 1);
    for (uint32_t i = 0; i < table->rows.count; i++)
        column_count = MAX(column_count, table->rows.items[i].count);
    const uint32_t kept = MIN(column_count, (uint32_t)MOST_COLUMNS);
    for (uint32_t i = 0; i < table->header.count; i++)
        block->has_header |= *table->header.items[i] != '\0';
    PUSH(arena, block->rows, shown_row(arena, table->header, kept));
    for (uint32_t i = 0; i < table->rows.count; i++)
        PUSH(arena, block->rows, shown_row(arena, table->rows.items[i], kept));

    Text cut = text_new(arena);
    if (table->omitted_row_count > 0)
        text_format(&cut, "%llu more row%s", (unsigned long long)table->omitted_row_count,
                    plural(table->omitted_row_count));
    if (kept < column_count)
        text_format(&cut, "%s%u more column%s", cut.count > 0 ? " and " : "", column_count - kept,
                    plural(column_count - kept));
    if (cut.count > 0)
        block->left_out = format_string(arena, "Left out: %s.", text_string(&cut));
}

static Block figure(const char *caption, Listing listing)
{
    return (Block){BLOCK_FIGURE, caption, .lines = listing.lines, .left_out = listing.left_out};
}

static Block block_of(Arena *arena, const TraceEntry *entry)
{
    Block block = {.text = lettering_shown(arena, entry->text, MOST_NOTE_WIDTH)};
    switch (entry->kind) {
    case TRACE_HEADING: block.kind = BLOCK_HEADING; break;
    case TRACE_NOTE: block.kind = BLOCK_NOTE; break;
    case TRACE_TABLE:
        block.kind = BLOCK_TABLE;
        fill_table(arena, &block, entry->table);
        break;
    case TRACE_LANGUAGE:
        block = figure(block.text, listing_of_language(arena, "Step", entry->language));
        block.language = &entry->language;
        break;
    case TRACE_DIAGRAM:
        block = figure(block.text, listing_of_diagram(arena, entry->diagram));
        block.diagram = entry->diagram;
        break;
    }
    return block;
}

Blocks outline_of_trace(Arena *arena, const Trace *trace)
{
    Blocks blocks = {0};
    for (uint32_t i = 0; trace && i < trace->entries.count; i++)
        PUSH(arena, blocks, block_of(arena, &trace->entries.items[i]));
    return blocks;
}

static Part stage_part(Arena *arena, const Stage *stage, uint32_t number)
{
    Part part = {
        .title = format_string(arena, "%u. %s", number,
                               lettering_shown(arena, stage->title, MOST_CELL_WIDTH)),
        .blocks = outline_of_trace(arena, stage->trace),
    };
    if (stage->help)
        part.summary = format_string(arena, "%s%s", stage->help,
                                     stage->inserted ? " (needed by what follows)" : "");
    const char *caption = format_string(arena, "%s: %s", stage->help ? "Result" : "Given",
                                        language_description(arena, stage->language));
    const char *name = stage->help ? "Result" : stage->title;
    PUSH(arena, part.blocks, figure(caption, listing_of_language(arena, name, stage->language)));
    LAST(part.blocks).language = &stage->language;
    return part;
}

Parts outline_of_report(Arena *arena, const Report *report)
{
    Parts parts = {0};
    for (uint32_t i = 0; i < report->stages.count; i++)
        PUSH(arena, parts, stage_part(arena, &report->stages.items[i], i + 1));
    for (uint32_t i = 0; i < report->sections.count; i++) {
        const ReportSection *section = &report->sections.items[i];
        PUSH(arena, parts,
             (Part){.title = lettering_shown(arena, section->title, MOST_CELL_WIDTH),
                    .blocks = outline_of_trace(arena, section->trace)});
    }
    return parts;
}
